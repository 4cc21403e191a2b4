export { figure } from './plots/figure';
export { matrix } from './plots/matrix';
export { pareto } from './plots/pareto';
export { weights } from './plots/weights';

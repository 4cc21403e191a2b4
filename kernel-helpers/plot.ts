export { convergence } from './plots/convergence';
export { cube } from './plots/cube';
export { figure } from './plots/figure';
export { matrix } from './plots/matrix';
export { pareto } from './plots/pareto';
export { probabilities } from './plots/probabilities';
export { weights } from './plots/weights';

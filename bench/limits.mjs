// How late large problems return after a time limit: the worst of several limits, beside what is allowed.
import { assignment, flow, pcenter } from 'tslab-optima';
import { seededDraw } from '../dist/src/random.js';
import { timed } from './measure.mjs';
import { grid } from './peers/networks.mjs';

const LIMITS = [0, 0.25, 0.5, 1, 2];

function globe(count, p) {
  const draw = seededDraw(1);
  const points = Array.from({ length: count }, () => ({
    lat: draw(-8e5, 8e5) / 1e4,
    lon: draw(-18e5, 18e5) / 1e4,
  }));
  return pcenter.problem({ points, p });
}

async function capped(nodes, resources) {
  const free = flow.random({ nodes, resources, seed: 1 });
  const { flows } = await flow.solve({ ...free, constraints: [] });
  const used = (name) => free.arcs.reduce((sum, { uses }, arc) => sum + uses[name] * flows[arc], 0);
  return {
    ...free,
    constraints: free.constraints.map(({ name }) => ({ name, max: Math.round(0.93 * used(name)) })),
  };
}

const ROWS = [
  ['p-center, 20,000 points on the globe, p = 1,000', pcenter.solve, () => globe(20_000, 1000)],
  ['Cube of side 250, `solve`', assignment.solve, () => assignment.random({ size: 250, max: 1e6, seed: 1 })],
  ['Cube of side 250, `adaptive`', assignment.adaptive, () => assignment.random({ size: 250, seed: 1 })],
  ['Flow, a million arcs', flow.solve, () => flow.random({ nodes: 125_000 })],
  ["Flow, a 400 × 400 grid, `'steepest'`", flow.solve, () => grid(400), { pricing: 'steepest' }],
  ['Flow, 400,000 arcs, q = 5', flow.solve, () => capped(50_000, 5)],
  ['Flow, 3,200 arcs, q = 1,000', flow.solve, () => capped(400, 1000)],
  ['Whole flows, 16,000 arcs, q = 20', flow.solve, () => capped(2000, 20), { integer: true }],
];

console.log('| Work | Latest return after the limit (ms) | Share of the 500 ms allowed |\n|---|--:|--:|');
for (const [name, solve, make, options] of ROWS) {
  const problem = await make();
  let latest = 0;
  for (const timeLimit of LIMITS) {
    const { ms } = await timed(() => solve(problem, { ...options, timeLimit }));
    latest = Math.max(latest, ms - 1000 * timeLimit);
  }
  console.log(`| ${name} | ${Math.round(latest)} | ${(latest / 500).toFixed(2)} |`);
}
console.log();

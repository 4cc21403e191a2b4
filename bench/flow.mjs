import assert from 'node:assert/strict';
import { flow } from 'tslab-optima';
import { isClose, solveByHighs } from '../test/support/flow-oracle.mjs';
import { race } from './measure.mjs';

for (const [nodes, resources] of [
  [2048, 0],
  [2048, 4],
  [2048, 16],
  [16_384, 4],
]) {
  const free = flow.random({ nodes, resources });
  const { totals } = await flow.solve(free);
  const problem = {
    ...free,
    constraints: free.constraints.map(({ name }, row) => ({ name, max: Math.round(0.9 * totals[row]) })),
  };
  await race(`Flow, ${nodes} nodes, ${8 * nodes} arcs, q = ${resources}; the \`highs\` package`, {
    ours: () => flow.solve(problem),
    peer: () => solveByHighs(problem),
    agree: (ours, peer) => assert.ok(isClose(ours.objective, peer.objective)),
    rounds: nodes > 10_000 ? 1 : 3,
  });
}

import { pcenter } from 'tslab-optima';
import { race } from './measure.mjs';

// Theorem 3 bounds Ψ by the cost of sorting, so a sort of the same costs is its peer.
for (const [costs, max] of [
  ['20 different costs', 20],
  ['distinct costs', 1e9],
]) {
  for (const u of [3200, 32_000]) {
    const problem = pcenter.random({ sites: 101, clients: u / 100, p: 2, max });
    await race(`Ψ, u = ${u}, ${costs}; sorting the costs`, {
      ours: () => pcenter.psi(problem),
      peer: () => problem.costs.map((matrix) => matrix.flat().sort((a, b) => a - b)),
    });
  }
}

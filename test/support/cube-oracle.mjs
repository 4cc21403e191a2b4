// Exact answers for cubes, in bigints. It shares no code with the library.
import assert from 'node:assert/strict';

/** Every double prints with at most this many decimals. */
const DECIMALS = 345;
const powers = Array.from({ length: 2 * DECIMALS }, (_, power) => 10n ** BigInt(power));

/** The decimal that a number prints as, in units of 10^−DECIMALS. */
export function exact(value) {
  const [, whole, decimals = '', power = 0] = /^(-?\d+)(?:\.(\d+))?(?:e(.+))?$/.exec(String(value));
  return BigInt(whole + decimals) * powers[DECIMALS + Number(power) - decimals.length];
}

export const nearest = (units) => Number(`${units}e-${DECIMALS}`);

export const exactCost = (costs, triples) =>
  triples.reduce((total, [k, i, j]) => total + exact(costs[k][i][j]), 0n);

/**
 * The least sum, or with a sign of −1 the greatest; undefined if there is no solution. It goes through all solutions
 * layer by layer, and of those that have taken the same rows and columns only the best goes on.
 */
export function exactOptimum(costs, sign = 1) {
  const n = costs.length;
  let cheapest = new Map([[0, 0n]]);
  for (const layer of costs) {
    const cells = layer.flatMap((line, i) =>
      line.flatMap((cost, j) => (cost < Infinity ? [[(1 << i) | (1 << (n + j)), exact(sign * cost)]] : [])),
    );
    const next = new Map();
    for (const [taken, paid] of cheapest) {
      for (const [lines, cost] of cells) {
        if (taken & lines) continue;
        const known = next.get(taken | lines);
        if (known === undefined || paid + cost < known) next.set(taken | lines, paid + cost);
      }
    }
    cheapest = next;
  }
  const [least] = cheapest.values();
  return least === undefined ? undefined : BigInt(sign) * least;
}

/** Checks all that a result claims: the solution, its cost, the bound, and `optimal` or `infeasible` if it says so. */
export function assertTruthful(result, { costs, maximize = false, name }, optimum) {
  const { status, cost, triples } = result;
  if (status === 'infeasible') return assert.equal(optimum, undefined, name);
  if (status !== 'unknown') {
    for (const axis of [0, 1, 2])
      assert.deepEqual(new Set(triples.map((triple) => triple[axis])), new Set(costs.keys()), name);
    assert.equal(cost, nearest(exactCost(costs, triples)) + 0, name);
  }
  const bound = maximize ? result.upperBound : result.lowerBound;
  if (status === 'optimal')
    return assert.deepEqual([exactCost(costs, triples), bound], [optimum, cost], name);
  if (optimum === undefined || bound === (maximize ? Infinity : -Infinity)) return;
  assert.ok(maximize ? exact(bound) >= optimum : exact(bound) <= optimum, `${name}: the bound is ${bound}`);
}

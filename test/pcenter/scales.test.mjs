// Verdicts on badly scaled costs, against brute force in exact fractions. SCALE_RUNS sets the problems of each kind.
import assert from 'node:assert/strict';
import { test } from 'node:test';
import fc from 'fast-check';
import { pareto, pcenter } from 'tslab-optima';
import { coverByMip, readCoverReport } from '../../dist/src/cover/mip.js';
import { drive } from '../../dist/src/driver.js';
import {
  allPoints,
  assertProofs,
  efficient,
  forAll,
  fractions,
  problemInputs,
  score,
  siteSets,
} from '../support/oracle.mjs';

const RUNS = Number(process.env.SCALE_RUNS ?? 30);
const METHODS = [{ method: 'covers' }, { method: 'enumeration' }];

const small = fc.integer({ min: 0, max: 9 });
const SCALES = {
  'a big M among small costs': fc.oneof(
    small.map((n) => n / 20),
    fc.constantFrom(999_999_999, 1e15, -1e15),
  ),
  'just above 1e15': small.map((n) => 1e15 + n / 8),
  'around MAX_SAFE_INTEGER': small.map((n) => Number.MAX_SAFE_INTEGER - 6 + n),
  'tiny units': small.map((n) => n * 1e-18),
  'near ties': small.map((n) => 1 + n * Number.EPSILON),
  thirds: fc.oneof(
    small.map((n) => n / 3),
    fc.constantFrom(0.6666667, 0.3, 0.1 + 0.2),
  ),
  'the ends of the doubles': fc.constantFrom(0, 1, 5e-324, -5e-324, 1e-323, 1e308, Number.MAX_VALUE, -1e308),
  'bigints among doubles': fc.oneof(
    small.map((n) => 2n ** 53n + BigInt(n)),
    small.map((n) => 2 ** 53 + n),
  ),
};

const leastOf = (values) => values.reduce((least, value) => (value.compare(least) < 0 ? value : least));

async function assertVerdicts(problem, options) {
  const all = allPoints(problem);
  const best = efficient(all);
  const { status, radius, lowerBound } = await pcenter.solve(problem, { ...options, criterion: 0 });
  const optimum = leastOf(all.map(({ values }) => values[0]));
  assert.deepEqual([status, fractions([radius, lowerBound])], ['optimal', fractions([optimum, optimum])]);

  const set = await pcenter.paretoSet(problem, options);
  assert.deepEqual([set.status, siteSets(set.points)], ['optimal', siteSets(best)]);

  const { points, solvable } = await pcenter.solvability(problem, options);
  assertProofs(points, best);
  assert.equal(points.length, new Set(best.map(({ values }) => fractions(values).join())).size);
  assert.equal(solvable, pareto.classify(set).solvable);

  const weights = [1 / 3, 1e15, 1e-9, 1].slice(0, problem.criteria.length);
  const leastSum = leastOf(best.map(({ values }) => score(weights, values)));
  assert.deepEqual(
    siteSets((await pcenter.convolution(problem, weights, options)).points),
    siteSets(best.filter(({ values }) => score(weights, values).equals(leastSum))),
  );
}

for (const [kind, cost] of Object.entries(SCALES)) {
  test(`radii, fronts, supports and weighted sums are those of brute force: ${kind}`, () =>
    forAll(
      problemInputs(cost),
      async (input) => {
        for (const method of METHODS) await assertVerdicts(pcenter.problem(input), method);
      },
      RUNS,
    ));
}

test('where branching matters, stretching the costs in their order changes no choice', async () => {
  const stretches = [
    (cost) => cost * 1e-300,
    (cost) => Number.MAX_SAFE_INTEGER - 1000 + cost,
    (cost) => 1 + cost * Number.EPSILON,
    (cost) => (cost > 300 ? 1e15 * cost : cost / 3),
    (cost) => 2 ** (2 * cost - 1000),
  ];
  for (let seed = 0; seed < RUNS / 10; seed++) {
    const plain = pcenter.random({ sites: 20, clients: 25, p: 5, max: 1000, seed });
    const { points } = await pcenter.paretoSet(plain, { method: 'enumeration' });
    for (const stretch of stretches) {
      const costs = plain.costs.map((matrix) => matrix.map((row) => row.map(stretch)));
      const problem = pcenter.problem({ costs, p: plain.p });
      const { status, radius } = await pcenter.solve(problem, { method: 'covers', criterion: 0 });
      assert.deepEqual([status, radius], ['optimal', stretch(points[0].values[0])]);
      assert.deepEqual(
        siteSets((await pcenter.paretoSet(problem, { method: 'covers' })).points),
        siteSets(points),
      );
    }
  }
});

test('the largest number is a cost, and only Infinity makes a problem infeasible', async () => {
  const { MAX_VALUE } = Number;
  for (const method of METHODS) {
    const verdicts = async (far) => {
      const costs = [
        [1, far],
        [far, 1],
      ];
      const problem = pcenter.problem({ costs, p: 1 });
      return [
        (await pcenter.solve(problem, method)).status,
        (await pcenter.paretoSet(problem, method)).status,
      ];
    };
    assert.deepEqual(await verdicts(MAX_VALUE), ['optimal', 'optimal']);
    assert.deepEqual(await verdicts(Infinity), ['infeasible', 'infeasible']);
  }
});

test('a weighted cost beyond the range of numbers is refused only if it decides the answer', async () => {
  for (const method of METHODS) {
    const solve = (costs, weight) =>
      pcenter.solve(pcenter.problem({ costs, weights: [weight], p: 1 }), method);
    assert.equal((await solve([[1e300], [2]], 1e100)).radius, 2e100);
    await assert.rejects(solve([[2e300], [1e300]], 1e100), { name: 'InputError', message: /too large/ });
    await assert.rejects(solve([[2e-300], [1e-300]], 1e-100), { name: 'InputError', message: /too small/ });
  }
});

test('points that are very close together keep their distances', async () => {
  const points = [0, 4, 5, 9].map((x) => [x * 1e-200, 0]);
  const { radius } = await pcenter.solve(pcenter.problem({ points, p: 1 }));
  assert.ok(Math.abs(radius / 5e-200 - 1) < 1e-12);
});

const triangle = {
  rowCount: 3,
  rowIds: [0, 1, 2],
  columnIds: [10, 11, 12],
  columns: [Int32Array.of(0, 1), Int32Array.of(1, 2), Int32Array.of(0, 2)],
};

test("HiGHS's cover is counted again before it is used", async () => {
  const read = (values) => readCoverReport({ status: 'optimal', values }, triangle, 2);
  assert.deepEqual(read([1 - 1e-7, 1e-7, 1]), [10, 12]);
  for (const values of [[1, 0, 0], [0.5, 0.5, 0.5], [1, 1, 1], undefined])
    assert.throws(() => read(values), /not a cover/);
  const checkpoint = () => ({ task: 'Covering', done: 0, total: Infinity });
  assert.equal((await drive(coverByMip(triangle, 2, checkpoint))).length, 2);
  assert.equal(await drive(coverByMip(triangle, 1, checkpoint)), 'none');
});

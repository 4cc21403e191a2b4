import assert from 'node:assert/strict';
import { test } from 'node:test';
import fc from 'fast-check';
import loadHighs from 'highs';
import { pareto } from 'tslab-optima';
import { assertProofs, assertWins, dominates, forAll, fractions, score } from '../support/oracle.mjs';

const highs = await loadHighs();

/** Points near the plane where the coordinates sum to a constant: most are efficient, and many are tied. */
const tables = fc.integer({ min: 1, max: 5 }).chain((size) => {
  const vector = fc.array(fc.integer({ min: 0, max: 5 }), { minLength: size, maxLength: size });
  const nearPlane = vector.map(([noise, ...rest]) => [
    (noise % 3) - rest.reduce((sum, value) => sum + value, 0),
    ...rest,
  ]);
  return fc.array(nearPlane, { minLength: 1, maxLength: 14, size: 'max' });
});

function supportedByHighs(table, point) {
  const terms = (rival) =>
    rival.map((value, k) => `${value < point[k] ? '-' : '+'} ${Math.abs(value - point[k])} w${k}`).join(' ');
  const rows = table.map((rival, at) => `r${at}: ${terms(rival)} >= 0`);
  const model = [
    'Minimize',
    'w0',
    'Subject To',
    ...rows,
    'Bounds',
    ...point.map((_, k) => `w${k} >= 1`),
    'End',
  ];
  return highs.solve(model.join('\n')).Status === 'Optimal';
}

test('classify agrees with brute force and HiGHS, and proves each verdict', async () => {
  const seen = { dominated: 0, supported: 0, unsupported: 0 };
  await forAll(
    tables,
    (table) => {
      const { points } = pareto.classify(table);
      assertProofs(points, points);
      points.forEach((point, row) => {
        assert.equal(point.efficient, !table.some((rival) => dominates(rival, table[row])));
        assert.equal(point.supported, supportedByHighs(table, table[row]));
        seen[!point.efficient ? 'dominated' : point.supported ? 'supported' : 'unsupported']++;
      });
      assert.deepEqual(
        pareto.efficient(table),
        [...points.keys()].filter((row) => points[row].efficient),
      );
    },
    200,
  );
  assert.ok(
    Object.values(seen).every((count) => count > 50),
    JSON.stringify(seen),
  );
});

test('a hair decides, far below the precision of doubles', () => {
  const big = 10n ** 40n;
  const middle = (offset) =>
    pareto.classify([
      [0n, 2n * big],
      [big, big + offset],
      [2n * big, 0n],
    ]).points[1];
  assert.deepEqual(
    [-1n, 0n, 1n].map((offset) => middle(offset).supported),
    [true, true, false],
  );
  const { weights, values } = middle(-1n);
  assert.ok(
    score(weights, values).compare(score(weights, [0n, 2n * big])) < 0,
    'a corner of the hull wins alone',
  );
});

test('decimals are exact: 0.1 + 0.2 ties with 0.3', () => {
  const { rows, value } = pareto.argmin(
    [
      [0.1, 0.2],
      [0.3, 0],
      [0.4, 0],
    ],
    [1, 1],
  );
  assert.deepEqual([rows, fractions([value])], [[0, 1], ['3/20']]);
  assert.equal(pareto.dominates([0.1, 1], [0.1, 1]), false);
  assert.equal(pareto.dominates([0.1, 1n], [0.1, 2]), true);
});

test('regularity follows the definition, equality included', () => {
  assert.equal(pareto.isRegular([9, 5, 7, 6, 5], 2), true);
  assert.equal(pareto.isRegular([5, 6, 7, 9], 3), false);
  assert.equal(pareto.isRegular([0.1, 0.2, 0.3], 2), true);
  assert.equal(pareto.isRegular([1, 1000], 99), true);
  const { regular, criteria } = pareto.regularity([
    [0, 6],
    [4, 4],
    [6, 0],
    [8, 8],
  ]);
  assert.deepEqual([regular, criteria[0].levels, criteria[0].violation], [false, [0, 4, 6, 8], 2]);
});

test("Theorem 2's weights select each efficient row, even when regularity is tight", () =>
  forAll(tables, (exponents) => {
    const s = Math.max(2, exponents[0].length);
    const table = exponents.map((row) =>
      row.map((exponent) => (exponent === 0 ? -7 : s ** Math.abs(exponent % 5) - 7)),
    );
    const rivals = table.map((values) => ({ values }));
    for (const row of pareto.efficient(table))
      assertWins(pareto.regularWeights(table, row), table[row], rivals);
  }));

test("Theorem 2's weights are refused where it does not apply", () => {
  assert.throws(
    () =>
      pareto.regularWeights(
        [
          [0, 6],
          [4, 4],
          [6, 0],
        ],
        1,
      ),
    /does not apply.*6 follows 4/,
  );
  assert.throws(
    () =>
      pareto.regularWeights(
        [
          [0, 0],
          [1, 1],
        ],
        1,
      ),
    /dominated by row 0/,
  );
  assert.throws(() => pareto.classify([]), /values is empty/);
  assert.throws(() => pareto.classify([[1, NaN]]), /values\[0\]\[1\] is NaN/);
});

import assert from 'node:assert/strict';
import { test } from 'node:test';
import fc from 'fast-check';
import { pareto } from 'tslab-optima';
import { dominates, forAll } from '../support/oracle.mjs';

const tables = fc.integer({ min: 1, max: 4 }).chain((size) =>
  fc.array(fc.array(fc.nat(4), { minLength: size, maxLength: size }), {
    minLength: 1,
    maxLength: 14,
    size: 'max',
  }),
);
const cells = (size) =>
  size === 0 ? [[]] : cells(size - 1).flatMap((rest) => [0, 1, 2, 3].map((value) => [value, ...rest]));

test('ranks peel off the fronts, and the hypervolume counts the dominated unit cells', () =>
  forAll(
    tables,
    (table) => {
      const rankOf = (row) => Math.max(-1, ...table.filter((other) => dominates(other, row)).map(rankOf)) + 1;
      assert.deepEqual(pareto.ranks(table), table.map(rankOf));
      const dominated = cells(table[0].length).filter((cell) =>
        table.some((row) => row.every((value, k) => value <= cell[k])),
      );
      assert.equal(
        pareto.hypervolume(
          table,
          table[0].map(() => 4),
        ),
        dominated.length,
      );
    },
    200,
  ));

test('maximising a column is minimising its negative', () =>
  forAll(tables, (table) => {
    const flip = ([first, ...rest]) => [0 - first, ...rest];
    const [mirrored, options, weights, corner] = [
      table.map(flip),
      { maximize: [0] },
      table[0].map((_, k) => k + 1),
      table[0].map(() => 5),
    ];
    for (const name of ['efficient', 'ranks', 'knee'])
      assert.deepEqual(pareto[name](mirrored, options), pareto[name](table));
    for (const name of ['ideal', 'nadir'])
      assert.deepEqual(pareto[name](mirrored, options), flip(pareto[name](table)));
    for (const name of ['weightedSum', 'chebyshev']) {
      assert.equal(pareto[name](mirrored, weights, options), pareto[name](table, weights));
      assert.ok(pareto.efficient(table).includes(pareto[name](table, weights)));
    }
    assert.equal(pareto.hypervolume(mirrored, flip(corner), options), pareto.hypervolume(table, corner));
    for (const name of ['igdPlus', 'epsilon'])
      assert.equal(
        pareto[name](mirrored.slice(0, 1), mirrored, options),
        pareto[name](table.slice(0, 1), table),
      );
  }));

test('the indicators and the rules give values worked by hand', () => {
  const front = [
    [0, 1000],
    [1, 400],
    [6, 380],
    [10, 0],
    [11, 2000],
  ];
  assert.deepEqual(
    [pareto.ideal(front), pareto.nadir(front)],
    [
      [0, 0],
      [10, 1000],
    ],
  );
  assert.equal(pareto.knee(front), 1);
  assert.deepEqual(
    [pareto.weightedSum(front, [1, 1]), pareto.weightedSum(front, [1, 1], { normalize: false })],
    [1, 3],
  );
  assert.equal(
    pareto.chebyshev(
      [
        [0, 6],
        [4, 4],
        [6, 0],
      ],
      [1, 1],
    ),
    1,
  );
  assert.equal(
    pareto.igdPlus(
      [[3, 4]],
      [
        [0, 0],
        [5, 3],
      ],
    ),
    (5 + 1) / 2,
  );
  assert.deepEqual(
    [
      pareto.epsilon(
        [[3, 4]],
        [
          [0, 0],
          [5, 3],
        ],
      ),
      pareto.epsilon([[0, 0]], [[2, 1]]),
    ],
    [4, -1],
  );
  assert.equal(
    pareto.knee([
      [7, 2],
      [7, 1],
      [7, 1],
    ]),
    1,
  );
  assert.deepEqual(
    pareto.efficient(
      [
        [1, 1],
        [2, 2],
      ],
      { maximize: [false, true] },
    ),
    [0, 1],
  );
  assert.throws(() => pareto.efficient(front, { maximize: [true] }), /2 booleans/);
  assert.throws(() => pareto.hypervolume(front, [1]), /reference has 1 criteria/);
});

test('a front of 300,000 points is filtered and sorted, which a quadratic method could not do', () => {
  const table = Array.from({ length: 300_000 }, (_, at) => [
    (at * 7919) % 300_000,
    300_000 - ((at * 7919) % 300_000),
  ]);
  assert.equal(pareto.efficient(table).length, 300_000);
  assert.equal(pareto.ranks(table.map(([x]) => [x, x]))[1], 7919);
});

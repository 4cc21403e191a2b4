import assert from 'node:assert/strict';
import { test } from 'node:test';
import * as math from 'mathjs';
import { assignment } from 'tslab-optima';

const permutations = (items) =>
  items.length
    ? items.flatMap((item, at) => permutations(items.toSpliced(at, 1)).map((rest) => [item, ...rest]))
    : [[]];
const keys = ({ solutions }) => solutions.map(({ triples }) => triples.join(' ')).sort();

test('enumerate lists every pair of permutations, and bounds hold against it', async () => {
  for (let seed = 0; seed < 40; seed++) {
    const problem = assignment.random({ size: 1 + (seed % 4), min: -3, max: 4, seed });
    const orders = permutations([...problem.costs.keys()]);
    const all = orders.flatMap((rows) =>
      orders.map((columns) => ({ triples: rows.map((i, k) => [k, i, columns[k]]) })),
    );
    const listing = assignment.enumerate(problem);
    assert.deepEqual(keys(listing), keys({ solutions: all }));
    const optimum = Math.min(
      ...all.map(({ triples }) => triples.reduce((total, [k, i, j]) => total + problem.costs[k][i][j], 0)),
    );
    assert.equal(listing.solutions[0].cost, optimum);
    for (const { status, cost, lowerBound } of [
      await assignment.greedy(problem),
      await assignment.adaptive(problem),
    ]) {
      assert.ok(lowerBound <= optimum && optimum <= cost);
      assert.equal(status === 'optimal', cost === lowerBound);
    }
  }
});

test('greedy takes the cheapest free cell, whatever it costs later', async () => {
  const { triples, cost } = await assignment.greedy(
    assignment.problem({
      costs: [
        [
          [1, 2],
          [2, 2],
        ],
        [
          [1, 9],
          [9, 99],
        ],
      ],
    }),
  );
  assert.deepEqual(
    [triples, cost],
    [
      [
        [0, 0, 0],
        [1, 1, 1],
      ],
      100,
    ],
  );
});

test('a k-neighbourhood holds the solutions within distance k, and at 2n all of them', async () => {
  const problem = assignment.random({ size: 4 });
  const [centre, all] = [await assignment.greedy(problem), assignment.enumerate(problem).solutions];
  const sizes = [0, 3, 4, 6, 8].map((k) => {
    const near = assignment.neighbourhood(problem, centre, k);
    assert.deepEqual(
      keys(near),
      keys({ solutions: all.filter((other) => assignment.hamming(centre, other) <= k) }),
    );
    return near.solutions.length;
  });
  assert.deepEqual(sizes, [1, 1, 19, 123, 576]);
  assert.throws(() => assignment.enumerate(assignment.random({ size: 7 })), /25,401,600 solutions/);
});

test('a mathjs cube is accepted, and triples may come in any order', () => {
  const costs = [
    [
      [1, 2],
      [3, 4],
    ],
    [
      [5, 6],
      [7, 8],
    ],
  ];
  assert.deepEqual(assignment.problem({ costs: math.matrix(costs) }), assignment.problem({ costs }));
  assert.equal(
    assignment.evaluate(assignment.problem({ costs }), [
      [1, 0, 1],
      [0, 1, 0],
    ]),
    9,
  );
});

test('bad cubes and options get an InputError that names the place', async () => {
  const layer = [
    [1, 2],
    [3, 4],
  ];
  const problem = assignment.problem({ costs: [layer, layer] });
  const calls = [
    [() => assignment.problem({ costs: [] }), /costs is \[\]/],
    [() => assignment.problem({ costs: [[]] }), /costs\[0\] is 0 × 0/],
    [() => assignment.problem({ costs: [layer, [1, 2]] }), /costs\[1\]\[0\] is 1/],
    [() => assignment.problem({ costs: [layer, [[1, 2], [3]]] }), /costs\[1\]\[1\] has 1 entry/],
    [() => assignment.problem({ costs: [layer, [[1, 2]]] }), /costs\[1\] is 1 × 2 but costs\[0\] is 2 × 2/],
    [
      () =>
        assignment.problem({
          costs: [
            layer,
            [
              [1, NaN],
              [3, 4],
            ],
          ],
        }),
      /costs\[1\]\[0\]\[1\] is NaN/,
    ],
    [() => assignment.problem({ costs: [[[1e308]]] }), /costs\[0\]\[0\]\[0\] is 1e\+308/],
    [
      () =>
        assignment.evaluate(problem, [
          [0, 0, 0],
          [1, 0, 1],
        ]),
      /both use row 0/,
    ],
    [() => assignment.adaptive(problem, { iterations: 0 }), /iterations is 0/],
    [() => assignment.adaptive(problem, { step: (i) => (i < 3 ? 0.1 : NaN) }), /step at iteration 3 is NaN/],
    [() => assignment.adaptive(problem, { reading: 'average' }), /one of "averaged"/],
    [async () => assignment.explain(await assignment.adaptive(problem), 1), /trace: true/],
  ];
  for (const [call, message] of calls)
    await assert.rejects(async () => call(), { name: 'InputError', message });
});

test('costs that were changed after the problem was made are checked again', async () => {
  const cube = assignment.random({ size: 4 });
  for (const [spoil, message] of [
    [(line) => (line[3] = NaN), /^costs\[1\]\[2\]\[3\] is NaN\. Give a number/],
    [(line) => (line[0] = '7'), /^costs\[1\]\[2\]\[0\] is "7"/],
    [(line) => (line[1] = -Infinity), /^costs\[1\]\[2\]\[1\] is -Infinity/],
    [
      (line) => line.push(0),
      /^costs\[1\]\[2\] is .* 4 × 4 × 4\. Make a new problem with assignment\.problem/,
    ],
  ]) {
    const costs = structuredClone(cube.costs);
    spoil(costs[1][2]);
    for (const name of ['solve', 'greedy', 'adaptive', 'enumerate'])
      await assert.rejects(async () => assignment[name]({ ...cube, costs }), { name: 'InputError', message });
  }
});

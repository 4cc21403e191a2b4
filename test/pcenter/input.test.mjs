import assert from 'node:assert/strict';
import { createRequire } from 'node:module';
import { test } from 'node:test';
import * as math from 'mathjs';
import { InputError, pcenter } from 'tslab-optima';
import { fractions } from '../support/oracle.mjs';

const require = createRequire(import.meta.url);
const { DataFrame } = require('../../dist/vendor/danfojs-node');
const rows = [
  [1, 2, 3],
  [4, 0, 6],
];

test('require and import give the same library', () => {
  assert.equal(require('tslab-optima').pcenter.solve, pcenter.solve);
});

test('every kind of matrix gives the same problem', () => {
  const forms = [
    rows,
    rows.map((row) => Float64Array.from(row)),
    math.matrix(rows),
    math.sparse(rows),
    new DataFrame(rows),
  ];
  for (const costs of [...forms, ...forms.map((form) => [form]), math.matrix([rows])]) {
    assert.deepEqual(pcenter.problem({ costs, p: 1 }), pcenter.problem({ costs: [rows], p: 1 }));
  }
  assert.deepEqual(
    fractions(pcenter.problem({ costs: [[math.bignumber('0.12345678901234567891')]], p: 1 }).costs[0][0]),
    ['12345678901234567891/100000000000000000000'],
  );
});

test('frames bring their labels, and are aligned by them', () => {
  const km = new DataFrame(
    [
      [1, 2],
      [3, 4],
    ],
    { index: ['A', 'B'], columns: ['x', 'y'] },
  );
  const minutes = new DataFrame(
    [
      ['B', 40, 30],
      ['A', 20, 10],
    ],
    { columns: ['site', 'y', 'x'] },
  );
  const { sites, clients, costs } = pcenter.problem({ costs: [km, minutes], p: 1 });
  assert.deepEqual(
    [sites, clients, costs[1]],
    [
      ['A', 'B'],
      ['x', 'y'],
      [
        [10, 20],
        [30, 40],
      ],
    ],
  );
});

test('sites go by index or by label, and a problem is a copy of its input', () => {
  const costs = structuredClone(rows);
  const problem = pcenter.problem({ costs, sites: ['A', 'B'], trajectories: [['B'], [0]] });
  costs[1][2] = 99;
  assert.deepEqual([problem.p, problem.trajectories, pcenter.evaluate(problem, ['B'])], [1, [[1], [0]], [6]]);
});

test('a seed fixes a random problem', () => {
  const costs = (seed) => pcenter.random({ sites: 2, clients: 3, criteria: 1, p: 1, seed }).costs;
  assert.deepEqual(costs(5), [
    [
      [50, 55, 10],
      [17, 6, 99],
    ],
  ]);
  assert.notDeepEqual(costs(6), costs(5));
});

const BAD_PROBLEMS = [
  [undefined, /takes an object/],
  [{ p: 1 }, /costs is undefined/],
  [{ costs: [], p: 1 }, /costs is empty/],
  [{ costs: [[[]]], p: 1 }, /costs\[0\] is empty/],
  [{ costs: [1, 2], p: 1 }, /costs\[0\] is 1/],
  [{ costs: [[[1, 2], [3]]], p: 1 }, /costs\[0\]\[1\] has 1 entry but costs\[0\]\[0\] has 2/],
  [{ costs: [rows, [[1, 2, 3]]], p: 1 }, /costs\[1\] is 1 × 3 but costs\[0\] is 2 × 3/],
  ...[NaN, -Infinity, null, '7', undefined].map((bad) => [
    {
      costs: [
        rows,
        [
          [1, 2, 3],
          [4, bad, 6],
        ],
      ],
      p: 1,
    },
    /costs\[1\]\[1\]\[1\] is .*Give a finite number/,
  ]),
  ...[0, 3, 1.5, '1', undefined].map((p) => [
    { costs: rows, p },
    /p, the number of sites to choose, is .*from 1 to 2/,
  ]),
  [{ costs: rows, p: 1, site: [] }, /no option "site"/],
  [{ costs: rows, p: 1, sites: ['A'] }, /sites has 1 label/],
  [{ costs: rows, p: 1, clients: ['x', 'y', 'x'] }, /"x" twice, at 0 and 2/],
  [{ costs: rows, trajectories: [] }, /trajectories is \[\]/],
  [{ costs: rows, trajectories: [[0], [2]] }, /trajectories\[1\]\[0\] is 2/],
  [{ costs: rows, trajectories: [[0], [0, 1]] }, /trajectories\[1\].*p = 1/],
  [{ costs: rows, trajectories: [[1, 1]] }, /"1" twice/],
  [
    {
      costs: rows,
      trajectories: [
        [0, 1],
        [1, 0],
      ],
    },
    /trajectories\[1\] repeats trajectories\[0\]/,
  ],
];

test('bad problems get an InputError that names the place', () => {
  for (const [input, message] of BAD_PROBLEMS) {
    assert.throws(
      () => pcenter.problem(input),
      (error) => error instanceof InputError && assert.match(error.message, message) === undefined,
    );
  }
});

test('bad calls get an InputError that names the fix', async () => {
  const problem = pcenter.problem({ costs: [rows, rows], p: 1, criteria: ['km', 'min'] });
  const calls = [
    [() => pcenter.solve(problem), /2 criteria \("km", "min"\).*\{ criterion \}/],
    [() => pcenter.solve(problem, { criterion: 'cost' }), /one of "km", "min"/],
    [() => pcenter.paretoFront(Promise.resolve(problem)), /await/],
    [() => pcenter.paretoFront(pcenter.psi(problem)), /\.problem/],
    [() => pcenter.paretoFront({ costs: rows, p: 1 }), /from pcenter.problem/],
    [() => pcenter.paretoFront({ ...problem, p: 9 }), /from 1 to 2/],
    [() => pcenter.paretoFront(problem, { timelimit: 1 }), /no option "timelimit"/],
    [() => pcenter.paretoFront(problem, { timeLimit: -1 }), /timeLimit is -1/],
    [() => pcenter.paretoFront(problem, { signal: new AbortController() }), /`signal` of an AbortController/],
    [() => pcenter.convolution(problem, [1]), /2 weights/],
    [async () => pcenter.evaluate(problem, [0, 1]), /p = 1 site/],
  ];
  for (const [call, message] of calls) await assert.rejects(call, { name: 'InputError', message });
});

test('costs that were changed after the problem was made are checked again', async () => {
  const problem = pcenter.random({ sites: 3, clients: 2, criteria: 2, p: 1 });
  const spoilt = structuredClone(problem.costs);
  spoilt[1][2][0] = NaN;
  for (const [costs, message] of [
    [spoilt, /^costs\[1\]\[2\]\[0\] is NaN\. Give a number/],
    [problem.costs.slice(1), /2 × 3 × 2\. Make a new problem with pcenter\.problem/],
  ]) {
    for (const name of ['paretoFront', 'paretoSet', 'solvability', 'psi'])
      await assert.rejects(async () => pcenter[name]({ ...problem, costs }), { name: 'InputError', message });
  }
});

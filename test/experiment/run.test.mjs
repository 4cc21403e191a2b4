import assert from 'node:assert/strict';
import { createRequire } from 'node:module';
import { test } from 'node:test';
import * as optima from 'tslab-optima';
import { assignment, experiment } from 'tslab-optima';

const require = createRequire(import.meta.url);
const values = async (trial, more) =>
  (await experiment.run({ trials: 2, trial, ...more })).rows.map(({ value }) => value);

test('results do not depend on the workers, and equal those of a plain loop', async () => {
  const steps = {
    constant: 0.1,
    wave: assignment.schedules.f2(0.1, 0.25, 0.01),
    steered: assignment.schedules.byHamming(),
  };
  const trial = async ({ size, step }, seed) => ({
    cost: (await assignment.adaptive(assignment.random({ size, seed }), { step, iterations: 20 })).cost,
  });
  const design = { parameters: { size: [5, 9], step: steps }, trials: 4, seed: 7, trial };
  const [one, three] = [
    await experiment.run({ ...design, workers: 1 }),
    await experiment.run({ ...design, workers: 3 }),
  ];
  assert.deepEqual(three, one);
  assert.deepEqual(
    [one.complete, one.rows.length, new Set(one.rows.map(({ seed }) => seed)).size],
    [true, 24, 4],
  );
  for (const { size, step, seed, cost } of one.rows)
    assert.equal(cost, (await trial({ size, step: steps[step] }, seed)).cost);
  assert.notEqual((await experiment.run({ ...design, trials: 1, seed: 8 })).rows[0].seed, one.rows[0].seed);
});

test('a trial brings along the data, functions, classes and libraries that it uses', async () => {
  const { sqrt } = Math;
  const { gcd } = require('mathjs');
  const table = new Map([['a', Float64Array.of(9)]]);
  const isEven = (n) => n === 0 || isOdd(n - 1);
  const isOdd = (n) => n !== 0 && isEven(n - 1);
  class Base {
    get one() {
      return 1;
    }
  }
  class Derived extends Base {
    two() {
      return 2 * this.one;
    }
  }
  const helpers = {
    offset: 10n,
    plus(n) {
      return n + Number(this.offset);
    },
  };
  const trial = () =>
    helpers.plus(
      sqrt(table.get('a')[0]) +
        Number(isEven(4)) +
        new Derived().two() +
        gcd(200, 300) +
        optima.pareto.efficient([[1], [0]])[0],
    );
  assert.deepEqual(await values(trial), [117, 117]);
});

test('no trial sees what another changed, and Math.random follows the seed', async () => {
  const log = [];
  assert.deepEqual(await values(() => log.push('ran'), { workers: 1 }), [1, 1]);
  const [first, again] = [
    await values(() => Math.random(), { workers: 1 }),
    await values(() => Math.random(), { workers: 2 }),
  ];
  assert.deepEqual(again, first);
  assert.ok(first[0] !== first[1] && first.every((value) => value >= 0 && value < 1));
});

test('what cannot run in a worker is refused with the reason', async () => {
  let calls = 0;
  const cache = new WeakMap();
  const bound = ((x) => x).bind(null);
  await assert.rejects(
    values(() => calls++),
    { name: 'InputError', message: /assigns to the outer variable calls/ },
  );
  await assert.rejects(
    values(() => 1, { parameters: { step: { mine: () => cache.get({}) } } }),
    /step = "mine", through cache, cannot go.*WeakMap/,
  );
  await assert.rejects(
    values(() => bound(1)),
    /through bound.*no source/,
  );
});

test('a failing trial is named with its setting and seed', async () => {
  const failing = ({ n }) => (n === 2 ? assignment.random({ size: 0 }) : n);
  await assert.rejects(values(failing, { parameters: { n: [1, 2] }, workers: 1 }), {
    name: 'InputError',
    message: /Trial 0 \(seed \d+\) with n = 2 failed. size is 0/,
  });
  await assert.rejects(
    values(() => [1]),
    /returned \[ 1 \]/,
  );
  await assert.rejects(
    values(() => ({ seed: 1 })),
    /measure "seed"/,
  );
  await assert.rejects(
    values(() => process.exit(3)),
    /exited with code: 3/,
  );
});

test('a bad design is refused before anything runs', async () => {
  const designs = [
    [{ trials: 0 }, /trials is 0/],
    [{ parameters: { n: [] } }, /parameters.n is \[\]/],
    [{ parameters: { n: 5 } }, /parameters.n is 5/],
    [{ parameters: { n: [1, 1] } }, /n = 1 occurs twice/],
    [{ parameters: { n: [{}] } }, /no label/],
    [{ parameters: [{ a: [1] }, { b: [1] }] }, /same names/],
    [{ worker: 2 }, /no option "worker"/],
  ];
  for (const [design, message] of designs)
    await assert.rejects(
      values(() => 1, design),
      { name: 'InputError', message },
    );
});

test('a stop ends even a trial that never would, and keeps the finished ones', async () => {
  const stop = new AbortController();
  const trial = ({ endless }) => {
    while (endless);
    return 1;
  };
  const onProgress = ({ done }) => done === 1 && stop.abort();
  const { complete, rows, planned } = await experiment.run({
    parameters: { endless: [false, true] },
    trials: 1,
    trial,
    signal: stop.signal,
    onProgress,
  });
  assert.deepEqual([complete, rows.length, planned], [false, 1, 2]);
});

test('a warning from many trials is given once', async (t) => {
  const warn = t.mock.method(console, 'warn', () => {});
  await values(async () => (await assignment.adaptive(assignment.random({ size: 3 }), { step: 2 })).cost, {
    trials: 6,
  });
  assert.equal(warn.mock.callCount(), 1);
  assert.match(warn.mock.calls[0].arguments[0], /clamped/);
});

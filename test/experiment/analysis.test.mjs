import assert from 'node:assert/strict';
import { test } from 'node:test';
import { experiment } from 'tslab-optima';
import { displayed, htmlOf, textsOf } from '../support/displayed.mjs';

// Student's sleep data (1908, after Cushny and Peebles): extra hours of sleep of ten patients under two drugs.
const SLEEP = {
  A: [0.7, -1.6, -0.2, -1.2, -0.1, 3.4, 3.7, 0.8, 0, 2],
  B: [1.9, 0.8, 1.1, 0.1, -0.1, 4.4, 5.5, 1.6, 4.6, 3.4],
};
const rows = Object.entries(SLEEP).flatMap(([drug, hours]) =>
  hours.map((extra, trial) => ({ drug, trial, seed: trial, extra })),
);
const sleep = {
  kind: 'experiment.result',
  complete: true,
  parameters: ['drug'],
  measures: ['extra'],
  rows,
  planned: 20,
  resumed: 0,
  warnings: [],
};
const digits = (values) => values.map((value) => Number(value.toPrecision(5)));

test("intervals and the paired test give the known values for Student's data", () => {
  const [{ mean, low, high }] = experiment.summary(sleep).settings;
  assert.deepEqual(digits([mean, low, high]), [0.75, -0.52978, 2.0298]);
  const [paired] = experiment.compare(
    { ...sleep, rows: [...rows.slice(0, 10), ...rows.slice(10).reverse()] },
    { drug: 'A' },
  ).settings;
  assert.deepEqual(
    digits([paired.mean, paired.low, paired.high, paired.pValue]),
    [1.58, 0.70011, 2.4599, 0.0028329],
  );
  assert.deepEqual([paired.setting, paired.below, paired.equal, paired.above], [{ drug: 'B' }, 0, 1, 9]);
});

test('only seeds that both settings have are paired, and one trial has no interval', () => {
  assert.equal(experiment.compare({ ...sleep, rows: rows.slice(3) }, { drug: 'A' }).settings[0].count, 7);
  assert.ok(Number.isNaN(experiment.summary({ ...sleep, rows: rows.slice(0, 1) }).settings[0].low));
  assert.throws(() => experiment.compare(sleep, { drug: 'C' }), /one of "A", "B"/);
  assert.throws(() => experiment.summary(sleep, { confidence: 95 }), /between 0 and 1/);
});

test('published values stand beside the measured ones, and a misfit is marked', () => {
  const table = experiment.against(sleep, [
    { drug: 'A', value: 1.5 },
    { drug: 'B', value: 4.66 },
  ]);
  assert.deepEqual(digits([table.settings[0].error, table.meanError]), [-0.5, 0.5]);
  assert.deepEqual(textsOf(htmlOf(table), 'td[style*=bold]'), ['4.66 | 2.3 ± 1.4']);
  assert.throws(
    () => experiment.against(sleep, [{ drug: 'C', value: 1 }]),
    /published\[0\] is for drug = "C"/,
  );
});

test('each published value may name its own measure', () => {
  const both = {
    ...sleep,
    measures: ['extra', 'twice'],
    rows: rows.map((row) => ({ ...row, twice: 2 * row.extra })),
  };
  const table = experiment.against(
    both,
    ['extra', 'twice'].map((measure) => ({ drug: 'A', measure, value: 1.5 })),
  );
  assert.deepEqual(digits(table.settings.map(({ mean }) => mean)), [0.75, 1.5]);
  assert.deepEqual(textsOf(htmlOf(table), 'thead th'), ['', 'extra', 'twice']);
});

test('results and analyses become tidy DataFrames, and display', () => {
  const frame = experiment.frame(sleep);
  assert.deepEqual(
    [frame.shape, frame.columns, frame.values[10]],
    [
      [20, 4],
      ['drug', 'trial', 'seed', 'extra'],
      ['B', 0, 0, 1.9],
    ],
  );
  assert.deepEqual(experiment.frame(experiment.summary(sleep)).columns, [
    'drug',
    'count',
    'mean',
    'deviation',
    'low',
    'high',
  ]);
  assert.match(displayed(sleep)['text/plain'], /B +10 +2.3 ± 1.4/);
  assert.match(displayed({ ...sleep, complete: false, rows: [] })['text/plain'], /Incomplete: 0 of 20/);
  assert.match(displayed(experiment.compare(sleep, { drug: 'A' }))['text/plain'], /\[1.58 ± 0.88\] +0.003/);
});

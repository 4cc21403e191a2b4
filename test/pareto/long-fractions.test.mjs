import assert from 'node:assert/strict';
import { test } from 'node:test';
import fc from 'fast-check';
import { fraction } from '../../dist/src/exact/scalar.js';
import { reducedFraction } from '../../dist/src/pareto/long-fractions.js';
import { finish } from '../../dist/src/work.js';
import { forAll } from '../support/oracle.mjs';

const positive = fc.constantFrom(3n, 900n, 1100n, 4000n).chain((bits) => fc.bigInt(1n, 2n ** bits));

test('long fractions are reduced as mathjs reduces them', () =>
  forAll(
    fc.tuple(positive, positive, positive, fc.constantFrom(-1n, 0n, 1n, 1n)),
    ([top, bottom, common, sign]) => {
      const [numerator, denominator] = [sign * top * common, bottom * common];
      assert.deepEqual(finish(reducedFraction(numerator, denominator)), fraction(numerator, denominator));
    },
    300,
  ));

test("reducing pauses on Euclid's longest case, neighbouring Fibonacci numbers", () => {
  let [smaller, larger] = [1n, 2n];
  for (let step = 0; step < 10_000; step++) [smaller, larger] = [larger, smaller + larger];
  assert.ok([...reducedFraction(6n * smaller, 6n * larger)].length >= 100);
  const { n, d } = finish(reducedFraction(6n * smaller, 6n * larger));
  assert.deepEqual([n, d], [smaller, larger]);
});

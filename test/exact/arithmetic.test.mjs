import assert from 'node:assert/strict';
import { createRequire } from 'node:module';
import { test } from 'node:test';
import { DecimalCount, decimalSum, nearestDouble, toWhole } from '../../dist/src/exact/decimal.js';
import { LinearSystem } from '../../dist/src/exact/linear-system.js';
import { isLong } from '../../dist/src/exact/rounding.js';
import { fraction } from '../../dist/src/exact/scalar.js';
import { seededDraw } from '../../dist/src/random.js';
import { finish } from '../../dist/src/work.js';
import { decimal, isNearestDouble } from '../support/rational-simplex.mjs';

const drawWhole = (draw, digits) =>
  BigInt(Array.from({ length: digits }, () => draw(0, 9)).join('')) * (draw(0, 1) ? 1n : -1n);
const drawNumber = (draw) =>
  Number(`${drawWhole(draw, draw(1, 17))}e${draw(0, 9) ? draw(-20, 10) : draw(-320, 80)}`);

test('a fraction made before mathjs is loaded is the same as its own', () => {
  const early = fraction(2n, -6n);
  const marks = [early.type, early.isFraction, JSON.stringify(early)];
  const math = createRequire(import.meta.url)('mathjs');
  const own = math.fraction(-1, 3);
  assert.deepEqual([early, ...marks], [own, own.type, own.isFraction, JSON.stringify(own)]);
});

test('numbers become whole without loss, and are long from thirteen digits on', () => {
  for (let seed = 0; seed < 3000; seed++) {
    const draw = seededDraw(seed);
    const values = [drawNumber(draw), drawNumber(draw), drawNumber(draw)];
    const { decimals } = new DecimalCount().addAll(values);
    for (const value of values) {
      assert.ok(
        decimal(value)
          .mul(10n ** BigInt(decimals))
          .equals(toWhole(value, decimals)),
        `${value} in ${values}`,
      );
      const digits = value.toExponential().split('e')[0].replace(/\D/g, '').length;
      assert.equal(isLong(value), !Number.isSafeInteger(value) && digits >= 13, String(value));
    }
    assert.ok(
      isNearestDouble(
        decimalSum(values),
        values.map(decimal).reduce((sum, each) => sum.add(each)),
      ),
      String(values),
    );
  }
});

test('a quotient is rounded to the nearest double at every size', () => {
  for (let seed = 0; seed < 3000; seed++) {
    const draw = seededDraw(seed);
    const top = drawWhole(draw, draw(1, draw(0, 1) ? 30 : 300));
    const bottom = drawWhole(draw, draw(1, draw(0, 1) ? 15 : 170)) ** 2n + 1n;
    assert.ok(
      isNearestDouble(nearestDouble(top, bottom), decimal(1).mul(top).div(bottom)),
      `${top}/${bottom}`,
    );
  }
});

test('a linear system is solved exactly, or found singular', () => {
  for (let seed = 0; seed < 300; seed++) {
    const draw = seededDraw(seed);
    const drawRow = (length) => Array.from({ length }, () => drawWhole(draw, draw(3, seed % 3 ? 6 : 40)));
    const size = draw(2, 9);
    const [matrix, sides] = [Array.from({ length: size }, () => drawRow(size)), drawRow(size)];
    const { numerators, denominator } = finish(finish(LinearSystem.of(matrix)).solve(sides));
    assert.ok(denominator > 0n);
    assert.deepEqual(
      matrix.map((row) => row.reduce((sum, entry, at) => sum + entry * numerators[at], 0n)),
      sides.map((side) => side * denominator),
    );
    assert.equal(
      finish(
        LinearSystem.of(
          matrix.with(
            0,
            matrix[1].map((entry) => 3n * entry),
          ),
        ),
      ),
      undefined,
    );
  }
});

// Exact sums of costs, each read as the decimal that it prints as. So 0.1 + 0.2 is 0.3, and 1e18 + 1 is above 1e18.
import { DecimalCount, powerOfTen, toWhole } from '../exact/decimal';

/** digits × 10^exponent. */
export interface Decimal {
  digits: bigint;
  exponent: number;
}

/** A sum is a number only where that number prints as exactly the sum. */
export type Sum = number | Decimal;

/** Sums of costs with up to six decimals, the usual case, need no bigints. */
const SHORT_SCALE = 1e6;
/** A decimal of up to fifteen digits is what the double nearest to it prints as. */
const FIFTEEN_DIGITS = 1e15;

export function toDecimal(value: Sum): Decimal {
  if (typeof value !== 'number') return value;
  const { decimals } = new DecimalCount().addAll([value]);
  return { digits: toWhole(value, decimals), exponent: -decimals };
}

/** As a multiple of 10^unit, where `unit` is at most its exponent. */
export function digitsIn({ digits, exponent }: Decimal, unit: number): bigint {
  if (exponent === unit) return digits;
  return digits * powerOfTen(exponent - unit);
}

function add(first: Decimal, second: Decimal): Decimal {
  const exponent = Math.min(first.exponent, second.exponent);
  return { digits: digitsIn(first, exponent) + digitsIn(second, exponent), exponent };
}

/** The sum in doubles, if all values are whole at this scale and no partial sum can pass `limit`. */
function shortSum(values: readonly number[], scale: number, limit: number): number | undefined {
  let total = 0;
  let terms = 0;
  for (const value of values) {
    const scaled = Math.round(value * scale);
    if (scaled / scale !== value) return undefined;
    total += scaled;
    terms += Math.abs(scaled);
  }
  return terms < limit ? total / scale : undefined;
}

/** @param read Gives a value's decimal; see `rememberingDecimals`. */
export function sumOf(values: readonly number[], read: (value: number) => Decimal = toDecimal): Sum {
  const short = shortSum(values, 1, 2 ** 53) ?? shortSum(values, SHORT_SCALE, FIFTEEN_DIGITS);
  if (short !== undefined) return short;
  // A forbidden cell, or a cost that was edited into something else, has no decimal.
  if (!values.every(Number.isFinite)) return values.reduce((total, value) => total + value, 0);
  return values.map((value) => read(value)).reduce(add);
}

/** Enough for the cells that a run or a listing comes back to, and too few for the map's growth to cause a pause. */
const MOST_REMEMBERED = 2 ** 16;

/** `toDecimal` for values that come up again and again. Printing a number is the slow part of a sum. */
export function rememberingDecimals(): (value: number) => Decimal {
  const known = new Map<number, Decimal>();
  return (value) => {
    let decimal = known.get(value);
    if (decimal) return decimal;
    decimal = toDecimal(value);
    if (known.size < MOST_REMEMBERED) known.set(value, decimal);
    return decimal;
  };
}

export function negated(sum: Sum): Sum {
  return typeof sum === 'number' ? 0 - sum : { digits: -sum.digits, exponent: sum.exponent };
}

/** Reading the digits as text rounds correctly at every size, down to the smallest double. */
export function doubleNearest(sum: Sum): number {
  return typeof sum === 'number' ? sum : Number(`${sum.digits}e${sum.exponent}`);
}

/** For a lower bound, which rounding must not raise. */
export function doubleBelow(sum: Sum): number {
  const nearest = doubleNearest(sum);
  if (compareSums(nearest, sum) <= 0) return nearest;
  return nearest - Math.max(Number.MIN_VALUE, Number.EPSILON * Math.abs(nearest));
}

/** Negative, zero or positive, as `first` is below, at or above `second`. Either may be infinite. */
export function compareSums(first: Sum, second: Sum): number {
  if (typeof first === 'number' && typeof second === 'number') return first === second ? 0 : first - second;
  if (first === Infinity || second === -Infinity) return 1;
  if (first === -Infinity || second === Infinity) return -1;
  return Math.sign(Number(add(toDecimal(first), toDecimal(negated(second))).digits));
}

// Tells numbers that somebody typed from numbers that a computer has rounded. 0.25 and 999999999 mean just what
// they say. 0.3333333333333333 and 0.30000000000000004 are what is left of a third and of 0.1 + 0.2.

/** People type fewer digits than this. A rounded result prints as short only about once in several thousand. */
const LEAST_ROUNDED_DIGITS = 13;

/** How far a rounded number may be from what was meant, as a share of it. It covers a spreadsheet's fifteen digits. */
export const ROUNDING = 1e-14;

/** The powers of ten that a double holds exactly. */
export const EXACT_POWERS = Array.from({ length: 23 }, (_, power) => Number(`1e${power}`));

/** Whether it prints with at least this many significant digits. Whole numbers below 2⁵³ never count as long. */
export function isLong(value: number, digits = LEAST_ROUNDED_DIGITS): boolean {
  if (Number.isSafeInteger(value) || !Number.isFinite(value)) return false;
  // Rounding by arithmetic is as good as printing while the power of ten is exact, and much quicker.
  const decimals = digits - 2 - Math.floor(Math.log10(Math.abs(value)));
  if (decimals < 0 || decimals >= EXACT_POWERS.length) return Number(value.toPrecision(digits - 1)) !== value;
  return Math.round(value * EXACT_POWERS[decimals]) / EXACT_POWERS[decimals] !== value;
}

/** The value of its lowest binary digit that is not zero. */
function lowestBit(value: number): number {
  let bit = Math.max(Number.MIN_VALUE, 2 ** (Math.floor(Math.log2(Math.abs(value))) - 53));
  while (value % (2 * bit) === 0) bit *= 2;
  return bit;
}

/**
 * How far rounding may have moved a number: not at all, unless it is long.
 * @param operands How large the numbers may be that it was computed from. A difference such as 100.1 − 100
 * carries the error of its operands, and shows it by ending in zero bits.
 */
export function roundingOf(value: number, operands = 0): number {
  if (!isLong(value)) return 0;
  const own = ROUNDING * Math.abs(value);
  if (operands <= Math.abs(value)) return own;
  const largestOperand = Math.min(operands, 2 ** 53 * lowestBit(value));
  return Math.max(own, ROUNDING * largestOperand);
}

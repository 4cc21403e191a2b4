import { type Ratio, type Scalar, abs, sum, toRatio } from './scalar';

const SHOWN_DIGITS = 10;
const LONGEST_EXACT = 24;

/** The leading digits, cut off and marked with an ellipsis. */
function abbreviate({ numerator, denominator }: Ratio): string {
  const shift = SHOWN_DIGITS + denominator.toString().length - abs(numerator).toString().length;
  const power = 10n ** BigInt(Math.abs(shift));
  const digits = String(
    shift >= 0 ? (abs(numerator) * power) / denominator : abs(numerator) / (denominator * power),
  );
  const exponent = digits.length - 1 - shift;
  const sign = numerator < 0n ? '-' : '';
  if (exponent >= 0 && exponent < 8)
    return `${sign}${digits.slice(0, exponent + 1)}.${digits.slice(exponent + 1, SHOWN_DIGITS)}…`;
  if (exponent < 0 && exponent > -5) return `${sign}0.${'0'.repeat(-exponent - 1)}${digits.slice(0, 6)}…`;
  return `${sign}${digits[0]}.${digits.slice(1, 6)}…e${exponent < 0 ? '' : '+'}${exponent}`;
}

function terminatingDecimal({ numerator, denominator }: Ratio): string | undefined {
  for (let places = 1; places <= LONGEST_EXACT; places++) {
    const scaled = abs(numerator) * 10n ** BigInt(places);
    if (scaled % denominator !== 0n) continue;
    const digits = String(scaled / denominator).padStart(places + 1, '0');
    return `${numerator < 0n ? '-' : ''}${digits.slice(0, -places)}.${digits.slice(-places)}`;
  }
  return undefined;
}

/**
 * A value for display. Numbers keep ten digits. Exact values are written in full while they are short:
 * a fraction as a decimal if it has one, unless `asRatio`.
 */
export function formatScalar(value: Scalar, asRatio = false): string {
  if (value === Infinity || value === -Infinity) return value > 0 ? '∞' : '-∞';
  if (typeof value === 'number')
    return String(Number.isInteger(value) ? value : Number(value.toPrecision(SHOWN_DIGITS)));
  return formatRatio(toRatio(value), asRatio);
}

function formatRatio(ratio: Ratio, asRatio = false): string {
  const text =
    ratio.denominator === 1n
      ? String(ratio.numerator)
      : ((asRatio ? undefined : terminatingDecimal(ratio)) ?? `${ratio.numerator}/${ratio.denominator}`);
  return text.length <= LONGEST_EXACT ? text : abbreviate(ratio);
}

export function formatVector(values: readonly Scalar[]): string {
  return `(${values.map((value) => formatScalar(value)).join(', ')})`;
}

/** Positive whole numbers as shares of their sum, without the cost of reducing them. */
export function formatShares(parts: readonly bigint[]): string {
  return `(${parts.map((numerator) => formatRatio({ numerator, denominator: sum(parts) })).join(', ')})`;
}

/** Two numbers for one sentence, with all their digits if ten would not tell them apart. */
export function formatApart(first: number, second: number): [string, string] {
  const format = Number(formatScalar(first)) === Number(formatScalar(second)) ? String : formatScalar;
  return [format(first), format(second)];
}

import type { Work } from '../work';

/** Cells between two chances to pause: about a millisecond of arithmetic in doubles. */
export const BATCH = 2 ** 17;
/** The same for bigints, which take about fifty times as long. */
const EXACT_BATCH = 2 ** 11;

/** Visits 0 to `count` in ranges, with a chance to pause between them. A visit ends the pass by returning false. */
export function* inBatches(
  count: number,
  visit: (from: number, to: number) => boolean | void,
  batch = BATCH,
): Work<boolean> {
  for (let from = 0; from < count; from += batch) {
    if (from > 0) yield;
    if (visit(from, Math.min(count, from + batch)) === false) return false;
  }
  return true;
}

/** The same, one index at a time, for exact arithmetic. */
export function eachExactly(count: number, visit: (at: number) => boolean | void): Work<boolean> {
  const visitRange = (from: number, to: number): boolean => {
    for (let at = from; at < to; at++) if (visit(at) === false) return false;
    return true;
  };
  return inBatches(count, visitRange, EXACT_BATCH);
}

export function* mapExactly(count: number, valueAt: (at: number) => bigint): Work<bigint[]> {
  const values: bigint[] = [];
  yield* eachExactly(count, (at) => void values.push(valueAt(at)));
  return values;
}

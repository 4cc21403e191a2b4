import { type Scalar, compare } from './scalar';

/** Doubles in the same order as some exact values, for the loops that only compare. */
export interface OrderKeys<V extends Scalar> {
  keyOf: (value: V) => number;
  valueAt: (key: number) => V;
}

/** Numbers are their own keys. Anything else is keyed by rank, which no size of value can blur; Infinity stays. */
export function orderKeys<V extends Scalar>(rows: readonly (readonly V[])[]): OrderKeys<V> {
  if (rows.every((row) => row.every((value) => typeof value === 'number'))) {
    return { keyOf: (value) => value as number, valueAt: (key) => key as V };
  }
  const ranks = new Map<V, number>();
  for (const row of rows) for (const value of row) ranks.set(value, 0);
  const levels: V[] = [];
  for (const value of [...ranks.keys()].sort(compare)) {
    if (levels.length === 0 || compare(levels[levels.length - 1], value) < 0) levels.push(value);
    ranks.set(value, levels.length - 1);
  }
  return {
    keyOf: (value) => (value === Infinity ? Infinity : ranks.get(value)!),
    valueAt: (key) => (key === Infinity ? (key as V) : levels[key]),
  };
}

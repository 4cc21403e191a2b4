import { orderKeys } from '../exact/order-keys';
import { type Scalar, compare } from '../exact/scalar';
import type { Vectors } from './table';

/** No worse in any criterion, and better in one. */
export function dominates(better: readonly Scalar[], worse: readonly Scalar[]): boolean {
  const signs = better.map((value, criterion) => compare(value, worse[criterion]));
  return signs.every((sign) => sign <= 0) && signs.some((sign) => sign < 0);
}

export function isNoWorse(left: ArrayLike<number>, right: ArrayLike<number>): boolean {
  for (let criterion = 0; criterion < left.length; criterion++)
    if (left[criterion] > right[criterion]) return false;
  return true;
}

export function lexicographic(left: ArrayLike<number>, right: ArrayLike<number>): number {
  for (let at = 0; at < left.length; at++) if (left[at] !== right[at]) return left[at] < right[at] ? -1 : 1;
  return 0;
}

/** Rows that share one vector. */
export interface VectorGroup {
  rows: number[];
  /** An efficient row that dominates them, if any does. */
  dominatedBy?: number;
}

/** The distinct vectors in lexicographic order, in which a vector can be dominated only by an earlier one. */
export function groupByDominance(vectors: Vectors): VectorGroup[] {
  const columns = vectors[0].map((_, criterion) => orderKeys([vectors.map((vector) => vector[criterion])]));
  const keys = vectors.map((vector) => vector.map((value, criterion) => columns[criterion].keyOf(value)));
  const order = keys.map((_, row) => row).sort((a, b) => lexicographic(keys[a], keys[b]));
  const groups: VectorGroup[] = [];
  const front: number[] = [];
  for (const row of order) {
    const previous = groups.at(-1);
    if (previous && lexicographic(keys[previous.rows[0]], keys[row]) === 0) {
      previous.rows.push(row);
      continue;
    }
    // With two criteria the latest efficient row has the least second value, so it alone decides.
    const rivals = columns.length <= 2 ? front.slice(-1) : front;
    const dominatedBy = rivals.findLast((rival) => isNoWorse(keys[rival], keys[row]));
    if (dominatedBy === undefined) front.push(row);
    groups.push({ rows: [row], dominatedBy });
  }
  return groups;
}

/** The rows that no other dominates, in the table's order. Equal vectors are all kept. */
export function efficientRows(vectors: Vectors): number[] {
  return groupByDominance(vectors)
    .flatMap((group) => (group.dominatedBy === undefined ? group.rows : []))
    .sort((a, b) => a - b);
}

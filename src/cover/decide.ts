// Whether a cover exists, by swaps and by branching. The two take turns with doubling shares of work, so that
// whichever suits the instance soon ends it.
import { Batch } from '../batches';
import type { Meter } from '../driver';
import type { Draw } from '../random';
import type { Work } from '../work';
import { type CoverTree, searchCovers } from './branch';
import { type CoverInstance, tally, transpose } from './instance';
import { SwapSearch } from './local-search';
import { reduce } from './reduce';

/** How much work one cover may take: first by swaps, then by branching. */
export interface Effort {
  swaps: number;
  branching: number;
  /** The cover is decided, however long that takes. */
  isFinal?: boolean;
}

/** From a quick look to a proof. */
export const EFFORTS: readonly Effort[] = [
  { swaps: 1e6, branching: 1e6 },
  { swaps: 2e7, branching: 1e7 },
  { swaps: 5e7, branching: 5e7, isFinal: true },
];

/** Up to this many columns the tree is shallow, and branching beats HiGHS. Beyond it, HiGHS's cuts and presolve win. */
const SHALLOW_BUDGET = 12;
/** A fifth of the least effort, so that even a quick look has three turns. */
const FIRST_SHARE = 2e5;

export interface CoverQuestion {
  whole: CoverInstance;
  budget: number;
  /** Columns for the swaps to start from. */
  near: readonly number[];
  /** By row id. They are improved in place, for the next question. */
  prices: Float64Array;
  draw: Draw;
}

/** A cover by column ids; 'none', which is proven; or the reduced instance, if the effort did not decide it. */
export type Decision = number[] | 'none' | { undecided: CoverInstance };

export function indexOfLargest(values: Float64Array | Int32Array): number {
  let best = 0;
  for (let at = 1, largest = values[0]; at < values.length; at++) {
    if (values[at] <= largest) continue;
    best = at;
    largest = values[at];
  }
  return best;
}

/** For each column to start from, the column of the reduced instance that covers most of its rows. */
function* standIns(
  { whole, near }: CoverQuestion,
  reduced: CoverInstance,
  rows: readonly Int32Array[],
): Work<number[]> {
  const columnsById = new Map(reduced.rowIds.map((id, row) => [id, rows[row]]));
  const batch = new Batch();
  const shared = new Int32Array(reduced.columns.length);
  const found: number[] = [];
  for (const column of near) {
    shared.fill(0);
    for (const row of whole.columns[column]) {
      const columns = columnsById.get(whole.rowIds[row]);
      if (columns) tally(columns, shared);
      if (batch.isFullAfter(columns?.length ?? 0)) yield;
    }
    const best = indexOfLargest(shared);
    if (shared[best] > 0) found.push(best);
    if (batch.isFullAfter(shared.length)) yield;
  }
  return found;
}

function* swapFor(share: number, swaps: SwapSearch, meter: Meter): Work<void> {
  const batch = new Batch();
  for (const end = meter.work + share; meter.work < end && !swaps.isCover;) {
    const before = meter.work;
    swaps.swap(meter);
    if (batch.isFullAfter(meter.work - before)) yield;
  }
}

/** A turn ends only between nodes, so that the course of the search does not depend on where it can pause. */
function* branchFor(share: number, tree: CoverTree, meter: Meter): Work<number[] | 'none' | undefined> {
  if (share <= 0) return undefined;
  for (const end = meter.work + share; ;) {
    const { done, value } = tree.next();
    if (done) return 'none';
    if (typeof value === 'object') return value.chosen;
    if (value === 'node' && meter.work >= end) return undefined;
    yield;
  }
}

export function* decideCover(question: CoverQuestion, effort: Effort): Work<Decision> {
  const { whole, budget, prices, draw } = question;
  const meter: Meter = { work: 0 };
  const instance = yield* reduce(whole, meter);
  if (instance.rowCount === 0) return [];
  const rows = yield* transpose(instance.columns, instance.rowCount);
  if (budget === 0 || rows.some((columns) => columns.length === 0)) return 'none';

  const swaps = new SwapSearch(instance, rows, draw);
  yield* swaps.start(yield* standIns(question, instance, rows), budget);
  const tree = searchCovers(instance, budget, prices, meter);
  const branching = effort.isFinal && budget <= SHALLOW_BUDGET ? Infinity : effort.branching;
  for (let share = FIRST_SHARE, spent = 0; spent < Math.max(effort.swaps, branching); share *= 2) {
    yield* swapFor(Math.min(share, effort.swaps - spent), swaps, meter);
    if (swaps.isCover) return swaps.chosen.map((column) => instance.columnIds[column]);
    const decision = yield* branchFor(Math.min(share, branching - spent), tree, meter);
    if (decision) return decision;
    spent += share;
  }
  return { undecided: instance };
}

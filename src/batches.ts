// Loops that can be paused. They count what they visit, so a small pass never yields and a large one often does.
import type { Work } from './work';

/** Enough that a yield costs about a hundredth of the cheapest loop, and few enough for entries of a microsecond. */
const BATCH_ENTRIES = 16_384;
/** For plain arithmetic in doubles: about a millisecond of it. */
export const ARITHMETIC_BATCH = 2 ** 17;
/** The same for bigints, which take about fifty times as long. */
const EXACT_BATCH = 2 ** 11;
/** What making an array or an object counts as, in entries. */
export const ALLOCATION = 32;
/** Short enough to sort at once, even where each comparison multiplies long fractions. */
const RUN_LENGTH = 512;

export class Batch {
  private entries = 0;

  /** Counts the entries. If they fill the batch, the next one begins and the caller should yield. */
  isFullAfter(entries: number): boolean {
    this.entries += entries + 1;
    if (this.entries < BATCH_ENTRIES) return false;
    this.entries = 0;
    return true;
  }
}

/** Visits 0 to `count` in ranges, with a chance to pause between them. A visit ends the pass by returning false. */
export function* inBatches(
  count: number,
  visit: (from: number, to: number) => boolean | void,
  batch = BATCH_ENTRIES,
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

/** `items.map(make)`, for a `make` that costs about `entriesEach`. */
export function* mapInBatches<Item, Made>(
  items: readonly Item[],
  entriesEach: number,
  make: (item: Item, index: number) => Made,
): Work<Made[]> {
  const batch = new Batch();
  const made: Made[] = [];
  for (let index = 0; index < items.length; index++) {
    made.push(make(items[index], index));
    if (batch.isFullAfter(entriesEach)) yield;
  }
  return made;
}

export function indicesBelow(count: number): number[] {
  const indices = new Array<number>(count);
  for (let index = 0; index < count; index++) indices[index] = index;
  return indices;
}

/** A sorted copy, by merge sort. Equal items keep their order, as in `Array.prototype.sort`. */
export function* sortInBatches<Item>(
  items: readonly Item[],
  compare: (left: Item, right: Item) => number,
): Work<Item[]> {
  if (items.length <= RUN_LENGTH) return items.slice().sort(compare);
  const middle = items.length >> 1;
  const left = yield* sortInBatches(items.slice(0, middle), compare);
  const right = yield* sortInBatches(items.slice(middle), compare);
  const merged = new Array<Item>(items.length);
  for (let at = 0, inLeft = 0, inRight = 0; at < merged.length; at++) {
    const takesLeft =
      inRight === right.length || (inLeft < left.length && compare(left[inLeft], right[inRight]) <= 0);
    merged[at] = takesLeft ? left[inLeft++] : right[inRight++];
    if (at % RUN_LENGTH === 0) yield;
  }
  return merged;
}

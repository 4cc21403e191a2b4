// Loops that can be paused. They count what they visit, so a small pass never yields and a large one often does.
import type { Work } from './work';

/** Enough that a yield costs about a hundredth of the cheapest loop, and few enough for entries of a microsecond. */
const BATCH_ENTRIES = 16_384;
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

/** Passes over the indices below `count`, a slice at a time. `end` is just past the slice. */
export function* inSlices(count: number, pass: (start: number, end: number) => void): Work<void> {
  for (let start = 0; start < count; start += BATCH_ENTRIES) {
    if (start > 0) yield;
    pass(start, Math.min(count, start + BATCH_ENTRIES));
  }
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

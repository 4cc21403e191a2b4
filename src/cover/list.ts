// Every cover of exactly one size, for listing ties.
import type { Meter } from '../driver';
import type { Work } from '../work';
import { type FoundCover, searchCovers } from './branch';
import { type CoverInstance, restrict } from './instance';
import { impliedRows } from './reduce';
import { firstSubset, nextSubset } from './subsets';

/** The cover with every choice of spare columns that brings it to this size. */
function* paddings({ chosen, spare }: FoundCover, size: number): Generator<number[]> {
  if (chosen.length + spare.length < size) return;
  const added = firstSubset(size - chosen.length);
  do {
    const padded = chosen.slice();
    for (const at of added) padded.push(spare[at]);
    yield padded;
  } while (nextSubset(added, spare.length) >= 0);
}

/** Visits each cover by `size` of the allowed columns, as column ids, until `visit` returns true. */
export function* listCovers(
  whole: CoverInstance,
  allowed: readonly number[],
  size: number,
  prices: Float64Array,
  visit: (cover: number[]) => boolean,
): Work<void> {
  const meter: Meter = { work: 0 };
  const instance = yield* restrict(whole, allowed, yield* impliedRows(whole, meter));
  for (const found of searchCovers(instance, size, prices, meter, true)) {
    yield;
    if (typeof found !== 'object') continue;
    for (const cover of paddings(found, size)) {
      if (visit(cover)) return;
      yield;
    }
  }
}

// Branch and bound for set covers. A node takes the row with the fewest columns and tries each of them,
// barring those already tried, so that no cover is met twice.
import type { Meter } from '../driver';
import { BOUND_MARGIN, lagrangianBound } from './bound';
import { type CoverInstance, entryCount, restrict } from './instance';
import { reduce } from './reduce';

/** A cover by column ids, with the columns that may be added to it without meeting another one found. */
export interface FoundCover {
  chosen: number[];
  spare: number[];
}

const [ROOT_ITERATIONS, NODE_ITERATIONS] = [400, 30];

/**
 * Yields each cover of at most `budget` columns, and `undefined` at every node, as a chance to pause.
 * Without `listsAll`, reductions skip covers that others stand for.
 * @param prices The rows' prices by id. The root's are left in it, for the next instance.
 */
export function* searchCovers(
  root: CoverInstance,
  budget: number,
  prices: Float64Array,
  meter: Meter,
  listsAll = false,
): Generator<FoundCover | undefined, void> {
  function* visit(
    given: CoverInstance,
    chosen: number[],
    ownPrices: Float64Array,
  ): Generator<FoundCover | undefined, void> {
    const left = budget - chosen.length;
    if (given.rowCount === 0) return void (yield { chosen, spare: given.columnIds });
    if (left === 0) return;
    yield undefined;
    const instance = listsAll || chosen.length === 0 || left === 1 ? given : reduce(given, meter, 1);
    const { columns, rowCount } = instance;
    let usable = [...columns.keys()];
    let merit = Float64Array.from(columns, (rows) => -rows.length);
    if (left === 1) {
      usable = usable.filter((column) => columns[column].length === rowCount);
    } else {
      const { value, reducedCosts } = lagrangianBound(
        instance,
        left,
        ownPrices,
        chosen.length ? NODE_ITERATIONS : ROOT_ITERATIONS,
        meter,
      );
      usable = usable.filter((column) => value + Math.max(0, reducedCosts[column]) <= left + BOUND_MARGIN);
      merit = reducedCosts as typeof merit;
    }

    const counts = new Int32Array(rowCount);
    for (const column of usable) for (const row of columns[column]) counts[row]++;
    const row = counts.reduce((best, count, other) => (count < counts[best] ? other : best), 0);
    for (const column of usable
      .filter((candidate) => columns[candidate].includes(row))
      .sort((a, b) => merit[a] - merit[b])) {
      usable = usable.filter((other) => other !== column);
      const isCovered = new Uint8Array(rowCount);
      for (const covered of columns[column]) isCovered[covered] = 1;
      meter.work += 2 * entryCount(instance) + 500;
      yield* visit(
        restrict(instance, usable, isCovered),
        [...chosen, instance.columnIds[column]],
        ownPrices.slice(),
      );
    }
  }
  yield* visit(root, [], prices);
}

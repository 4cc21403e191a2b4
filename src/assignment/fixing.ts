// Reduced-cost fixing: a solution costs the bound plus its cells' reduced costs, so a cheap one has no dear cell.
import type { Work } from '../work';
import { inBatches } from './batches';
import { reducedCost } from './bound';
import { type Cells, copyCell, emptyCells } from './cells';

/** An even sample with about this many cells under the threshold finds it to within a few percent. */
const SAMPLED_RANK = 400;

/**
 * Copies the cells whose reduced cost is at most `slack`. `into` may be `cells` itself.
 * @param taken A cell whose layer, row and column are left out.
 */
export function keepWithin(
  cells: Cells,
  into: Cells,
  prices: Float64Array,
  slack: number,
  taken?: number,
): Work<unknown> {
  const { count, layer, row, column } = cells;
  const takenLayer = taken === undefined ? -1 : layer[taken];
  const takenRow = taken === undefined ? -1 : row[taken];
  const takenColumn = taken === undefined ? -1 : column[taken];
  into.count = 0;
  return inBatches(count, (from, to) => {
    let kept = into.count;
    for (let cell = from; cell < to; cell++) {
      if (layer[cell] === takenLayer || row[cell] === takenRow || column[cell] === takenColumn) continue;
      if (reducedCost(cells, prices, cell) <= slack) copyCell(cells, cell, into, kept++);
    }
    into.count = kept;
  });
}

/** The cells that a solution within `slack` of the bound can use. */
export function* cellsWithin(cells: Cells, prices: Float64Array, slack: number): Work<Cells> {
  let count = 0;
  yield* inBatches(cells.count, (from, to) => {
    let found = 0;
    for (let cell = from; cell < to; cell++) found += Number(reducedCost(cells, prices, cell) <= slack);
    count += found;
  });
  const within = emptyCells(cells.size, count);
  yield* keepWithin(cells, within, prices, slack);
  return within;
}

/** About `count` cells of least reduced cost; more if many tie. */
export function* cheapestCells(cells: Cells, prices: Float64Array, count: number): Work<Cells> {
  // An odd stride keeps the sample out of step with the cube's lines.
  const stride = Math.floor(count / SAMPLED_RANK) | 1;
  const rank = Math.round(count / stride);
  // Sorting the whole sample could not be paused. Only its least values are kept, and sorted when they fill the room.
  const least = new Float64Array(4 * (rank + 1)).fill(Infinity);
  let filled = 0;
  let threshold = Infinity;
  yield* inBatches(Math.ceil(cells.count / stride), (from, to) => {
    for (let at = from; at < to; at++) {
      const extra = reducedCost(cells, prices, at * stride);
      if (extra >= threshold) continue;
      least[filled++] = extra;
      if (filled < least.length) continue;
      threshold = least.sort()[rank];
      filled = rank + 1;
    }
  });
  return yield* cellsWithin(cells, prices, least.sort()[rank]);
}

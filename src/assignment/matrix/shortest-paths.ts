// The Hungarian method in its shortest-path form (Jonker and Volgenant, 1987), in doubles. Rows are added one at a
// time, each along the cheapest chain of moves that ends in a free column. Column prices keep the steps of such
// chains from being negative, so Dijkstra's algorithm finds them.
import { Batch } from '../../batches';
import type { Work } from '../../work';

/** To be minimised, with no more rows than columns. Infinity where forbidden. */
export type Lines = readonly Float64Array[];

export interface Matching {
  columnOf: Int32Array;
  /** Each row has the column in which its cost less the price is least. */
  prices: Float64Array;
}

export class ShortestPaths {
  readonly columnOf: Int32Array;
  private readonly rowOf: Int32Array;
  private readonly distance: Float64Array;
  private readonly reachedFrom: Int32Array;
  /** All columns. The distances of those from `openCount` on are final. */
  private readonly order: Int32Array;
  private openCount = 0;

  /** @param prices To start from. They must be zero if some columns will stay free. */
  constructor(
    private readonly lines: Lines,
    readonly prices: Float64Array,
  ) {
    const width = prices.length;
    this.columnOf = new Int32Array(lines.length).fill(-1);
    this.rowOf = new Int32Array(width).fill(-1);
    this.distance = new Float64Array(width);
    this.reachedFrom = new Int32Array(width);
    this.order = new Int32Array(width).map((_, column) => column);
  }

  /** Returns false if the forbidden cells leave no solution. */
  *assignAll(): Work<boolean> {
    const { lines, prices, distance, rowOf } = this;
    const batch = new Batch();
    for (let start = 0; start < lines.length; start++) {
      distance.fill(Infinity);
      this.openCount = prices.length;
      let column = this.settleNearest(start, 0);
      while (column >= 0 && rowOf[column] >= 0) {
        const row = rowOf[column];
        column = this.settleNearest(row, distance[column] - (lines[row][column] - prices[column]));
        if (batch.isFullAfter(this.openCount)) yield;
      }
      if (column < 0) return false;
      this.lowerPrices(distance[column]);
      moveAlongPath(column, this.reachedFrom, this.columnOf, rowOf);
      if (batch.isFullAfter(prices.length)) yield;
    }
    return true;
  }

  /** One step of Dijkstra's algorithm, from a row that is `base` away. Returns −1 if no column can be reached. */
  private settleNearest(row: number, base: number): number {
    const { prices, distance, reachedFrom, order, rowOf, openCount } = this;
    const line = this.lines[row];
    let nearestAt = -1;
    let least = Infinity;
    for (let at = 0; at < openCount; at++) {
      const column = order[at];
      const through = base + (line[column] - prices[column]);
      if (through < distance[column]) {
        distance[column] = through;
        reachedFrom[column] = row;
      }
      // Of equally near columns, a free one ends the search at once.
      if (distance[column] < least || (distance[column] === least && rowOf[column] < 0)) {
        least = distance[column];
        nearestAt = at;
      }
    }
    if (least === Infinity) return -1;
    const nearest = order[nearestAt];
    order[nearestAt] = order[--this.openCount];
    order[this.openCount] = nearest;
    return nearest;
  }

  private lowerPrices(pathLength: number): void {
    for (const column of this.order.subarray(this.openCount))
      this.prices[column] -= Math.max(0, pathLength - this.distance[column]);
  }
}

/** Every row on the path to this free column moves on to the next column of the path. */
export function moveAlongPath(
  end: number,
  reachedFrom: Int32Array,
  columnOf: Int32Array,
  rowOf: Int32Array,
): void {
  for (let column = end; column >= 0;) {
    const row = reachedFrom[column];
    const vacated = columnOf[row];
    rowOf[column] = row;
    columnOf[row] = column;
    column = vacated;
  }
}

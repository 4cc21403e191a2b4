// The Lagrangian bound. With a price on each row and column, every layer takes its cheapest cell on its own:
//   bound = Σ prices + Σ over layers of min (cost − the prices of the cell's row and column).
// Subgradient steps raise it towards the linear programming bound. A cell's reduced cost is what taking it adds.
import { type Cells, emptyCells } from './cube';

export class Relaxation {
  /** By line; a layer's is its cheapest priced cell. */
  private readonly current: Float64Array;
  private readonly slope: Float64Array;
  private readonly direction: Float64Array;

  constructor(size: number) {
    [this.current, this.slope, this.direction] = [0, 1, 2].map(() => new Float64Array(3 * size));
  }

  /**
   * Improves `prices` in place, and returns their bound. It aims at `goal`, and stops once the bound passes `enough`.
   * `open` lists the lines that are still to be filled.
   */
  tighten(
    cells: Cells,
    open: Uint16Array,
    prices: Float64Array,
    iterations: number,
    goal: number,
    enough: number,
    pace = 1,
  ): number {
    const { current, slope, direction } = this;
    const patience = Math.max(3, iterations >> 4);
    current.set(prices);
    let best = -Infinity;
    for (let iteration = 0, idle = 0; iteration < iterations && best <= enough; iteration++) {
      const value = this.evaluate(cells, open);
      if (value > best) {
        best = value;
        idle = 0;
        prices.set(current);
      } else if (++idle >= patience) {
        pace *= 0.6;
        idle = 0;
      }
      // Mixing in the earlier directions damps the zigzag of plain subgradients.
      let norm = 0;
      let violated = 0;
      for (let at = open.length / 3; at < open.length; at++) {
        const line = open[at];
        direction[line] = iteration === 0 ? slope[line] : 0.7 * direction[line] + 0.3 * slope[line];
        norm += direction[line] * direction[line];
        violated += Math.abs(slope[line]);
      }
      if (violated === 0 || norm < 1e-12 || goal <= best) break;
      const step = (pace * (goal - best)) / norm;
      for (let at = open.length / 3; at < open.length; at++) current[open[at]] += step * direction[open[at]];
    }
    return best;
  }

  private evaluate({ count, layer, row, column, cost }: Cells, open: Uint16Array): number {
    const { current, slope } = this;
    for (let at = 0; at < open.length; at++) slope[open[at]] = 1;
    for (let at = 0; at < open.length / 3; at++) current[open[at]] = Infinity;
    for (let cell = 0; cell < count;) {
      const own = layer[cell];
      let least = Infinity;
      let cheapest = cell;
      for (; cell < count && layer[cell] === own; cell++) {
        const priced = cost[cell] - current[row[cell]] - current[column[cell]];
        if (priced < least) {
          least = priced;
          cheapest = cell;
        }
      }
      current[own] = least;
      slope[row[cheapest]]--;
      slope[column[cheapest]]--;
    }
    let value = 0;
    for (let at = 0; at < open.length; at++) value += current[open[at]];
    return value;
  }
}

/** Added to a cutoff, so that rounding error may only ever keep too much. */
export function roundingMargin(prices: Float64Array, grain: number): number {
  return 1e-3 * grain + 1e-13 * prices.reduce((total, price) => total + Math.abs(price), 0);
}

export function reducedCost({ layer, row, column, cost }: Cells, prices: Float64Array, cell: number): number {
  return cost[cell] - prices[row[cell]] - prices[column[cell]] - prices[layer[cell]];
}

/** Copies the cells that pass a test. `into` may be `cells` itself. */
export function keepCells(cells: Cells, into: Cells, keeps: (cell: number) => boolean): Cells {
  const { count, layer, row, column, cost } = cells;
  let kept = 0;
  for (let cell = 0; cell < count; cell++) {
    if (!keeps(cell)) continue;
    into.layer[kept] = layer[cell];
    into.row[kept] = row[cell];
    into.column[kept] = column[cell];
    into.cost[kept++] = cost[cell];
  }
  into.count = kept;
  return into;
}

/** Reduced-cost fixing: the cells that a solution within `slack` of the bound can use. */
export function cellsWithin(cells: Cells, prices: Float64Array, slack: number): Cells {
  const keeps = (cell: number): boolean => reducedCost(cells, prices, cell) <= slack;
  let count = 0;
  for (let cell = 0; cell < cells.count; cell++) count += Number(keeps(cell));
  return keepCells(cells, emptyCells(cells.size, count), keeps);
}

/** About `count` cells of least reduced cost; more if many tie. */
export function cheapestCells(cells: Cells, prices: Float64Array, count: number): Cells {
  // An even sample is enough to find the threshold. An odd stride keeps it out of step with the cube's lines.
  const stride = Math.floor(count / 400) | 1;
  const sample = new Float64Array(Math.ceil(cells.count / stride))
    .map((_, at) => reducedCost(cells, prices, at * stride))
    .sort();
  return cellsWithin(cells, prices, sample[Math.round(count / stride)] ?? Infinity);
}

/** Prices from subtracting each layer's least cost, then each row's, then each column's. */
export function reductionPrices(cells: Cells): Float64Array {
  const prices = new Float64Array(3 * cells.size);
  for (const lines of [cells.layer, cells.row, cells.column]) {
    const least = new Float64Array(prices.length).fill(Infinity);
    for (let cell = 0; cell < cells.count; cell++)
      least[lines[cell]] = Math.min(least[lines[cell]], reducedCost(cells, prices, cell));
    least.forEach((amount, line) => amount < Infinity && (prices[line] = amount));
  }
  return prices;
}

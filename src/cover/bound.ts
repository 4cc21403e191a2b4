// The Lagrangian bound on the size of a cover. For any row prices u ≥ 0 it is
//   Σ u + Σ over columns of min(0, 1 − the prices of the column's rows),
// and subgradient steps raise it towards the linear programming bound.
import { Batch } from '../batches';
import type { Meter } from '../driver';
import type { Work } from '../work';
import { type CoverInstance, entryCount } from './instance';

export interface CoverBound {
  value: number;
  /** Taking a column adds its reduced cost to the bound, where that is positive. */
  reducedCosts: Float64Array;
}

/** Far above the rounding error of the sums, and far below one column. */
export const BOUND_MARGIN = 1e-7;

/** `prices` is by row id. It is the start, and is left at the best prices found. */
export function* lagrangianBound(
  instance: CoverInstance,
  budget: number,
  prices: Float64Array,
  iterations: number,
  meter: Meter,
): Work<CoverBound> {
  const { columns, rowCount, rowIds } = instance;
  const current = Float64Array.from(rowIds, (id) => prices[id]);
  const [slope, direction] = [new Float64Array(rowCount), new Float64Array(rowCount)];
  let [reducedCosts, spare] = [new Float64Array(columns.length), new Float64Array(columns.length)];
  const [size, patience] = [entryCount(instance), Math.max(3, iterations >> 4)];
  let [best, pace, idle] = [-Infinity, 1, 0];
  const batch = new Batch();

  for (let iteration = 0; iteration < iterations && best <= budget + BOUND_MARGIN; iteration++) {
    const value = evaluate(columns, current, spare, slope);
    meter.work += size;
    if (value > best) {
      [best, idle, reducedCosts, spare] = [value, 0, spare, reducedCosts];
      for (let row = 0; row < rowCount; row++) prices[rowIds[row]] = current[row];
    } else if (++idle >= patience) {
      [pace, idle] = [pace * 0.6, 0];
    }
    // Mixing in the earlier directions damps the zigzag of plain subgradients.
    let norm = 0;
    for (let row = 0; row < rowCount; row++) {
      direction[row] = iteration === 0 ? slope[row] : 0.7 * direction[row] + 0.3 * slope[row];
      if (current[row] > 0 || direction[row] > 0) norm += direction[row] * direction[row];
    }
    if (norm < 1e-12) break;
    const step = (pace * (Math.min(budget + 0.2, Math.max(best, 0) + 1 + 0.1 * budget) - best)) / norm;
    for (let row = 0; row < rowCount; row++)
      current[row] = Math.min(1, Math.max(0, current[row] + step * direction[row]));
    if (batch.isFullAfter(size)) yield;
  }
  return { value: best, reducedCosts };
}

function evaluate(
  columns: readonly Int32Array[],
  prices: Float64Array,
  reducedCosts: Float64Array,
  slope: Float64Array,
): number {
  let value = 0;
  for (let row = 0; row < prices.length; row++) value += prices[row];
  slope.fill(1);
  for (let column = 0; column < columns.length; column++) {
    const rows = columns[column];
    let cost = 1;
    for (let at = 0; at < rows.length; at++) cost -= prices[rows[at]];
    reducedCosts[column] = cost;
    if (cost >= 0) continue;
    value += cost;
    for (let at = 0; at < rows.length; at++) slope[rows[at]]--;
  }
  return value;
}

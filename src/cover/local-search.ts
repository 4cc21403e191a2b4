// Looks for a cover by swaps. Rows that stay uncovered gain weight, which pushes the search out of local minima.
import type { Meter } from '../driver';
import type { Draw } from '../random';
import { type CoverInstance, transpose } from './instance';

export class SwapSearch {
  /** Columns of the instance. */
  readonly chosen: number[] = [];
  private readonly rows: Int32Array[];
  private readonly weight: Float64Array;
  private readonly coverCount: Int32Array;
  /** The chosen columns of a row, XORed together: its only one, when it has one. */
  private readonly owner: Int32Array;
  /** For a chosen column, the weight that it alone covers. */
  private readonly loss: Float64Array;
  private readonly relief: Float64Array;
  private readonly lastMoved: Int32Array;
  private readonly uncovered: number[];
  private readonly placeInUncovered: Int32Array;
  private step = 2;

  /** Every row must have a column. `start` holds columns of the instance. */
  constructor(
    private readonly instance: CoverInstance,
    budget: number,
    start: readonly number[],
    private readonly draw: Draw,
  ) {
    const { rowCount, columns } = instance;
    this.rows = transpose(columns, rowCount);
    this.weight = new Float64Array(rowCount).fill(1);
    [this.coverCount, this.owner] = [new Int32Array(rowCount), new Int32Array(rowCount)];
    [this.loss, this.relief, this.lastMoved] = [
      new Float64Array(columns.length),
      new Float64Array(columns.length),
      new Int32Array(columns.length),
    ];
    this.uncovered = [...Array(rowCount).keys()];
    this.placeInUncovered = Int32Array.from(this.uncovered);
    for (const column of [...new Set(start)].slice(0, budget)) this.add(column);
    while (this.chosen.length < budget && !this.isCover) {
      const gain = (column: number): number =>
        columns[column].reduce((count, row) => count + Number(this.coverCount[row] === 0), 0);
      const candidates = this.rows[this.randomUncovered()];
      const gains = candidates.map(gain);
      this.add(candidates[gains.indexOf(gains.reduce((most, each) => Math.max(most, each)))]);
    }
  }

  get isCover(): boolean {
    return this.uncovered.length === 0;
  }

  /** Makes the best swap that covers one uncovered row. */
  swap(meter: Meter): void {
    const { chosen, weight, coverCount, owner, loss, relief, lastMoved } = this;
    const recent = this.step++ - 1 - this.draw(0, 1);
    let bestChange = Infinity;
    let bestIn = -1;
    let bestOut = -1;
    const candidates = this.rows[this.randomUncovered()];
    for (let candidate = 0; candidate < candidates.length; candidate++) {
      const column = candidates[candidate];
      if (lastMoved[column] > recent) continue;
      const rows = this.instance.columns[column];
      let gain = 0;
      for (let at = 0; at < rows.length; at++) {
        const row = rows[at];
        if (coverCount[row] === 0) gain += weight[row];
        else if (coverCount[row] === 1) relief[owner[row]] += weight[row];
      }
      for (let at = 0; at < chosen.length; at++) {
        const out = chosen[at];
        const change = loss[out] - relief[out] - gain;
        relief[out] = 0;
        if (change > bestChange || lastMoved[out] > recent) continue;
        if (
          change === bestChange &&
          lastMoved[column] + lastMoved[out] >= lastMoved[bestIn] + lastMoved[bestOut]
        )
          continue;
        bestChange = change;
        bestIn = column;
        bestOut = out;
      }
      meter.work += rows.length + chosen.length;
    }
    meter.work += 20;
    if (bestIn >= 0) {
      this.add(bestIn);
      this.remove(bestOut);
      lastMoved[bestIn] = lastMoved[bestOut] = this.step;
    }
    if (bestChange >= 0) for (const row of this.uncovered) weight[row]++;
  }

  private randomUncovered(): number {
    return this.uncovered[this.draw(0, this.uncovered.length - 1)];
  }

  private add(column: number): void {
    const { weight, coverCount, owner, loss, uncovered, placeInUncovered } = this;
    this.chosen.push(column);
    for (const row of this.instance.columns[column]) {
      if (coverCount[row] === 1) loss[owner[row]] -= weight[row];
      if (coverCount[row]++ === 0) {
        loss[column] += weight[row];
        const last = uncovered.pop()!;
        if (last !== row) uncovered[(placeInUncovered[last] = placeInUncovered[row])] = last;
      }
      owner[row] ^= column;
    }
  }

  private remove(column: number): void {
    const { weight, coverCount, owner, loss, uncovered, placeInUncovered } = this;
    this.chosen.splice(this.chosen.indexOf(column), 1);
    loss[column] = 0;
    for (const row of this.instance.columns[column]) {
      owner[row] ^= column;
      if (--coverCount[row] === 1) loss[owner[row]] += weight[row];
      if (coverCount[row] === 0) placeInUncovered[row] = uncovered.push(row) - 1;
    }
  }
}

// Each row's and column's sum of cost × probability over the part of the cube that is still open.
// It starts as the whole cube's, and whatever closes is subtracted once: O(n³) for a whole solution.
import type { FreeIndices } from './free-indices';
import type { Probabilities } from './probabilities';
import type { Triple } from './problem';

export class ExpectedCosts {
  readonly ofRow: Float64Array;
  readonly ofColumn: Float64Array;
  private readonly size: number;
  /** costsFrom[k] is the sum of the layers from k on. */
  private readonly costsFrom: Float64Array[];
  /** Cost × probability of the cells chosen in earlier iterations, summed over the open layers. */
  private readonly chosen: Float64Array;
  private probabilities!: Probabilities;
  /** The probability of a cell that was never chosen. */
  private uniform = 0;

  /** `costs[k]` holds layer k at i·n + j. */
  constructor(private readonly costs: Float64Array[]) {
    const size = (this.size = costs.length);
    [this.ofRow, this.ofColumn, this.chosen] = [size, size, size * size].map(
      (length) => new Float64Array(length),
    );
    this.costsFrom = [...costs.map((layer) => layer.slice()), new Float64Array(size * size)];
    for (let k = size - 2; k >= 0; k--) addTo(this.costsFrom[k], this.costsFrom[k + 1]);
  }

  start(probabilities: Probabilities): void {
    const { size, ofRow, ofColumn, chosen } = this;
    this.probabilities = probabilities;
    const uniform = (this.uniform = probabilities.uniform.used / size ** 2);
    for (const sums of [ofRow, ofColumn, chosen]) sums.fill(0);
    this.costs.forEach((costs, k) => {
      for (const { cell, used } of probabilities.chosen[k]) chosen[cell] += used * costs[cell];
    });
    const [all] = this.costsFrom;
    for (let i = 0, cell = 0; i < size; i++) {
      for (let j = 0; j < size; j++, cell++) {
        const expected = uniform * all[cell] + chosen[cell];
        ofRow[i] += expected;
        ofColumn[j] += expected;
      }
    }
  }

  /** Closes layer k, of which only these rows and columns are still in the sums. */
  dropLayer(k: number, rows: FreeIndices, columns: FreeIndices): void {
    const { size, ofRow, ofColumn, chosen } = this;
    const costs = this.costs[k];
    this.dropUniformPart(costs, rows.list, columns.list);
    for (const { cell, used } of this.probabilities.chosen[k]) {
      const i = (cell / size) | 0;
      const j = cell - i * size;
      const expected = used * costs[cell];
      chosen[cell] -= expected;
      if (!rows.isFree[i] || !columns.isFree[j]) continue;
      ofRow[i] -= expected;
      ofColumn[j] -= expected;
    }
  }

  /** Closes the triple's row and column in the layers after it. */
  dropLines([k, i, j]: Triple): void {
    const { size, ofRow, ofColumn, chosen, uniform } = this;
    const later = this.costsFrom[k + 1];
    for (let other = 0; other < size; other++) {
      ofRow[other] -= uniform * later[other * size + j] + chosen[other * size + j];
      ofColumn[other] -= uniform * later[i * size + other] + chosen[i * size + other];
    }
  }

  /** The algorithm's hottest loop. Four rows at a time is about 2.5 times as fast as one. */
  private dropUniformPart(costs: Float64Array, rows: Int32Array, columns: Int32Array): void {
    const { size, ofRow, ofColumn, uniform } = this;
    let row = 0;
    for (; row + 3 < rows.length; row += 4) {
      const a = rows[row] * size,
        b = rows[row + 1] * size,
        c = rows[row + 2] * size,
        d = rows[row + 3] * size;
      let sumA = 0,
        sumB = 0,
        sumC = 0,
        sumD = 0;
      for (let column = 0; column < columns.length; column++) {
        const j = columns[column];
        const costA = costs[a + j],
          costB = costs[b + j],
          costC = costs[c + j],
          costD = costs[d + j];
        sumA += costA;
        sumB += costB;
        sumC += costC;
        sumD += costD;
        ofColumn[j] -= uniform * (costA + costB + costC + costD);
      }
      ofRow[rows[row]] -= uniform * sumA;
      ofRow[rows[row + 1]] -= uniform * sumB;
      ofRow[rows[row + 2]] -= uniform * sumC;
      ofRow[rows[row + 3]] -= uniform * sumD;
    }
    for (; row < rows.length; row++) {
      for (let column = 0; column < columns.length; column++) {
        const expected = uniform * costs[rows[row] * size + columns[column]];
        ofRow[rows[row]] -= expected;
        ofColumn[columns[column]] -= expected;
      }
    }
  }
}

function addTo(target: Float64Array, addend: Float64Array): void {
  for (let at = 0; at < target.length; at++) target[at] += addend[at];
}

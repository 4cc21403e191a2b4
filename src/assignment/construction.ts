// Steps 2, 3, 6 and 7 of Tregubov and Medvedev (2018): one solution, layer by layer. In layer k a free cell scores
//   cost[k][i][j] − (row i's expected cost in later layers) − (column j's expected cost in later layers).
// As written that takes O(n⁵) for a solution. With the expected costs kept up to date, a layer takes O(n²).
//
// Tie rule: scores within 10⁻¹² of the largest absolute cost count as equal, and the lowest i, then j, wins.
// Without the margin, rounding would decide the exact ties that whole costs often give.
import { ExpectedCosts } from './expected-costs';
import { FreeIndices } from './free-indices';
import type { Probabilities } from './probabilities';
import type { Triple } from './problem';

/**
 * `step3`: as the algorithm's step 3 has it.
 * `text`: as the text before it has it, adding the column's term, and summing over taken indices too.
 */
export type SelectionRule = 'step3' | 'text';

export const RULES: readonly SelectionRule[] = ['step3', 'text'];

export interface LayerChoice {
  triple: Triple;
  /** The free rows and columns. */
  rows: number[];
  columns: number[];
  /** What the rule subtracts for each of them. */
  rowTerms: number[];
  columnTerms: number[];
  /** By free row and free column. */
  scores: number[][];
}

const TIE_MARGIN = 1e-12;

export class Construction {
  private readonly size: number;
  /** Each layer's costs, at i·n + j. */
  private readonly costs: Float64Array[];
  private readonly rowMinima: Float64Array[];
  private readonly expected: ExpectedCosts;
  /** What the rule subtracts for each column. */
  private readonly columnTerms: Float64Array;
  private readonly rowBest: Float64Array;
  private margin = 0;

  constructor(
    cube: number[][][],
    private readonly rule: SelectionRule,
  ) {
    const size = (this.size = cube.length);
    this.costs = cube.map(() => new Float64Array(size * size));
    this.rowMinima = cube.map(() => new Float64Array(size));
    cube.forEach((layer, k) => layer.forEach((line, i) => this.loadRow(k, i, line)));
    this.expected = new ExpectedCosts(this.costs);
    [this.columnTerms, this.rowBest] = [new Float64Array(size), new Float64Array(size)];
  }

  build(probabilities: Probabilities, observe?: (choice: LayerChoice) => void): Triple[] {
    const { expected, columnTerms } = this;
    const isStep3 = this.rule === 'step3';
    const free = { rows: new FreeIndices(this.size), columns: new FreeIndices(this.size) };
    const summed = isStep3 ? free : { rows: new FreeIndices(this.size), columns: new FreeIndices(this.size) };
    expected.start(probabilities);
    return this.costs.map((_, k) => {
      expected.dropLayer(k, summed.rows, summed.columns);
      for (let j = 0; j < this.size; j++)
        columnTerms[j] = isStep3 ? expected.ofColumn[j] : -expected.ofColumn[j];
      const triple = this.bestCell(k, free.rows.list, free.columns.list);
      observe?.(this.describe(triple, [...free.rows.list], [...free.columns.list]));
      if (isStep3) expected.dropLines(triple);
      free.rows.take(triple[1]);
      free.columns.take(triple[2]);
      return triple;
    });
  }

  private loadRow(k: number, i: number, line: number[]): void {
    let [least, greatest] = [line[0], line[0]];
    for (let j = 1; j < line.length; j++) {
      if (line[j] < least) least = line[j];
      if (line[j] > greatest) greatest = line[j];
    }
    this.costs[k].set(line, i * this.size);
    this.rowMinima[k][i] = least;
    this.margin = Math.max(this.margin, -TIE_MARGIN * least, TIE_MARGIN * greatest);
  }

  private bestCell(k: number, rows: Int32Array, columns: Int32Array): Triple {
    const { size, columnTerms, rowBest, margin } = this;
    const [costs, minima, rowTerms] = [this.costs[k], this.rowMinima[k], this.expected.ofRow];
    let largestTerm = -Infinity;
    for (let at = 0; at < columns.length; at++) largestTerm = Math.max(largestTerm, columnTerms[columns[at]]);
    let best = Infinity;
    for (let at = 0; at < rows.length; at++) {
      const i = rows[at];
      const canWin = minima[i] - largestTerm - rowTerms[i] <= best + margin;
      rowBest[i] = canWin ? leastDifference(costs, i * size, columnTerms, columns) - rowTerms[i] : Infinity;
      if (rowBest[i] < best) best = rowBest[i];
    }
    const enough = best + margin;
    const i = rows.find((row) => rowBest[row] <= enough)!;
    return [k, i, columns.find((j) => this.score(k, i, j) <= enough)!];
  }

  private score(k: number, i: number, j: number): number {
    return this.costs[k][i * this.size + j] - this.columnTerms[j] - this.expected.ofRow[i];
  }

  private describe(triple: Triple, rows: number[], columns: number[]): LayerChoice {
    return {
      triple,
      rows,
      columns,
      rowTerms: rows.map((i) => this.expected.ofRow[i]),
      columnTerms: columns.map((j) => this.columnTerms[j]),
      scores: rows.map((i) => columns.map((j) => this.score(triple[0], i, j))),
    };
  }
}

function leastDifference(
  costs: Float64Array,
  start: number,
  terms: Float64Array,
  columns: Int32Array,
): number {
  let least = Infinity;
  for (let at = 0; at < columns.length; at++) {
    const j = columns[at];
    const difference = costs[start + j] - terms[j];
    if (difference < least) least = difference;
  }
  return least;
}

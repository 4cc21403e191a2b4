import type { ModelData } from 'highs';
import type { CoverInstance } from './instance';

/** The cover as a model for HiGHS, with the budget as its last row. */
export function coverModel({ columns, rowCount }: CoverInstance, budget: number): ModelData {
  const [starts, indices]: number[][] = [[0], []];
  for (const rows of columns) {
    for (const row of rows) indices.push(row);
    starts.push(indices.push(rowCount));
  }
  const [numRows, numCols] = [rowCount + 1, columns.length];
  const ones = new Float64Array(numCols).fill(1);
  return {
    numRows,
    numCols,
    colCost: ones,
    colLower: new Float64Array(numCols),
    colUpper: ones,
    rowLower: [...new Array<number>(rowCount).fill(1), 0],
    rowUpper: [...new Array<number>(rowCount).fill(Infinity), budget],
    matrix: {
      format: 'csc',
      numRows,
      numCols,
      starts,
      indices,
      values: new Float64Array(indices.length).fill(1),
    },
    integrality: new Int32Array(numCols).fill(1),
  };
}

// The cube as the exact solver sees it: flat, to be minimised, and in units that make decimal costs whole.
import { type Unit, inUnit, unitFor } from '../exact/unit';
import type { AssignmentProblem, Triple } from './problem';

export class Cube {
  readonly size: number;
  /** At (k·n + i)·n + j. Infinity where forbidden. */
  readonly costs: Float64Array;
  readonly unit: Unit;
  /** Two solutions whose costs differ by less than this count as equal. */
  readonly grain: number;

  constructor(
    problem: AssignmentProblem,
    readonly sign: 1 | -1,
  ) {
    const size = (this.size = problem.costs.length);
    const costs = (this.costs = new Float64Array(size ** 3));
    problem.costs.forEach((layer, k) => layer.forEach((line, i) => costs.set(line, (k * size + i) * size)));
    this.unit = unitFor([costs]);
    for (let cell = 0; cell < costs.length; cell++)
      if (costs[cell] !== Infinity) costs[cell] = sign * inUnit(costs[cell], this.unit);
    // Other costs are scaled to about 1000, so this is a billionth of a typical one.
    this.grain = this.unit.isWhole ? 1 : 1e-6;
  }

  costAt(k: number, i: number, j: number): number {
    return this.costs[(k * this.size + i) * this.size + j];
  }

  costOf(triples: readonly Triple[]): number {
    return triples.reduce((total, [k, i, j]) => total + this.costAt(k, i, j), 0);
  }
}

/**
 * Some cells of a cube with `size` layers, rows and columns still to fill. The 3·size lines are numbered
 * layers first, then rows, then columns, and each cell lists its three. Cells are in the order of their layers.
 */
export interface Cells {
  size: number;
  count: number;
  layer: Uint16Array;
  row: Uint16Array;
  column: Uint16Array;
  cost: Float64Array;
}

export function emptyCells(size: number, room: number): Cells {
  return {
    size,
    count: 0,
    layer: new Uint16Array(room),
    row: new Uint16Array(room),
    column: new Uint16Array(room),
    cost: new Float64Array(room),
  };
}

/** The allowed cells among the layers, rows and columns of these triples, numbered by their place in the list. */
export function cellsAmong(cube: Cube, triples: readonly Triple[]): Cells {
  const size = triples.length;
  const cells = emptyCells(size, size ** 3);
  for (let k = 0; k < size; k++) {
    for (let i = 0; i < size; i++) {
      for (let j = 0; j < size; j++) {
        const cost = cube.costAt(triples[k][0], triples[i][1], triples[j][2]);
        if (cost === Infinity) continue;
        cells.layer[cells.count] = k;
        cells.row[cells.count] = size + i;
        cells.column[cells.count] = 2 * size + j;
        cells.cost[cells.count++] = cost;
      }
    }
  }
  return cells;
}

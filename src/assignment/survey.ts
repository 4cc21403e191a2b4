// The one pass over a cube that every solver starts with. While a layer is in the cache it is checked, its minima
// are noted and the greedy choice is made. So a solver that is stopped right after it has a solution and a bound.
import type { Steps } from '../driver';
import { type Work, untilStopped } from '../work';
import { BATCH } from './batches';
import { type Sum, compareSums, sumOf } from './decimal';
import { type AssignmentProblem, type CubeUse, type Triple, checkLayers } from './problem';

/** Without the survey there is no answer, so it gets most of the half second by which a time limit may be passed. */
const GRACE_MS = 330;
/** What that leaves, less a reserve, for a solver's own first solution. It is enough for sides up to about 100. */
export const SECOND_GRACE_MS = 60;

export interface Survey {
  /**
   * Layer by layer, the cheapest cell whose row and column are free; the first of equals.
   * Undefined if that leaves some layer only forbidden cells.
   */
  greedy?: Triple[];
  /** Every layer, row and column pays at least its cheapest cell. This is the largest of the three sums. */
  bound: Sum;
}

/** Lowers each column's minimum to the line's cost there, and returns the line's own minimum. */
function lowerMinima(columns: Float64Array, line: number[], sign: number): number {
  let least = Infinity;
  for (let j = 0; j < line.length; j++) {
    const cost = sign * line[j];
    // When maximising, a forbidden cell turns into −Infinity.
    if (cost < least && cost !== -Infinity) least = cost;
    if (cost < columns[j] && cost !== -Infinity) columns[j] = cost;
  }
  return least;
}

/** The first of the free columns in which the line is cheapest, if it is below `limit` there; otherwise −1. */
function cheapestColumn(line: number[], isTaken: Uint8Array, sign: number, limit: number): number {
  let column = -1;
  for (let j = 0; j < line.length; j++) {
    if (sign * line[j] < limit && !isTaken[j] && line[j] !== Infinity) {
      limit = sign * line[j];
      column = j;
    }
  }
  return column;
}

function* surveyLayers(problem: AssignmentProblem, use: CubeUse, sign: number): Work<Survey> {
  const size = problem.layers.length;
  const [layers, rows, columns] = [0, 1, 2].map(() => new Float64Array(size).fill(Infinity));
  const [isRowTaken, isColumnTaken] = [0, 1].map(() => new Uint8Array(size));
  const greedy: Triple[] = [];
  for (const k of checkLayers(problem, use)) {
    let cheapest = Infinity;
    let choice: Triple | undefined;
    for (let i = 0; i < size; i++) {
      const line = problem.costs[k][i];
      const least = lowerMinima(columns, line, sign);
      layers[k] = Math.min(layers[k], least);
      rows[i] = Math.min(rows[i], least);
      if (isRowTaken[i] || least >= cheapest) continue;
      const j = cheapestColumn(line, isColumnTaken, sign, cheapest);
      if (j < 0) continue;
      cheapest = sign * line[j];
      choice = [k, i, j];
    }
    if (choice) {
      greedy.push(choice);
      isRowTaken[choice[1]] = isColumnTaken[choice[2]] = 1;
    }
    if (size ** 3 > BATCH) yield;
  }
  const sums = [layers, rows, columns].map((minima) => sumOf(Array.from(minima)));
  return { greedy: greedy.length === size ? greedy : undefined, bound: sums.sort(compareSums)[2] };
}

/**
 * Undefined if it was stopped, and could not end in the time that a stop leaves.
 * @param sign −1 for a survey of the negated costs.
 */
export function survey(problem: AssignmentProblem, use: CubeUse, sign = 1): Steps<Survey | undefined> {
  const checkpoint = { task: 'Reading the cube', done: 0, total: Infinity };
  return untilStopped(surveyLayers(problem, use, sign), () => checkpoint, GRACE_MS);
}

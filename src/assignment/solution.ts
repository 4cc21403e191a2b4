import type { Status } from '../driver';
import {
  type AssignmentLabels,
  type AssignmentProblem,
  type Triple,
  costOf,
  labelsOf,
  simpleBound,
} from './problem';

export interface AssignmentSolution {
  kind: 'assignment.solution';
  /** `optimal` only when the cost meets the bound. */
  status: Status;
  cost: number;
  /** No solution costs less. */
  lowerBound: number;
  /** When maximising: no solution is worth more. `lowerBound` is then the cost itself. */
  upperBound?: number;
  /** [k, i, j], in the order of the layers. Empty if there is no solution. */
  triples: Triple[];
  /** The cost of each triple. */
  cellCosts: number[];
  labels: AssignmentLabels;
}

export function solutionOf(problem: AssignmentProblem, triples: Triple[]): AssignmentSolution {
  const cost = costOf(problem, triples);
  // Summed in another order, fractional costs can put the bound a rounding error above the cost.
  const lowerBound = Math.min(cost, simpleBound(problem));
  return {
    kind: 'assignment.solution',
    status: cost === lowerBound ? 'optimal' : 'feasible',
    cost,
    lowerBound,
    triples,
    cellCosts: triples.map(([k, i, j]) => problem.costs[k][i][j]),
    labels: labelsOf(problem),
  };
}

/** Layer by layer, the cheapest cell whose row and column are free; the first of equals. */
export function greedy(problem: AssignmentProblem): AssignmentSolution {
  const [rows, columns] = [new Set(problem.costs.keys()), new Set(problem.costs.keys())];
  const triples = problem.costs.map((layer, k): Triple => {
    let [cheapest, row, column] = [Infinity, -1, -1];
    for (const i of rows)
      for (const j of columns) if (layer[i][j] < cheapest) [cheapest, row, column] = [layer[i][j], i, j];
    rows.delete(row);
    columns.delete(column);
    return [k, row, column];
  });
  return solutionOf(problem, triples);
}

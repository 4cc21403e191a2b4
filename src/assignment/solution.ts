import type { Status, Steps } from '../driver';
import { type Sum, compareSums, doubleBelow, doubleNearest, sumOf } from './sums';
import { type AssignmentLabels, type AssignmentProblem, type Triple, cellCostsOf, labelsOf } from './problem';
import { survey } from './survey';
import type { Warned } from '../input/warnings';

export interface AssignmentSolution extends Warned {
  kind: 'assignment.solution';
  /** `optimal` only when the cost meets the bound. */
  status: Status;
  /** Why a search that was not stopped ended without a proof. */
  reason?: string;
  /** The double nearest the exact sum of the cells' costs, each read as the decimal that it prints as. */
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

/** A heuristic's result. Without triples, it was stopped before it had any. */
export function solutionOf(
  problem: AssignmentProblem,
  triples: Triple[] = [],
  bound: Sum = -Infinity,
): AssignmentSolution {
  const cellCosts = cellCostsOf(problem, triples);
  const sum = triples.length ? sumOf(cellCosts) : Infinity;
  const cost = doubleNearest(sum);
  const meetsBound = compareSums(sum, bound) === 0;
  return {
    kind: 'assignment.solution',
    status: meetsBound ? 'optimal' : triples.length ? 'feasible' : 'unknown',
    cost,
    lowerBound: meetsBound ? cost : doubleBelow(bound),
    triples,
    cellCosts,
    labels: labelsOf(problem),
  };
}

/** Layer by layer, the cheapest cell whose row and column are free; the first of equals. */
export function* greedy(problem: AssignmentProblem): Steps<AssignmentSolution> {
  const found = yield* survey(problem, { caller: 'assignment.greedy', avoidsCells: false });
  return solutionOf(problem, found.greedy, found.bound);
}

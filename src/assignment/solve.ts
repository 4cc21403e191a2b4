import type { Steps } from '../driver';
import { Cube } from './cube';
import { ExactSearch } from './exact';
import { type AssignmentProblem, labelsOf } from './problem';
import type { AssignmentSolution } from './solution';

export function* solve(
  problem: AssignmentProblem,
  { maximize = false, seed = 0 }: { maximize?: boolean; seed?: number },
): Steps<AssignmentSolution> {
  const search = new ExactSearch(new Cube(problem, maximize ? -1 : 1), seed);
  yield* search.run();
  const { best: triples = [], isSettled } = search;
  const [cost, bound] = [search.upper, isSettled ? search.upper : search.lower].map((value) =>
    search.toUser(value),
  );
  return {
    kind: 'assignment.solution',
    status: triples.length ? (isSettled ? 'optimal' : 'feasible') : isSettled ? 'infeasible' : 'unknown',
    cost,
    ...(maximize ? { lowerBound: cost, upperBound: bound } : { lowerBound: bound }),
    triples,
    cellCosts: triples.map(([k, i, j]) => problem.costs[k][i][j]),
    labels: labelsOf(problem),
  };
}

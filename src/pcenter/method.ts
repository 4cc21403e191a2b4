import type { Scalar } from '../exact/scalar';
import { oneOf } from '../input/checks';
import { InputError, counted, quoteList } from '../input/errors';
import { costLines } from './costs';
import { enumerationSize } from './enumeration';
import type { PCenterProblem } from './problem';

export interface SearchOptions {
  /** By default whichever should be faster. A given list of trajectories is always enumerated. */
  method?: 'enumeration' | 'covers';
  seed?: number;
}

/** The zones between a front's points multiply with each criterion, so enumeration stays ahead for longer. */
const [QUICK_ENUMERATION, PER_CRITERION, SLOWEST_ENUMERATION] = [2e6, 20, 2e10];

export function usesCovers(problem: PCenterProblem<Scalar>, { method }: SearchOptions): boolean {
  if (method !== undefined) oneOf(method, ['enumeration', 'covers'], 'method');
  if (problem.trajectories || method === 'enumeration') return false;
  const worthwhile = Math.min(
    SLOWEST_ENUMERATION,
    QUICK_ENUMERATION * PER_CRITERION ** (problem.criteria.length - 1),
  );
  return method === 'covers' || Number(enumerationSize(problem).comparisons) > worthwhile;
}

/** For a problem in which every choice leaves some client at an infinite cost. */
export function whyInfeasible(problem: PCenterProblem<Scalar>): { reason: string; unreachable: number[] } {
  const lines = costLines(problem);
  const unreachable = [...problem.clients.keys()].filter((client) =>
    lines.some((line) => line.toClient(client).every((key) => key === Infinity)),
  );
  const names = quoteList(unreachable.map((client) => problem.clients[client]));
  const reason = unreachable.length
    ? `No site reaches the ${unreachable.length === 1 ? 'client' : 'clients'} ${names}.`
    : `Every client can be reached, but not by any allowed choice of ${counted(problem.p, 'site')}.`;
  return { reason, unreachable };
}

export function refuseUnreachable(costs: Scalar[][][]): void {
  costs.forEach((matrix, k) =>
    matrix.forEach((row, i) => {
      if (row.includes(Infinity))
        throw new InputError(
          `costs[${k}][${i}][${row.indexOf(Infinity)}] is Infinity, and Ψ needs finite costs. Give it a large finite one.`,
        );
    }),
  );
}

import type { Status, Steps } from '../driver';
import { formatScalar } from '../exact/format';
import { type Scalar, compare } from '../exact/scalar';
import { type Label, indexOf } from '../input/checks';
import { InputError, quoteList } from '../input/errors';
import { service } from './costs';
import { Enumeration } from './enumeration';
import { type SearchOptions, usesCovers, whyInfeasible } from './method';
import { type PCenterLabels, type PCenterProblem, labelsOf } from './problem';
import { type RadiusBounds, searchRadius } from './radius-search';

export interface PCenterSolution<V extends Scalar = number> {
  kind: 'pcenter.solution';
  status: Status;
  /** The cost to the worst-served client. */
  radius: V;
  /** No choice of sites has a smaller radius. */
  lowerBound: V;
  /** Indices of the chosen sites, ascending. */
  sites: number[];
  /** For each client, its nearest chosen site (the first of equals) and the cost from there. */
  service: { site: number; cost: V }[];
  /** The index of the criterion that was minimised. */
  criterion: number;
  /** If it is infeasible: why, and the clients that no site reaches. */
  reason?: string;
  unreachable?: number[];
  labels: PCenterLabels;
}

function chooseCriterion({ criteria }: PCenterLabels, choice: Label | undefined): number {
  if (choice !== undefined) return indexOf(choice, criteria, 'criterion');
  if (criteria.length === 1) return 0;
  throw new InputError(
    `The problem has ${criteria.length} criteria (${quoteList(criteria)}), and pcenter.solve minimises one. ` +
      'Name it with { criterion }, or call pcenter.paretoFront for all at once.',
  );
}

function* enumerateRadii<V extends Scalar>(problem: PCenterProblem<V>): Steps<RadiusBounds<V>> {
  const enumeration = new Enumeration(problem);
  const valueAt = (key: number): V => enumeration.valuesOf([key])[0];
  const [floor] = enumeration.floor();
  let best = Infinity;
  let sites: number[] = [];
  const complete = yield* enumeration.run(
    (positions, keys) => {
      if (keys[0] < best) [best, sites] = [keys[0], enumeration.sitesOf(positions)];
      return best === floor;
    },
    () => `best radius ${formatScalar(valueAt(best))}`,
  );
  return { sites, radius: valueAt(best), lowerBound: valueAt(complete ? best : floor) };
}

export function* solve<V extends Scalar>(
  problem: PCenterProblem<V>,
  options: SearchOptions & { criterion?: Label },
): Steps<PCenterSolution<V>> {
  const criterion = chooseCriterion(problem, options.criterion);
  const single = {
    ...problem,
    costs: problem.costs.slice(criterion, criterion + 1),
    criteria: [problem.criteria[criterion]],
  };
  const { sites, radius, lowerBound } = yield* usesCovers(single, options)
    ? searchRadius(single, options.seed ?? 0)
    : enumerateRadii(single);
  const isProven = compare(lowerBound, radius) === 0;
  const common = {
    kind: 'pcenter.solution',
    radius,
    lowerBound,
    criterion,
    labels: labelsOf(problem),
  } as const;
  if (radius !== Infinity)
    return {
      status: isProven ? 'optimal' : 'feasible',
      ...common,
      sites,
      service: service(single, 0, sites),
    };
  return {
    status: isProven ? 'infeasible' : 'unknown',
    ...common,
    sites: [],
    service: [],
    ...(isProven && whyInfeasible(single)),
  };
}

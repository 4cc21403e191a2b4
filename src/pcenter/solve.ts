import type { Status, Steps } from '../driver';
import { formatScalar } from '../exact/format';
import { type Scalar, compare } from '../exact/scalar';
import { type Label, indexOf } from '../input/checks';
import { InputError, quoteList } from '../input/errors';
import { Enumeration } from './enumeration';
import { type PCenterLabels, type PCenterProblem, labelsOf } from './problem';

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

export function* solve<V extends Scalar>(
  problem: PCenterProblem<V>,
  choice?: Label,
): Steps<PCenterSolution<V>> {
  const criterion = chooseCriterion(problem, choice);
  const costs = problem.costs[criterion];
  const enumeration = new Enumeration({
    ...problem,
    costs: [costs],
    criteria: [problem.criteria[criterion]],
  });
  const valueAt = (key: number): V => enumeration.valuesOf([key])[0];
  const [floor] = enumeration.floor();
  let best = Infinity;
  let sites: number[] = [];
  const complete = yield* enumeration.run(
    (candidate, keys) => {
      if (keys[0] < best) [best, sites] = [keys[0], Array.from(candidate)];
      return best === floor;
    },
    () => `best radius ${formatScalar(valueAt(best))}`,
  );
  const service = problem.clients.map((_, client) => {
    const site = sites.reduce((near, other) =>
      compare(costs[other][client], costs[near][client]) < 0 ? other : near,
    );
    return { site, cost: costs[site][client] };
  });
  return {
    kind: 'pcenter.solution',
    status: complete ? 'optimal' : 'feasible',
    radius: valueAt(best),
    lowerBound: valueAt(complete ? best : floor),
    sites,
    service,
    criterion,
    labels: labelsOf(problem),
  };
}

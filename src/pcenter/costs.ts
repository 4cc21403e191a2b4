// A problem's costs as the solvers see them: weighted, and from a matrix or computed from points.
import { orderKeys } from '../exact/order-keys';
import { type Scalar, compare, fraction, greatest, least, toRatio } from '../exact/scalar';
import { InputError, counted } from '../input/errors';
import { DISTANCES, type Point } from './points';
import type { PCenterProblem } from './problem';

const MOST_MATRIX_ENTRIES = 25_000_000;
/** Up to here, distances are worth computing only once. */
const MOST_CACHED_ENTRIES = 4_000_000;

function weighted(cost: Scalar, weight: number): Scalar {
  if (weight === 0 || cost === Infinity) return weight === 0 ? 0 : cost;
  // To fifteen digits, so that 3 × 0.1 ties with 0.3.
  if (typeof cost === 'number')
    return Number.isInteger(cost * weight) ? cost * weight : Number((cost * weight).toPrecision(15));
  const [a, b] = [toRatio(cost), toRatio(weight)];
  return a.denominator * b.denominator === 1n
    ? a.numerator * b.numerator
    : fraction(a.numerator * b.numerator, a.denominator * b.denominator);
}

/** One criterion's weighted cost from a site to a client. */
export function costFunction<V extends Scalar>(
  problem: PCenterProblem<V>,
  criterion: number,
): (site: number, client: number) => V {
  const { costs, weights, points, sitePoints = points, metric = 'euclidean' } = problem;
  if (costs.length > 0)
    return (site, client) =>
      (weights
        ? weighted(costs[criterion][site][client], weights[client])
        : costs[criterion][site][client]) as V;
  const distance = DISTANCES[metric];
  return (site, client) =>
    (distance(sitePoints![site][0], sitePoints![site][1], points![client][0], points![client][1]) *
      (weights?.[client] ?? 1)) as V;
}

/** costs[k][i][j], weighted. */
export function costMatrices<V extends Scalar>(problem: PCenterProblem<V>): V[][][] {
  const { costs, weights, sites, clients, criteria } = problem;
  if (costs.length > 0 && !weights) return costs;
  if (costs.length === 0 && sites.length * clients.length > MOST_MATRIX_ENTRIES) {
    throw new InputError(
      `This needs a matrix of ${counted(sites.length * clients.length, 'distance')}, and the limit is ${counted(MOST_MATRIX_ENTRIES, 'distance')}. pcenter.solve needs none.`,
    );
  }
  return criteria.map((_, criterion) => {
    const cost = costFunction(problem, criterion);
    return sites.map((__, site) => clients.map((___, client) => cost(site, client)));
  });
}

/** f(t, D). */
export function evaluate<V extends Scalar>(problem: PCenterProblem<V>, sites: readonly number[]): V[] {
  return problem.criteria.map((_, criterion) => {
    const cost = costFunction(problem, criterion);
    return greatest(problem.clients.map((__, client) => least(sites.map((site) => cost(site, client)))));
  });
}

/** For each client, its nearest site among these (the first of equals) and the cost from there. */
export function service<V extends Scalar>(
  problem: PCenterProblem<V>,
  criterion: number,
  sites: readonly number[],
): { site: number; cost: V }[] {
  const costOf = costFunction(problem, criterion);
  return problem.clients.map((_, client) =>
    sites
      .map((site) => ({ site, cost: costOf(site, client) }))
      .reduce((near, other) => (compare(other.cost, near.cost) < 0 ? other : near)),
  );
}

/** One criterion's costs as doubles in the same order. A returned array may be overwritten by the next call. */
export interface CostLines<V extends Scalar> {
  fromSite(site: number): Float64Array;
  toClient(client: number): Float64Array;
  valueAt: (key: number) => V;
}

function computedLines<V extends Scalar>({
  points,
  sitePoints = points,
  weights,
  metric = 'euclidean',
}: PCenterProblem<V>): CostLines<V> {
  const distance = DISTANCES[metric];
  const [sites, clients] = [sitePoints!, points!].map((list: Point[]) => Float64Array.from(list.flat()));
  const [fromSite, toClient] = [new Float64Array(clients.length / 2), new Float64Array(sites.length / 2)];
  return {
    fromSite(site) {
      for (let at = 0; at < fromSite.length; at++)
        fromSite[at] =
          distance(sites[2 * site], sites[2 * site + 1], clients[2 * at], clients[2 * at + 1]) *
          (weights ? weights[at] : 1);
      return fromSite;
    },
    toClient(client) {
      for (let at = 0; at < toClient.length; at++)
        toClient[at] =
          distance(sites[2 * at], sites[2 * at + 1], clients[2 * client], clients[2 * client + 1]) *
          (weights ? weights[client] : 1);
      return toClient;
    },
    valueAt: (key) => key as V,
  };
}

function remembered(make: (index: number) => Float64Array): (index: number) => Float64Array {
  const lines = new Map<number, Float64Array>();
  return (index) => lines.get(index) ?? lines.set(index, make(index)).get(index)!;
}

export function costLines<V extends Scalar>(problem: PCenterProblem<V>): CostLines<V>[] {
  if (problem.costs.length === 0) {
    const lines = computedLines(problem);
    if (problem.sites.length * problem.clients.length > MOST_CACHED_ENTRIES) return [lines];
    return [
      {
        ...lines,
        fromSite: remembered((site) => lines.fromSite(site).slice()),
        toClient: remembered((client) => lines.toClient(client).slice()),
      },
    ];
  }
  return costMatrices(problem).map((matrix) => {
    const { keyOf, valueAt } = orderKeys(matrix);
    return {
      fromSite: remembered((site) => Float64Array.from(matrix[site].map(keyOf))),
      toClient: remembered((client) => Float64Array.from(matrix.map((row) => keyOf(row[client])))),
      valueAt,
    };
  });
}

// The vector p-center problem: choose p of m sites. Criterion k scores the choice t by its worst-served client,
//   f_k(t) = max over clients j of (min over sites i in t of costs[k][i][j]),
// so each criterion picks its own nearest site. All criteria are minimised.
import { type Scalar, type ScalarOf, greatest, least, readScalar } from '../exact/scalar';
import {
  type Label,
  checkKind,
  checkOptions,
  indexOf,
  isList,
  readDistinctLabels,
  wholeNumber,
} from '../input/checks';
import { InputError, counted, quote } from '../input/errors';
import {
  type Grid,
  type MatrixLike,
  alignGrids,
  isFrame,
  isMathMatrix,
  isSequence,
  mapGrid,
  toNumericGrid,
} from '../input/grid';

export type PCenterCosts = readonly MatrixLike<Scalar>[] | MatrixLike<Scalar>;

export interface PCenterInput<Costs extends PCenterCosts = PCenterCosts> {
  /** costs[k][i][j]: criterion k, site i, client j. One matrix alone is one criterion. */
  costs: Costs;
  /** How many sites to choose. May be left out when `trajectories` is given. */
  p?: number;
  /** The allowed choices (the paper's T), by site index or label. Without it, every p-subset is allowed. */
  trajectories?: readonly (readonly Label[])[];
  sites?: readonly Label[];
  clients?: readonly Label[];
  criteria?: readonly Label[];
}

export interface PCenterLabels {
  sites: string[];
  clients: string[];
  criteria: string[];
}

export interface PCenterProblem<V extends Scalar = number> extends PCenterLabels {
  kind: 'pcenter.problem';
  /** costs[k][i][j]: criterion k, site i, client j. */
  costs: V[][][];
  p: number;
  /** Each in ascending order. Absent when every p-subset is allowed. */
  trajectories?: number[][];
  /** What a reader left out of the file. */
  notes?: string[];
}

const INPUT_KEYS = ['costs', 'p', 'trajectories', 'sites', 'clients', 'criteria'];

function costGrids(given: unknown): { grids: Grid[]; places: string[] } {
  const costs = isMathMatrix(given) && given.size().length === 3 ? given.toArray() : given;
  const first = isList(costs) ? costs[0] : undefined;
  const isStack = isMathMatrix(first) || isFrame(first) || (isList(first) && isSequence(first[0]));
  const matrices = isStack ? Array.from(costs as unknown[]) : [costs];
  const places = matrices.map((_, criterion) => (isStack ? `costs[${criterion}]` : 'costs'));
  const grids = alignGrids(
    matrices.map((matrix, criterion) => toNumericGrid(matrix, places[criterion])),
    places,
  );
  if (grids[0].rows === 0 || grids[0].columns === 0) {
    throw new InputError(`${places[0]} is empty. Give a row for each site and a column for each client.`);
  }
  return { grids, places };
}

/** The indices of p distinct sites, ascending. */
export function readTrajectory(given: unknown, sites: readonly string[], p: number, place: string): number[] {
  if (!isSequence(given) || given.length !== p) {
    throw new InputError(`${place} is ${quote(given)}. Give an array of p = ${counted(p, 'site')}.`);
  }
  const chosen = Array.from(given, (site, at) => indexOf(site, sites, `${place}[${at}]`)).sort(
    (a, b) => a - b,
  );
  const repeated = chosen.find((site, at) => site === chosen[at - 1]);
  if (repeated !== undefined) {
    throw new InputError(`${place} has the site ${quote(sites[repeated])} twice. Give ${p} different sites.`);
  }
  return chosen;
}

export function readTrajectories(given: unknown, sites: readonly string[], p?: number): number[][] {
  if (!isList(given) || !isSequence(given[0]) || given[0].length === 0) {
    throw new InputError(
      `trajectories is ${quote(given)}. Give one or more arrays of sites, such as [[0, 1], [1, 2]].`,
    );
  }
  const size = p ?? given[0].length;
  const firstSeen = new Map<string, number>();
  return Array.from(given, (entry, index) => {
    const trajectory = readTrajectory(entry, sites, size, `trajectories[${index}]`);
    const key = trajectory.join();
    if (firstSeen.has(key)) {
      throw new InputError(`trajectories[${index}] repeats trajectories[${firstSeen.get(key)}]. Remove one.`);
    }
    firstSeen.set(key, index);
    return trajectory;
  });
}

export function createProblem<Costs extends PCenterCosts>(
  input: PCenterInput<Costs>,
): PCenterProblem<ScalarOf<Costs>> {
  checkOptions(input, INPUT_KEYS, 'pcenter.problem', ['kind', 'notes']);
  const { grids, places } = costGrids(input.costs);
  const sites = readDistinctLabels(input.sites ?? grids[0].rowLabels, grids[0].rows, 'sites');
  const clients = readDistinctLabels(input.clients ?? grids[0].columnLabels, grids[0].columns, 'clients');
  const criteria = readDistinctLabels(input.criteria, grids.length, 'criteria');
  const readP = (p: unknown): number => wholeNumber(p, 'p, the number of sites to choose,', 1, sites.length);
  const givenP = input.p === undefined ? undefined : readP(input.p);
  const trajectories =
    input.trajectories === undefined ? undefined : readTrajectories(input.trajectories, sites, givenP);
  const p = readP(givenP ?? trajectories?.[0].length);
  const costs = grids.map((grid, criterion) =>
    mapGrid(
      grid,
      (cell, site, client) =>
        readScalar(cell, () => `${places[criterion]}[${site}][${client}]`) as ScalarOf<Costs>,
    ),
  );
  return {
    kind: 'pcenter.problem',
    costs,
    p,
    ...(trajectories && { trajectories }),
    sites,
    clients,
    criteria,
  };
}

export function checkProblem(problem: PCenterProblem<Scalar>, caller: string): void {
  checkKind(problem, 'pcenter.problem', caller, 'pcenter.problem or pcenter.read');
  // `{ ...problem, p }` is a natural way to vary p, and skips createProblem.
  wholeNumber(problem.p, 'p, the number of sites to choose,', 1, problem.sites.length);
  if (problem.trajectories)
    readTrajectory(problem.trajectories[0], problem.sites, problem.p, 'trajectories[0]');
}

export function labelsOf({ sites, clients, criteria }: PCenterLabels): PCenterLabels {
  return { sites, clients, criteria };
}

/** f(t, D). */
export function evaluate<V extends Scalar>(problem: PCenterProblem<V>, sites: readonly number[]): V[] {
  return problem.costs.map((matrix) =>
    greatest(problem.clients.map((_, client) => least(sites.map((site) => matrix[site][client])))),
  );
}

// The Pareto set holds trajectories, so two with equal vectors are both in it. The front holds each vector once.
import type { Status, Steps } from '../driver';
import type { Scalar } from '../exact/scalar';
import { InputError, counted } from '../input/errors';
import { isNoWorse, lexicographic } from '../pareto/dominance';
import { Enumeration, trajectoryCount } from './enumeration';
import { FrontSearch, justAbove } from './front-search';
import { type SearchOptions, usesCovers, whyInfeasible } from './method';
import { type PCenterLabels, type PCenterProblem, labelsOf } from './problem';

export interface PCenterPoint<V extends Scalar = number> {
  /** f(t, D). */
  values: V[];
  /** The trajectory t: site indices, ascending. */
  sites: number[];
}

export interface PCenterPoints<V extends Scalar = number> {
  kind: 'pcenter.points';
  /** Which set this is: the Pareto front, the Pareto set, Ξ, or all of T. */
  of: 'front' | 'efficient' | 'supported' | 'all';
  /** `optimal` if the set is complete and proven. */
  status: Status;
  points: PCenterPoint<V>[];
  /** At least this many trajectories were left out because their vector already had `maxTies`. */
  omitted: number;
  /** If it is infeasible: why, and the clients that no site reaches. */
  reason?: string;
  unreachable?: number[];
  labels: PCenterLabels;
}

/** An efficient vector, with the first trajectories that have it and the number of all that do. */
export interface FrontEntry<V extends Scalar> {
  values: V[];
  trajectories: number[][];
  count: number;
}

export interface Front<V extends Scalar> {
  complete: boolean;
  /** In lexicographic order of their values. */
  entries: FrontEntry<V>[];
  /** Lists the ties of these entries, where the search did not meet them anyway. Returns false if it was stopped. */
  listTies?: (entries: FrontEntry<V>[]) => Steps<boolean>;
}

export interface FrontOptions extends SearchOptions {
  maxTies: number;
}

export const DEFAULT_MAX_TIES = 10_000;
const MOST_LISTED = 200_000n;

function* enumerateFront<V extends Scalar>(problem: PCenterProblem<V>, maxTies: number): Steps<Front<V>> {
  const enumeration = new Enumeration(problem);
  let archive: { keys: Float64Array; trajectories: number[][]; count: number }[] = [];
  const offer = (positions: Int32Array, keys: Float64Array): void => {
    for (let at = 0; at < archive.length; at++) {
      const entry = archive[at];
      if (!isNoWorse(entry.keys, keys)) continue;
      if (isNoWorse(keys, entry.keys) && entry.count++ < maxTies)
        entry.trajectories.push(enumeration.sitesOf(positions));
      // Neighbouring trajectories tend to lose to the same entry, so it goes to the front.
      archive[at] = archive[0];
      archive[0] = entry;
      return;
    }
    if (keys.includes(Infinity)) return;
    archive = archive.filter((entry) => !isNoWorse(keys, entry.keys));
    archive.push({ keys: keys.slice(), trajectories: [enumeration.sitesOf(positions)], count: 1 });
  };
  const complete = yield* enumeration.run(
    offer,
    () => `${counted(archive.length, 'point')} on the front so far`,
  );
  const entries = archive
    .sort((a, b) => lexicographic(a.keys, b.keys))
    .map(({ keys, trajectories, count }) => ({ values: enumeration.valuesOf(keys), trajectories, count }));
  return { complete, entries };
}

function* coverFront<V extends Scalar>(
  problem: PCenterProblem<V>,
  { seed = 0, maxTies }: FrontOptions,
): Steps<Front<V>> {
  const search = new FrontSearch(problem, seed);
  const complete = yield* search.run();
  const entries = search.points.map(({ keys, sites }) => ({
    values: search.oracle.valuesOf(keys),
    trajectories: [sites],
    count: 1,
  }));
  function* listTies(chosen: FrontEntry<V>[]): Steps<boolean> {
    for (const entry of chosen) {
      // The vector is efficient, so whatever is no worse is equal.
      const [limits, ties] = [search.points[entries.indexOf(entry)].keys.map(justAbove), [] as number[][]];
      if (!(yield* search.oracle.listBelow(limits, maxTies + 1, (sites) => ties.push(sites)))) return false;
      [entry.trajectories, entry.count] = [ties.slice(0, maxTies).sort(lexicographic), ties.length];
    }
    return true;
  }
  return { complete, entries, ...(complete && maxTies > 1 && { listTies }) };
}

export function findFront<V extends Scalar>(
  problem: PCenterProblem<V>,
  options: FrontOptions,
): Steps<Front<V>> {
  return usesCovers(problem, options)
    ? coverFront(problem, options)
    : enumerateFront(problem, options.maxTies);
}

/** The status of a result that rests on this front. */
export function verdictOn(
  problem: PCenterProblem<Scalar>,
  { complete, entries }: Pick<Front<Scalar>, 'complete' | 'entries'>,
): Pick<PCenterPoints, 'status' | 'reason' | 'unreachable'> {
  if (entries.length > 0) return { status: complete ? 'optimal' : 'feasible' };
  return complete ? { status: 'infeasible', ...whyInfeasible(problem) } : { status: 'unknown' };
}

export function* listTrajectories<V extends Scalar>(
  problem: PCenterProblem<V>,
  front: Front<V>,
  entries = front.entries,
): Steps<Omit<PCenterPoints<V>, 'kind' | 'of'>> {
  const complete = front.complete && (!front.listTies || (yield* front.listTies(entries)));
  return {
    ...verdictOn(problem, { complete, entries }),
    points: entries.flatMap(({ values, trajectories }) =>
      trajectories.map((sites) => ({ values: [...values], sites })),
    ),
    omitted: entries.reduce((total, entry) => total + entry.count - entry.trajectories.length, 0),
    labels: labelsOf(problem),
  };
}

export function* paretoFront<V extends Scalar>(
  problem: PCenterProblem<V>,
  options: SearchOptions,
): Steps<PCenterPoints<V>> {
  const front = yield* findFront(problem, { ...options, maxTies: 1 });
  return { kind: 'pcenter.points', of: 'front', ...(yield* listTrajectories(problem, front)), omitted: 0 };
}

export function* paretoSet<V extends Scalar>(
  problem: PCenterProblem<V>,
  options: FrontOptions,
): Steps<PCenterPoints<V>> {
  return {
    kind: 'pcenter.points',
    of: 'efficient',
    ...(yield* listTrajectories(problem, yield* findFront(problem, options))),
  };
}

export function* evaluateAll<V extends Scalar>(problem: PCenterProblem<V>): Steps<PCenterPoints<V>> {
  const count = trajectoryCount(problem);
  if (count > MOST_LISTED) {
    throw new InputError(
      `The problem has ${counted(count, 'trajectory', 'trajectories')}, and the limit for listing them all is ` +
        `${MOST_LISTED.toLocaleString('en-US')}. Use the result of pcenter.paretoFront, which keeps only the efficient points.`,
    );
  }
  const enumeration = new Enumeration(problem);
  const points: PCenterPoint<V>[] = [];
  const complete = yield* enumeration.run((positions, keys) => {
    if (!keys.includes(Infinity))
      points.push({ values: enumeration.valuesOf(keys), sites: enumeration.sitesOf(positions) });
  });
  return {
    kind: 'pcenter.points',
    of: 'all',
    status: complete ? 'optimal' : 'feasible',
    points,
    omitted: 0,
    labels: labelsOf(problem),
  };
}

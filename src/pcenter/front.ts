// The Pareto set holds trajectories, so two with equal vectors are both in it. The front holds each vector once.
import type { Status, Steps } from '../driver';
import type { Scalar } from '../exact/scalar';
import { InputError, counted } from '../input/errors';
import { isNoWorse, lexicographic } from '../pareto/dominance';
import { Enumeration, trajectoryCount } from './enumeration';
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
  /** How many trajectories were left out because their vector already had `maxTies`. */
  omitted: number;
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
}

export const DEFAULT_MAX_TIES = 10_000;
const MOST_LISTED = 200_000n;

export function* findFront<V extends Scalar>(problem: PCenterProblem<V>, maxTies: number): Steps<Front<V>> {
  const enumeration = new Enumeration(problem);
  let archive: { keys: Float64Array; trajectories: number[][]; count: number }[] = [];
  const offer = (sites: Int32Array, keys: Float64Array): void => {
    for (let at = 0; at < archive.length; at++) {
      const entry = archive[at];
      if (!isNoWorse(entry.keys, keys)) continue;
      if (isNoWorse(keys, entry.keys) && entry.count++ < maxTies) entry.trajectories.push(Array.from(sites));
      // Neighbouring trajectories tend to lose to the same entry, so it goes to the front.
      archive[at] = archive[0];
      archive[0] = entry;
      return;
    }
    archive = archive.filter((entry) => !isNoWorse(keys, entry.keys));
    archive.push({ keys: keys.slice(), trajectories: [Array.from(sites)], count: 1 });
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

export function listTrajectories<V extends Scalar>(
  problem: PCenterProblem<V>,
  { complete, entries }: Front<V>,
): Pick<PCenterPoints<V>, 'status' | 'points' | 'omitted' | 'labels'> {
  return {
    status: complete ? 'optimal' : 'feasible',
    points: entries.flatMap(({ values, trajectories }) =>
      trajectories.map((sites) => ({ values: [...values], sites })),
    ),
    omitted: entries.reduce((total, entry) => total + entry.count - entry.trajectories.length, 0),
    labels: labelsOf(problem),
  };
}

export function* paretoFront<V extends Scalar>(problem: PCenterProblem<V>): Steps<PCenterPoints<V>> {
  return {
    kind: 'pcenter.points',
    of: 'front',
    ...listTrajectories(problem, yield* findFront(problem, 1)),
    omitted: 0,
  };
}

export function* paretoSet<V extends Scalar>(
  problem: PCenterProblem<V>,
  maxTies: number,
): Steps<PCenterPoints<V>> {
  return {
    kind: 'pcenter.points',
    of: 'efficient',
    ...listTrajectories(problem, yield* findFront(problem, maxTies)),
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
  const complete = yield* enumeration.run((sites, keys) => {
    points.push({ values: enumeration.valuesOf(keys), sites: Array.from(sites) });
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

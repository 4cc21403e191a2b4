// What weighted sums can find: T(λ), their union Ξ, and whether Ξ is the whole Pareto set.
// Positive weights select only efficient trajectories, so all three follow from the front.
import type { Fraction } from 'mathjs';
import type { Status, Steps } from '../driver';
import type { Scalar } from '../exact/scalar';
import { minimiseWeightedSum, readWeights } from '../pareto/convolution';
import { type Support, supportOfFront } from '../pareto/support';
import { type FrontEntry, type PCenterPoint, type PCenterPoints, findFront, listTrajectories } from './front';
import { type PCenterLabels, type PCenterProblem, labelsOf } from './problem';

export interface PCenterConvolution<V extends Scalar = number> extends Omit<PCenterPoints<V>, 'kind' | 'of'> {
  kind: 'pcenter.convolution';
  /** λ, scaled to sum to one. */
  weights: Fraction[];
  /** ⟨λ, f(t, D)⟩ at each of the points. */
  value: Fraction;
}

export interface PCenterSolvability<V extends Scalar = number> {
  kind: 'pcenter.solvability';
  /** `optimal`, or `unknown` if it was stopped: a verdict on part of a front would prove nothing. */
  status: Status;
  /** Whether weighted sums find the whole Pareto set. Undefined if it was stopped. */
  solvable: boolean | undefined;
  /** One for each vector of the front. */
  points: (PCenterPoint<V> & Support)[];
  labels: PCenterLabels;
}

export function* convolution<V extends Scalar>(
  problem: PCenterProblem<V>,
  given: unknown,
  maxTies: number,
): Steps<PCenterConvolution<V>> {
  const proportions = readWeights(given, problem.criteria.length);
  const { complete, entries } = yield* findFront(problem, maxTies);
  const { weights, value, rows } = minimiseWeightedSum(
    entries.map((entry) => entry.values),
    proportions,
  );
  const winners = { complete, entries: rows.map((row) => entries[row]) };
  return { kind: 'pcenter.convolution', weights, value, ...listTrajectories(problem, winners) };
}

/** The front with the support of each entry, or nothing if stopped. */
function* judgedFront<V extends Scalar>(
  problem: PCenterProblem<V>,
  maxTies: number,
): Steps<[FrontEntry<V>, Support][] | undefined> {
  const { complete, entries } = yield* findFront(problem, maxTies);
  if (!complete) return undefined;
  const supports = yield* supportOfFront(entries.map((entry) => entry.values));
  return supports.length === entries.length
    ? entries.map((entry, index) => [entry, supports[index]])
    : undefined;
}

export function* solvability<V extends Scalar>(problem: PCenterProblem<V>): Steps<PCenterSolvability<V>> {
  const judged = yield* judgedFront(problem, 1);
  return {
    kind: 'pcenter.solvability',
    status: judged ? 'optimal' : 'unknown',
    solvable: judged?.every(([, support]) => support.supported),
    points: (judged ?? []).map(([{ values, trajectories }, support]) => ({
      values,
      sites: trajectories[0],
      ...support,
    })),
    labels: labelsOf(problem),
  };
}

export function* supportedSet<V extends Scalar>(
  problem: PCenterProblem<V>,
  maxTies: number,
): Steps<PCenterPoints<V>> {
  const judged = yield* judgedFront(problem, maxTies);
  const entries = (judged ?? []).filter(([, support]) => support.supported).map(([entry]) => entry);
  const listed = listTrajectories(problem, { complete: true, entries });
  return { kind: 'pcenter.points', of: 'supported', ...listed, status: judged ? 'optimal' : 'unknown' };
}

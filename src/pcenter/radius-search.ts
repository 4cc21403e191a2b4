// The least radius in one criterion, by bisection over set covers (after Contardo, Iori and Kramer, 2019).
// A pass with little effort narrows both bounds cheaply; only what it leaves undecided gets more.
import type { Checkpoint, Steps } from '../driver';
import { formatScalar } from '../exact/format';
import type { Scalar } from '../exact/scalar';
import { CoverOracle, EFFORTS } from './cover-oracle';
import type { PCenterProblem } from './problem';

export interface RadiusBounds<V extends Scalar> {
  sites: number[];
  radius: V;
  lowerBound: V;
}

/** Once the bounds are this close, every other question is whether the best can be beaten at all. */
const CLOSE = 0.02;
/** An undecided stretch this narrow is not worth splitting again with the same effort. */
const NARROW = 0.002;

export function* searchRadius<V extends Scalar>(
  problem: PCenterProblem<V>,
  seed: number,
): Steps<RadiusBounds<V>> {
  const history: Record<string, number[]> = { radius: [], bound: [] };
  const bounds = (): RadiusBounds<V> => ({
    sites: best.sites,
    radius: oracle.valuesOf(best.keys)[0],
    lowerBound: oracle.valuesOf([lower])[0],
  });
  const checkpoint = (): Checkpoint => {
    const detail = `radius ${formatScalar(bounds().radius)}, at least ${formatScalar(bounds().lowerBound)}`;
    return { task: 'Searching set covers', done: 0, total: Infinity, detail, curves: () => history };
  };
  const oracle: CoverOracle<V> = new CoverOracle(problem, seed, checkpoint);
  let best = oracle.complete([]);
  oracle.onChoice = (choice) => choice.keys[0] < best.keys[0] && (best = choice);
  // Any one client's nearest site is a bound.
  let lower = oracle.lines[0].toClient(0).reduce((nearest, key) => Math.min(nearest, key));
  const scale = (): number => Math.max(Math.abs(best.keys[0]), Math.abs(lower));

  for (const effort of EFFORTS) {
    // Limits from `low` to `high` have been tried in vain at this effort.
    let [low, high] = [Infinity, -Infinity];
    for (let turn = 0; lower < best.keys[0]; turn++) {
      const [upper] = best.keys;
      if (low > upper || high <= lower) [low, high] = [Infinity, -Infinity];
      let limit: number;
      if (high < upper) {
        const from = Math.max(lower, high);
        const isClose =
          upper - from <= CLOSE * scale() &&
          (turn % 2 === 0 || effort.isFinal || (high > lower && upper - from <= NARROW * scale()));
        limit = isClose ? upper : midpoint(from, upper);
      } else if (low - lower > NARROW * scale() && midpoint(lower, low) < low) {
        limit = midpoint(lower, low);
      } else {
        break;
      }
      const answer = yield* oracle.below([limit], effort, best.sites);
      if (answer === 'stopped') return bounds();
      if (answer === 'none') lower = Math.min(best.keys[0], oracle.nextKey(limit));
      if (answer === 'undecided') [low, high] = [Math.min(low, limit), Math.max(high, limit)];
      history.radius.push(Number(bounds().radius));
      history.bound.push(Number(bounds().lowerBound));
    }
  }
  return bounds();
}

/** Above `low`, and at most `high`. */
function midpoint(low: number, high: number): number {
  const middle = low / 2 + high / 2;
  return middle > low ? middle : high;
}

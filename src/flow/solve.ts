import type { Checkpoint, Steps } from '../driver';
import { oneOf } from '../input/checks';
import { InputError, quote } from '../input/errors';
import { type Work, untilStopped } from '../work';
import { evidenceOf } from './evidence';
import { type Passed, passGate } from './gate';
import { Model } from './model';
import type { Network } from './network';
import { type Verdict, optimise, runPhases } from './phases';
import { PRICING_RULES, type PricingName } from './pricing';
import type { FlowStart } from './problem';
import type { Proof } from './proof/prove';
import type { Answer, FlowResult } from './result';
import { Search } from './search';
import { Simplex } from './simplex';
import { type Start, readStart } from './start';
import { Tracer, supportState } from './trace';
import { orStart, provenSoFar, screenedSoFar } from './unfinished';

export interface FlowOptions {
  /** How to choose the entering element: 'block' (the default), 'dantzig', 'first', 'candidates' or 'steepest'. */
  pricing?: PricingName;
  /** Stops once the plan is proven to cost at most this much more than the optimum. */
  epsilon?: number;
  /** An earlier result, or any plan, to start from. */
  start?: FlowStart;
  /** Asks for whole flows and intensities. */
  integer?: boolean;
  /** Adds `exact` to an optimal result: its numbers as fractions, such as 220/3. */
  exact?: boolean;
  /** Records each pivot of a small network, for plot.pivots. */
  trace?: boolean;
}

/** After a stop, how long each of the last two checks may still take. */
const GRACE_MS = 60;

const OUT_OF_TIME = 'It was stopped while its answer was being checked in exact arithmetic.';
const UNDECIDED =
  'The answer turns on the last digits of numbers that a computer has rounded. Round them to twelve digits or fewer.';

const checkpoint = (): Checkpoint => ({ task: 'Checking in exact arithmetic', done: 0, total: Infinity });
const check = <Result>(work: Work<Result>): Steps<Result | undefined> =>
  untilStopped(work, checkpoint, GRACE_MS);

export function readEpsilon({ epsilon = 0 }: FlowOptions): number {
  if (typeof epsilon === 'number' && epsilon >= 0) return epsilon;
  throw new InputError(`epsilon is ${quote(epsilon)}. Give a number, zero or more.`);
}

function startOf(network: Network, { start }: FlowOptions): Start | undefined {
  // An infeasible result has no plan, and may still be passed on in a loop of warm starts.
  const hasPlan = start !== undefined && !(start?.intensities?.length === 0 && 'status' in start);
  return hasPlan ? readStart(network, start, 'start') : undefined;
}

function* bestSoFar(network: Network, { bests }: Search): Steps<Answer> {
  bests.offerPlan();
  const proven = yield* check(provenSoFar(network, bests));
  return proven ?? screenedSoFar(network, bests);
}

/** From the search's verdict to one that is proven, or else to the best plan so far. */
function* conclude(
  network: Network,
  search: Search,
  verdict: Verdict,
  wantsFractions: boolean,
): Steps<Passed & { answer: Answer }> {
  const { simplex } = search;
  if (verdict === 'stopped' && !search.isLost) return { answer: yield* bestSoFar(network, search) };
  if (verdict === 'close enough' && simplex.gap() > 0) {
    const answer = yield* bestSoFar(network, search);
    if (answer.objective - answer.lowerBound <= search.epsilon) return { answer };
    // The gap was small only in doubles.
    search.epsilon = 0;
    return yield* conclude(network, search, yield* optimise(search), wantsFractions);
  }
  const evidence = evidenceOf(network, simplex);
  const passed = yield* check(passGate(network, { verdict, simplex, evidence }, wantsFractions));
  if (passed?.answer) return { ...passed, answer: passed.answer };
  return { answer: { ...(yield* bestSoFar(network, search)), reason: passed ? UNDECIDED : OUT_OF_TIME } };
}

/** The result, and the exact proof behind it if one was made. `simplex` is a parameter so that tests can set its patience. */
export function* solveWithProof(
  network: Network,
  options: FlowOptions,
  simplex = new Simplex(new Model(network)),
): Steps<{ result: FlowResult; proof?: Proof }> {
  const epsilon = readEpsilon(options);
  const pricing = oneOf(options.pricing ?? 'block', Object.keys(PRICING_RULES) as PricingName[], 'pricing');
  const start = startOf(network, options);
  const search = new Search(network, simplex, PRICING_RULES[pricing](simplex), epsilon);
  const tracer = (simplex.observer = options.trace ? new Tracer(network, search) : undefined);

  const verdict = yield* runPhases(search, start);
  const { answer, proof } = yield* conclude(network, search, verdict, options.exact === true);

  // The bounds on the way were worked out in doubles, and must not claim more than has been proven.
  for (const entry of search.history) entry.lowerBound = Math.min(entry.lowerBound, answer.lowerBound);
  const result: FlowResult = {
    ...orStart(network, answer, start?.values),
    kind: 'flow.result',
    integer: false,
    pivots: simplex.pivots,
    degeneratePivots: simplex.degeneratePivots,
    history: search.history,
    ...(tracer && { trace: { pivots: tracer.pivots, last: supportState(network, simplex) } }),
    problem: network.problem,
  };
  return { result, proof };
}

export function* solveLinear(network: Network, options: FlowOptions, simplex?: Simplex): Steps<FlowResult> {
  return (yield* solveWithProof(network, options, simplex)).result;
}

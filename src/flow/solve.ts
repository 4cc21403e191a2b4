import type { Steps } from '../driver';
import { oneOf } from '../input/checks';
import { InputError, quote } from '../input/errors';
import { diagnoseConstraints, diagnoseNetwork, diagnoseUnbounded } from './diagnosis';
import { Model } from './model';
import type { Network } from './network';
import { runPhases } from './phases';
import { PRICING_RULES, type PricingName } from './pricing';
import type { FlowStart } from './problem';
import { type FlowResult, currentValues, dualFields, noPlan, planFields, supportOf } from './result';
import { Search } from './search';
import { Simplex } from './simplex';
import { readStart } from './start';
import { Tracer, supportState } from './trace';

export interface FlowOptions {
  /** How to choose the entering element: 'block' (the default), 'dantzig', 'first', 'candidates' or 'steepest'. */
  pricing?: PricingName;
  /** Stops once the plan is proven to cost at most this much more than the optimum. */
  epsilon?: number;
  /** An earlier result, or any plan, to start from. */
  start?: FlowStart;
  /** Asks for whole flows and intensities, by HiGHS. */
  integer?: boolean;
  /** Records each pivot of a small network, for plot.pivots. */
  trace?: boolean;
}

/** `simplex` is a parameter so that tests can set its patience. */
export function* solveLinear(
  network: Network,
  options: FlowOptions,
  simplex = new Simplex(new Model(network)),
): Steps<FlowResult> {
  const { epsilon = 0 } = options;
  if (typeof epsilon !== 'number' || !(epsilon >= 0))
    throw new InputError(`epsilon is ${quote(epsilon)}. Give a number, zero or more.`);
  const pricing = oneOf(options.pricing ?? 'block', Object.keys(PRICING_RULES) as PricingName[], 'pricing');
  // An infeasible result has no plan, and may still be passed on in a loop of warm starts.
  const hasPlan =
    options.start !== undefined && !(options.start?.intensities?.length === 0 && 'status' in options.start);
  const start = hasPlan ? readStart(network, options.start!, 'start') : undefined;
  const search = new Search(simplex, PRICING_RULES[pricing](simplex), epsilon);
  const tracer = (simplex.observer = options.trace ? new Tracer(network, search) : undefined);

  const verdict = yield* runPhases(search, start);

  const { objective, lowerBound, history } = search;
  const plan = planFields(network, currentValues(network, simplex));
  const common = {
    kind: 'flow.result',
    integer: false,
    pivots: simplex.pivots,
    degeneratePivots: simplex.degeneratePivots,
    history,
    ...(tracer && { trace: { pivots: tracer.pivots, last: supportState(network, simplex) } }),
    problem: network.problem,
  } as const;
  const planless = { objective: Infinity, lowerBound: Infinity, ...noPlan(), ...common };
  switch (verdict) {
    case 'network infeasible':
      return { status: 'infeasible', ...planless, ...diagnoseNetwork(network, simplex) };
    case 'constraints infeasible':
      return { status: 'infeasible', ...planless, ...diagnoseConstraints(network, simplex, plan.totals) };
    case 'stopped infeasible':
      return { status: 'unknown', ...planless, lowerBound, potentials: [], multipliers: [] };
    case 'unbounded':
      return {
        status: 'unbounded',
        objective: -Infinity,
        lowerBound: -Infinity,
        ...plan,
        potentials: [],
        multipliers: [],
        ...diagnoseUnbounded(network, simplex),
        ...common,
      };
    default: {
      const isOptimal = verdict === 'optimal' || simplex.gap() === 0;
      const bound = isOptimal ? objective : Math.min(objective, lowerBound);
      return {
        status: isOptimal ? 'optimal' : 'feasible',
        objective,
        lowerBound: bound,
        ...plan,
        ...dualFields(simplex),
        support: supportOf(network, simplex),
        ...common,
      };
    }
  }
}

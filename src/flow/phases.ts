// From the first support to a verdict. The network is made feasible first, and then the side constraints.
//
// Each time, artificials are first given a price beside the true costs, which usually ends near the optimum.
// That is only a short cut: no verdict rests on the price. If artificials remain, they alone are minimised,
// and only that phase can find the problem infeasible. Only the last phase can find it unbounded.
import type { Steps } from '../driver';
import { balanceNetwork } from './balance';
import { areConstraintsMet, meetConstraints } from './constraints';
import { estimateMultipliers } from './lagrangian';
import type { Search } from './search';
import { type Start, startExtra } from './start';

export type Verdict =
  | 'optimal'
  | 'unbounded'
  | 'close enough'
  | 'stopped'
  | 'stopped infeasible'
  | 'network infeasible'
  | 'constraints infeasible';

export function* runPhases(search: Search, start?: Start): Steps<Verdict> {
  const { simplex, epsilon } = search;
  const { model } = simplex;
  const balanced = yield* balanceNetwork(search, start);
  if (balanced !== 'feasible') return balanced === 'stopped' ? 'stopped infeasible' : 'network infeasible';
  let guess;
  // The optimum without the constraints is a bound, and the cheapest start for them.
  if (!start && model.constraintCount > 0) {
    simplex.setCosts(1);
    const ending = yield* search.pivotUntil(() => (search.review(false), false));
    if (ending === 'stopped') return 'stopped infeasible';
    if (ending === 'optimal' && !model.isSmall) guess = yield* estimateMultipliers(search);
    if (guess === 'stopped') return 'stopped infeasible';
  }
  for (let wanted = start?.extra; ; wanted = [], guess = undefined) {
    if (model.constraintCount > 0) {
      startExtra(simplex, wanted);
      const met = yield* meetConstraints(search, guess);
      if (met !== 'feasible') return met === 'stopped' ? 'stopped infeasible' : 'constraints infeasible';
    }
    search.phase = 'optimising';
    simplex.setCosts(1);
    const ending = yield* search.pivotUntil(() => search.review(true) <= epsilon && epsilon > 0);
    if (search.restarts === 0 || areConstraintsMet(simplex))
      return ending === 'enough' ? 'close enough' : ending;
  }
}

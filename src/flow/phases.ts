// From the first support to a verdict. The network is made feasible first, and then the side constraints.
//
// Each time, artificials are first given a price beside the true costs, which usually ends near the optimum.
// That is only a short cut: no verdict rests on the price. If artificials remain, they alone are minimised,
// and only that phase can find the problem infeasible. Only the last phase can find it unbounded.
import type { Checkpoint, Steps } from '../driver';
import { formatScalar } from '../exact/format';
import { NONE } from './forest';
import { HELD } from './plan';
import { type Pricing, lowestViolator } from './pricing';
import type { Simplex } from './simplex';
import { type Start, startExtra, startForest } from './start';

export type Verdict =
  | 'optimal'
  | 'unbounded'
  | 'close enough'
  | 'stopped'
  | 'stopped infeasible'
  | 'network infeasible'
  | 'constraints infeasible';
export type Phase = 'balancing the network' | 'meeting the constraints' | 'optimising';

export interface FlowProgress {
  pivots: number;
  /** The cost of the plan at that time. */
  objective: number;
  /** No feasible plan costs less; -Infinity while nothing is known. */
  lowerBound: number;
  /** Whether the plan was feasible. */
  feasible: boolean;
}

type Ending = 'optimal' | 'unbounded' | 'enough' | 'stopped';

const STEP_MS = 5;
const MOST_RESTARTS = 20;
/**
 * The price of a constraint's artificial doubles between these multiples of a typical one. It starts low, since a price
 * far above the true multiplier rebuilds the whole forest, and then again on the way back. A small network starts at 1.
 */
const [LEAST_PRICE, MOST_PRICE] = [2 ** -8, 2 ** 14];
const SMALL_SIZE = 500;

export class Phases {
  phase: Phase = 'balancing the network';
  readonly history: FlowProgress[] = [];
  /** In the user's units. */
  lowerBound = -Infinity;
  private restarts = 0;
  /** Pivots between passes over all elements, so that those add only a constant to each pivot. */
  private readonly pivotsPerReview: number;

  constructor(
    private readonly simplex: Simplex,
    private readonly pricing: Pricing,
    private readonly epsilon: number,
  ) {
    const { size } = simplex.model;
    this.pivotsPerReview = size <= SMALL_SIZE ? 1 : Math.ceil(size / (epsilon > 0 ? 256 : 32));
  }

  get objective(): number {
    return this.simplex.plan.objective() / this.objectiveFactor;
  }

  private get objectiveFactor(): number {
    return this.simplex.model.costUnit.factor * this.simplex.model.flowUnit.factor;
  }

  *run(start?: Start): Steps<Verdict> {
    const { simplex } = this;
    startForest(simplex, start);
    simplex.reprice();
    const balanced = yield* this.balanceNetwork();
    if (balanced !== 'feasible') return balanced === 'stopped' ? 'stopped infeasible' : 'network infeasible';
    // The optimum without the constraints is a bound, and the cheapest start for them.
    if (!start && simplex.model.constraintCount > 0) {
      this.setCosts(1);
      if ((yield* this.pivotUntil(() => (this.review(false), false))) === 'stopped')
        return 'stopped infeasible';
    }
    for (let wanted = start?.extra; ; wanted = []) {
      if (simplex.model.constraintCount > 0) {
        startExtra(simplex, wanted);
        const met = yield* this.meetConstraints();
        if (met !== 'feasible') return met === 'stopped' ? 'stopped infeasible' : 'constraints infeasible';
      }
      this.phase = 'optimising';
      this.setCosts(1);
      const ending = yield* this.pivotUntil(() => this.review(true) <= this.epsilon && this.epsilon > 0);
      if (this.restarts === 0 || this.areConstraintsMet())
        return ending === 'enough' ? 'close enough' : ending;
    }
  }

  private *balanceNetwork(): Steps<'feasible' | 'infeasible' | 'stopped'> {
    const { model, plan } = this.simplex;
    if (!this.isBalanced()) {
      const price = (model.ground + 1) * (this.largestCost() || 1);
      // Where all supplies are fixed, what is left over equals what is lacking, and pricing one of them is enough.
      const isClosed = model.tail.every(
        (tail, element) =>
          element >= model.firstSlack || (tail !== model.ground && model.head[element] !== model.ground),
      );
      this.setCosts(1, (artificial) =>
        artificial < model.firstNodeArtificial || (isClosed && model.head[artificial] === model.ground)
          ? 0
          : price,
      );
      if ((yield* this.pivotUntil(() => this.isBalanced())) === 'stopped') return 'stopped';
    }
    if (!this.isBalanced()) {
      this.setCosts(0, (artificial) => (artificial < model.firstNodeArtificial ? 0 : 1));
      if ((yield* this.pivotUntil(() => this.isBalanced())) === 'stopped') return 'stopped';
      if (!this.isBalanced()) return 'infeasible';
    }
    model.upper.fill(0, model.firstNodeArtificial);
    plan.value.fill(0, model.firstNodeArtificial);
    return 'feasible';
  }

  private *meetConstraints(): Steps<'feasible' | 'infeasible' | 'stopped'> {
    const { model, plan } = this.simplex;
    this.phase = 'meeting the constraints';
    const priced = (price: number) => (artificial: number) =>
      artificial < model.firstNodeArtificial ? price : 0;
    const typical = this.typicalPrice();
    for (
      let times = model.size > SMALL_SIZE ? LEAST_PRICE : 1;
      times <= MOST_PRICE && !this.areConstraintsMet();
      times *= 2
    ) {
      this.setCosts(1, priced(times * typical));
      // With a price on them the constraints are only relaxed, so the bound holds for the real problem too.
      if ((yield* this.pivotUntil(() => (this.review(false), this.areConstraintsMet()))) === 'stopped')
        return 'stopped';
    }
    if (!this.areConstraintsMet()) {
      this.setCosts(0, priced(1));
      if ((yield* this.pivotUntil(() => this.areConstraintsMet())) === 'stopped') return 'stopped';
      if (!this.areConstraintsMet()) return 'infeasible';
    }
    for (let artificial = model.firstArtificial; artificial < model.firstNodeArtificial; artificial++) {
      [model.upper[artificial], plan.value[artificial], plan.state[artificial]] = [0, 0, HELD];
    }
    return 'feasible';
  }

  /** `isEnough` is asked at each review, and at the end. */
  private *pivotUntil(isEnough: () => boolean): Steps<Ending> {
    const { simplex } = this;
    let [isFresh, sinceReview, stepEnd] = [true, this.pivotsPerReview, 0];
    for (;;) {
      if (simplex.isSingular) this.restart();
      if (sinceReview >= this.pivotsPerReview) {
        sinceReview = 0;
        if (!isFresh && !simplex.potentials.areExact) simplex.refresh();
        if (!simplex.isSingular && isEnough()) return 'enough';
        continue;
      }
      const entering = simplex.isStalling ? lowestViolator(simplex) : this.pricing();
      if (entering !== NONE && performance.now() >= stepEnd) {
        if (yield this.checkpoint()) return (simplex.refresh(), isEnough(), 'stopped');
        stepEnd = performance.now() + STEP_MS;
      }
      const outcome = entering === NONE ? 'optimal' : simplex.pivot(entering);
      if (outcome === 'moved') {
        isFresh = false;
        sinceReview++;
      } else if (!isFresh) {
        // A verdict counts only on numbers computed afresh.
        simplex.refresh();
        isFresh = true;
      } else if (outcome !== 'spurious') {
        isEnough();
        return outcome;
      }
    }
  }

  /** Rounding has made Λ_W singular. Its elements stay where they are, outside the support, and slacks replace them. */
  private restart(): void {
    if (++this.restarts > MOST_RESTARTS)
      throw new Error(
        'The side constraints are too close to dependent for double precision. Rescale them, or remove near copies.',
      );
    startExtra(this.simplex);
  }

  /** Records the objective and the bound, and returns the gap between them. */
  private review(feasible: boolean): number {
    const { simplex, history, objective } = this;
    const { cost, firstArtificial, firstNodeArtificial } = simplex.model;
    let penalty = 0;
    for (let artificial = firstArtificial; artificial < firstNodeArtificial; artificial++)
      penalty += cost[artificial] * simplex.plan.value[artificial];
    this.lowerBound = Math.max(this.lowerBound, objective + (penalty - simplex.gap()) / this.objectiveFactor);
    if (history.at(-1)?.pivots === simplex.pivots) history.pop();
    history.push({
      pivots: simplex.pivots,
      objective,
      lowerBound: feasible ? Math.min(objective, this.lowerBound) : this.lowerBound,
      feasible,
    });
    return objective - this.lowerBound;
  }

  private checkpoint(): Checkpoint {
    const { history, simplex } = this;
    const cost = history.length ? `, cost ${formatScalar(history[history.length - 1].objective)}` : '';
    const curves = (): Record<string, number[]> => ({
      objective: history.map(({ objective }) => objective),
      bound: history.map(({ lowerBound }) => lowerBound),
    });
    return {
      task: `Simplex, ${this.phase}`,
      done: simplex.pivots,
      total: Infinity,
      detail: `${simplex.pivots.toLocaleString('en-US')} pivots${cost}`,
      curves,
    };
  }

  private setCosts(weight: 0 | 1, artificialCost: (artificial: number) => number = () => 0): void {
    const { cost, trueCost, firstArtificial, size } = this.simplex.model;
    if (weight) cost.set(trueCost);
    else cost.fill(0);
    for (let artificial = firstArtificial; artificial < size; artificial++)
      cost[artificial] = artificialCost(artificial);
    this.simplex.reprice();
  }

  private largestCost(): number {
    return this.simplex.model.trueCost.reduce((most, cost) => Math.max(most, Math.abs(cost)), 0);
  }

  /** Costs per use, on average: the order of magnitude of a multiplier. */
  private typicalPrice(): number {
    const { trueCost, uses, firstSlack } = this.simplex.model;
    const meanSize = (values: Float64Array): number =>
      values.reduce((total, value) => total + Math.abs(value), 0) / values.length || 1;
    return Math.ceil(meanSize(trueCost.subarray(0, firstSlack)) / meanSize(uses.amount));
  }

  /** Whole flows leave no doubt. Others may miss by the rounding error of adding up the supplies. */
  private isBalanced(): boolean {
    const { model, plan } = this.simplex;
    let [left, scale, areWhole] = [0, 0, model.flowUnit.isWhole];
    for (let artificial = model.firstNodeArtificial; artificial < model.size; artificial++)
      left += Math.abs(plan.value[artificial]);
    if (left === 0) return true;
    for (const supply of model.supply) scale += Math.abs(supply);
    for (let element = 0; element < model.firstSlack; element++) {
      scale += Math.abs(plan.value[element]);
      areWhole &&= Number.isInteger(plan.value[element]);
    }
    return !(areWhole && scale < 2 ** 53) && left <= 1e-14 * scale;
  }

  private areConstraintsMet(): boolean {
    const { model, plan } = this.simplex;
    const scales = new Float64Array(model.constraintCount);
    const { start, row, amount } = model.uses;
    for (let element = 0; element < model.firstArtificial; element++) {
      if (plan.value[element] === 0) continue;
      for (let at = start[element]; at < start[element + 1]; at++)
        scales[row[at]] += Math.abs(amount[at] * plan.value[element]);
    }
    return scales.every((scale, p) => plan.value[model.firstArtificial + p] <= 1e-9 + 1e-12 * scale);
  }
}

// The cheapest feasible plan and the best bound that a search has passed, for the case that it is stopped.
// On the way to the side constraints a plan can be feasible by chance, and then be left again.
import { type SimplexEvidence, evidenceOf } from './evidence';
import type { Network } from './network';
import type { Simplex } from './simplex';

/** This only picks the plans that are worth keeping. They are checked properly before they are returned. */
const NEARLY = 1e-9;

export class Bests {
  plan?: SimplexEvidence;
  bound?: SimplexEvidence;
  /** Whether the bound's multipliers are only guesses, and do not belong to its support. */
  isBoundGuessed = false;
  private leastCost = Infinity;

  constructor(
    private readonly network: Network,
    private readonly simplex: Simplex,
  ) {}

  keepBound(chargedPrices?: Float64Array): void {
    this.bound = evidenceOf(this.network, this.simplex, chargedPrices);
    this.isBoundGuessed = chargedPrices !== undefined;
  }

  /** Keeps the simplex's plan if it seems feasible, and is the cheapest yet. */
  offerPlan(): void {
    if (!this.seemsFeasible()) return;
    const cost = this.simplex.plan.objective();
    if (!(cost <= this.leastCost)) return;
    this.leastCost = cost;
    this.plan = evidenceOf(this.network, this.simplex);
  }

  private seemsFeasible(): boolean {
    const { model, plan } = this.simplex;
    const { lower, upper, firstSlack, firstNodeArtificial } = model;
    const isWithinLimits = (total: number, row: number): boolean =>
      Math.max(lower[firstSlack + row] - total, total - upper[firstSlack + row]) <=
      NEARLY * (1 + Math.abs(total));
    return (
      (model.constraintCount === 0 || plan.constraintTotals(firstSlack).every(isWithinLimits)) &&
      plan.value.subarray(firstNodeArtificial).every((left) => Math.abs(left) <= NEARLY)
    );
  }
}

// A proof's exact numbers as the fields of a result: each as the nearest double, and on request as a fraction.
import type { Fraction } from 'mathjs';
import { toDouble } from '../exact/decimal';
import { ROUNDING } from '../exact/rounding';
import { type Ratio, fraction, toRatio } from '../exact/scalar';
import type { Work } from '../work';
import { diagnoseUnbounded } from './diagnosis';
import { explainInfeasibility } from './infeasible';
import type { Network } from './network';
import { nearValues } from './proof/leeway';
import { STRICT_TOLERANCE, costOf, planProblems } from './proof/own-terms';
import type { Prices } from './proof/prices';
import type { Proof } from './proof/prove';
import { withoutCrumbs } from './proof/tidy';
import type { Amounts, WholeModel } from './proof/whole-model';
import { type Answer, type ExactFlow, type PlanFields, planFields, supportOf, toArray } from './result';

const DATA_ROUNDING = { ofLong: ROUNDING, ofShort: 0 };

/** Rounded data leave crumbs of flow even in exact arithmetic. They are not shown if the plan is as good without them. */
function tidied(network: Network, values: Float64Array, objective: number): [Float64Array, number] {
  const swept = withoutCrumbs(network, values, () => true);
  const cost = costOf(network, swept, DATA_ROUNDING);
  const isAsGood =
    swept.some((value, at) => value !== values[at]) &&
    Math.abs(objective - cost.total) <= cost.allowance &&
    planProblems(network, swept, STRICT_TOLERANCE).length === 0;
  const shown = isAsGood ? swept : values;
  const { total, allowance } = isAsGood ? cost : costOf(network, values, DATA_ROUNDING);
  return [shown, Math.abs(objective - total) <= allowance ? objective : total + 0];
}

export function provenPlan(model: WholeModel, plan: Amounts): PlanFields & { objective: number } {
  const { network, firstSlack } = model;
  const totals = network.limits.map(({ min, max }, row) =>
    Math.min(max, Math.max(min, toDouble(model.ratioOf(plan, firstSlack + row)))),
  );
  const near = nearValues(model, plan);
  const cost = toDouble(model.totalCost(plan));
  const [values, objective] = model.hasLongNumbers ? tidied(network, near, cost) : [near, cost];
  return { objective, ...planFields(network, values, totals) };
}

export function* exactFields(model: WholeModel, plan: Amounts, prices?: Prices): Work<ExactFlow> {
  const { arcCount, ground, limits, supply, variableNodes } = model.network;
  const toFraction = ({ numerator, denominator }: Ratio): Fraction => fraction(numerator, denominator);
  const zero = fraction(0n, 1n);
  function* listOf(count: number, ratioAt: (at: number) => Ratio): Work<Fraction[]> {
    const list: Fraction[] = [];
    for (let at = 0; at < count; at++) {
      const ratio = ratioAt(at);
      list.push(ratio.numerator === 0n ? zero : toFraction(ratio));
      if (at % 64 === 0) yield;
    }
    return list;
  }
  const elementOf = new Map(variableNodes.map((node, at) => [node, arcCount + at]));
  return {
    objective: toFraction(model.totalCost(plan)),
    flows: yield* listOf(arcCount, (arc) => model.ratioOf(plan, arc)),
    intensities: yield* listOf(ground, (node) =>
      elementOf.has(node) ? model.ratioOf(plan, elementOf.get(node)!) : toRatio(supply[node]),
    ),
    potentials: prices ? yield* listOf(ground, (node) => prices.potentialRatio(node)) : [],
    multipliers: prices ? yield* listOf(limits.length, (row) => prices.multiplierRatio(row)) : [],
    totals: yield* listOf(limits.length, (row) => model.ratioOf(plan, model.firstSlack + row)),
  };
}

function* verdictOf(proof: Proof, wantsFractions: boolean): Work<Answer | undefined> {
  const { model, basis, outside } = proof.simplex;
  const { network } = model;
  if (proof.status === 'unknown' || proof.status === 'feasible') return undefined;
  if (proof.status === 'infeasible') {
    const values = nearValues(model, yield* basis.planFor(outside));
    return yield* explainInfeasibility(network, proof.prices, { values, basis: basis.tree.columns });
  }
  const plan = provenPlan(model, proof.plan);
  yield;
  if (proof.status === 'unbounded') {
    const endless = { objective: -Infinity, lowerBound: -Infinity, potentials: [], multipliers: [] };
    return {
      status: 'unbounded',
      ...plan,
      ...endless,
      ...diagnoseUnbounded(model, proof.ray, proof.entering),
    };
  }
  return {
    status: 'optimal',
    ...plan,
    lowerBound: plan.objective,
    potentials: toArray(proof.prices.nearPotentials.subarray(0, network.ground)),
    multipliers: toArray(proof.prices.nearMultipliers),
    support: supportOf(network, Int32Array.from(basis.columns)),
    ...(wantsFractions && { exact: yield* exactFields(model, proof.plan, proof.prices) }),
  };
}

/** Undefined unless it proves the problem optimal, infeasible or unbounded. */
export function* provenAnswer(proof: Proof, wantsFractions: boolean): Work<Answer | undefined> {
  const answer = yield* verdictOf(proof, wantsFractions);
  const exactPivots = proof.simplex.pivots;
  return answer && exactPivots > 0 ? { ...answer, exactPivots } : answer;
}

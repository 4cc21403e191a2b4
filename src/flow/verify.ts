// Checks a result against the problem by linear programming duality. It shares no code with the simplex.
import { formatScalar } from '../exact/format';
import { largestMagnitude } from '../exact/magnitude';
import type { Network } from './network';
import { arcName } from './problem';
import type { FlowResult, Ray } from './result';

export interface Verification {
  kind: 'flow.verification';
  /** Every claim that could be checked holds. */
  valid: boolean;
  /** The result has a plan, and it meets (2) to (4). */
  feasible: boolean;
  /** The plan is feasible, and its potentials and multipliers prove that none is cheaper. */
  optimal: boolean;
  /** The plan's cost, added up again. */
  objective: number;
  /** The lower bound that the potentials and multipliers prove. */
  dualBound: number;
  /** What does not hold; the first twenty. */
  problems: string[];
  /** What could not be checked. */
  notes: string[];
}

export type Claim = Partial<
  Pick<
    FlowResult,
    'status' | 'objective' | 'potentials' | 'multipliers' | 'ray' | 'integer' | 'infeasibility'
  >
>;

/** A sum that knows the size of its terms, against which rounding error is judged. */
class Sum {
  total = 0;
  size = 0;

  add(term: number): this {
    this.total += term;
    this.size += Math.abs(term);
    return this;
  }
}

function nameOf({ problem, arcCount, variableNodes }: Network, element: number): string {
  return element < arcCount
    ? `arcs[${element}] (${arcName(problem.arcs[element])})`
    : `node ${problem.nodes[variableNodes[element - arcCount]].id}`;
}

/** How values by element break (2) to (4). For a ray, supplies and all finite bounds count as zero. */
export function planProblems(
  network: Network,
  values: Float64Array,
  tolerance: number,
  isRay = false,
): string[] {
  const { tail, head, lower, upper, uses, supply, limits, problem } = network;
  const problems: string[] = [];
  // Rounding in one part of the network reaches the others through the balance equations.
  const floor = tolerance * 1e-4 * largestMagnitude(values);
  const check = (
    name: () => string,
    { total, size }: { total: number; size: number },
    least: number,
    most: number,
  ): void => {
    const [low, high] = [least, most].map((bound) => (isRay && Number.isFinite(bound) ? 0 : bound));
    const slack = tolerance * size + floor;
    if (total >= low - slack && total <= high + slack) return;
    problems.push(
      `${name()} is ${formatScalar(total)}, not ${low === high ? formatScalar(low) : total < low ? `at least ${formatScalar(low)}` : `at most ${formatScalar(high)}`}.`,
    );
  };
  const [outflows, totals] = [
    Array.from({ length: supply.length + 1 }, () => new Sum()),
    limits.map(() => new Sum()),
  ];
  values.forEach((value, element) => {
    check(
      () => nameOf(network, element),
      { total: value, size: Math.abs(value) },
      lower[element],
      upper[element],
    );
    outflows[tail[element]].add(value);
    outflows[head[element]].add(-value);
    for (let at = uses.start[element]; at < uses.start[element + 1]; at++) {
      totals[uses.row[at]].add(uses.amount[at] * value).size +=
        (Math.abs(uses.amount[at]) * floor) / tolerance;
    }
  });
  supply.forEach((amount, node) =>
    check(() => `The balance of node ${problem.nodes[node].id}`, outflows[node], amount, amount),
  );
  limits.forEach(({ min, max }, row) =>
    check(() => `The total of ${problem.constraints[row].name}`, totals[row], min, max),
  );
  return problems;
}

/**
 * The Lagrangian bound: Σ u·supply, plus the least that each estimate and multiplier gives within its bounds.
 * A price that is only rounding error is taken at the plan's own value, since it must not meet a huge bound.
 */
function dualBound(
  network: Network,
  { potentials, multipliers = [] }: Claim,
  tolerance: number,
  values?: Float64Array,
): Sum {
  const { tail, head, cost, lower, upper, uses, supply, limits } = network;
  const bound = new Sum();
  if (potentials?.length !== supply.length || multipliers.length !== limits.length)
    return bound.add(-Infinity);
  // Without a plan the costs are left out, and a bound above zero proves that there can be none.
  const estimates = Array.from(cost, (own, element) =>
    new Sum()
      .add(values ? own : 0)
      .add(-(potentials[tail[element]] ?? 0))
      .add(potentials[head[element]] ?? 0),
  );
  const [totals, largestUses] = [limits.map(() => 0), limits.map(() => 0)];
  estimates.forEach((estimate, element) => {
    for (let at = uses.start[element]; at < uses.start[element + 1]; at++) {
      const [row, amount] = [uses.row[at], uses.amount[at]];
      estimate.add(-multipliers[row] * amount);
      totals[row] += amount * (values?.[element] ?? 0);
      largestUses[row] = Math.max(largestUses[row], Math.abs(amount));
    }
  });
  const noise =
    tolerance *
    1e-2 *
    largestMagnitude([...potentials, ...multipliers.map((multiplier, row) => multiplier * largestUses[row])]);
  const addLeast = (price: number, isNoise: boolean, low: number, high: number, own = 0): void =>
    void bound.add(price && price * (isNoise ? Math.min(high, Math.max(low, own)) : price > 0 ? low : high));
  supply.forEach((amount, node) => bound.add(amount * potentials[node]));
  estimates.forEach(({ total }, element) =>
    addLeast(total, Math.abs(total) <= noise, lower[element], upper[element], values?.[element]),
  );
  limits.forEach(({ min, max }, row) =>
    addLeast(
      multipliers[row],
      largestUses[row] > 0 && Math.abs(multipliers[row]) * largestUses[row] <= noise,
      min,
      max,
      totals[row],
    ),
  );
  return bound;
}

function costOf({ cost }: Network, values: Float64Array): Sum {
  return values.reduce((sum, value, element) => sum.add(value * cost[element]), new Sum());
}

function rayProblems(network: Network, ray: Ray | undefined, tolerance: number): string[] {
  if (!ray) return ['The result is called unbounded, but has no ray.'];
  const rates = new Float64Array(network.cost.length);
  for (const { arc, rate } of ray.arcs) rates[arc] += rate;
  for (const { node, rate } of ray.nodes)
    rates[network.arcCount + network.variableNodes.indexOf(node)] += rate;
  const problems = planProblems(network, rates, tolerance, true).map(
    (problem) => `Along the ray: ${problem}`,
  );
  return costOf(network, rates).total < 0 ? problems : [...problems, 'The ray does not lower the cost.'];
}

function verification(fields: Omit<Verification, 'kind' | 'valid'>): Verification {
  return {
    kind: 'flow.verification',
    valid: fields.problems.length === 0,
    ...fields,
    problems: fields.problems.slice(0, 20),
  };
}

export function verifyPlanless(network: Network, claim: Claim, tolerance: number): Verification {
  const none = {
    feasible: false,
    optimal: false,
    objective: Infinity,
    dualBound: -Infinity,
    problems: [],
    notes: [],
  };
  if (claim.status === 'unknown')
    return verification({ ...none, notes: ['The result has no plan, and claims nothing.'] });
  if (claim.integer && claim.infeasibility?.cause === 'integrality')
    return verification({
      ...none,
      notes: ['That no whole plan exists rests on HiGHS, and was not checked.'],
    });
  const { total, size } = dualBound(network, claim, tolerance);
  if (total > 1e-15 * size) return verification({ ...none, dualBound: Infinity });
  return verification({
    ...none,
    problems: ['The potentials and multipliers do not prove that there is no plan.'],
  });
}

export function verifyPlan(
  network: Network,
  values: Float64Array,
  claim: Claim,
  tolerance: number,
): Verification {
  const problems = planProblems(network, values, tolerance);
  const fractional = claim.integer ? values.findIndex((value) => !Number.isInteger(value)) : -1;
  if (fractional >= 0)
    problems.push(`${nameOf(network, fractional)} is ${values[fractional]}, not a whole number.`);
  const feasible = problems.length === 0;
  const [cost, bound] = [costOf(network, values), dualBound(network, claim, tolerance, values)];
  const optimal =
    feasible &&
    Number.isFinite(bound.total) &&
    cost.total - bound.total <= tolerance * (cost.size + 1e-2 * bound.size);

  const notes: string[] = [];
  if (claim.status === 'unbounded') {
    problems.push(...rayProblems(network, claim.ray, tolerance));
  } else if (
    claim.objective !== undefined &&
    !(
      Math.abs(claim.objective - cost.total) <=
      tolerance * (cost.size + 1e-2 * largestMagnitude(network.cost))
    )
  ) {
    problems.push(
      `The objective is given as ${formatScalar(claim.objective)}, but the plan costs ${formatScalar(cost.total)}.`,
    );
  }
  if (claim.status === 'optimal' && feasible && !optimal) {
    if (claim.integer) notes.push('That no whole plan is cheaper rests on HiGHS, and was not checked.');
    else
      problems.push(
        `The plan is called optimal at ${formatScalar(cost.total)}, but its potentials and multipliers prove only ${formatScalar(bound.total)}.`,
      );
  }
  return verification({ feasible, optimal, objective: cost.total, dualBound: bound.total, problems, notes });
}

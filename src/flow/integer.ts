// Whole flows under side constraints are NP-hard to find, so HiGHS does it. The simplex runs first: it explains
// an infeasible model, and where its optimum is already whole it has a proof that flow.verify can check.
import type { ModelData } from 'highs';
import type { Steps } from '../driver';
import { solveMip } from '../mip/solve';
import type { Network } from './network';
import { type FlowResult, noPlan, planFields } from './result';
import { type FlowOptions, solveLinear } from './solve';
import { readPlan } from './start';
import { USUAL_TOLERANCE, planProblems } from './proof/own-terms';

function mipModel(network: Network, costs: Float64Array): ModelData {
  const { tail, head, lower, upper, uses, supply, limits, ground } = network;
  const [starts, indices, values]: number[][] = [[0], [], []];
  const add = (row: number, value: number): void => void (indices.push(row), values.push(value));
  for (let element = 0; element < tail.length; element++) {
    if (tail[element] !== head[element]) {
      if (tail[element] !== ground) add(tail[element], 1);
      if (head[element] !== ground) add(head[element], -1);
    }
    for (let at = uses.start[element]; at < uses.start[element + 1]; at++)
      add(ground + uses.row[at], uses.amount[at]);
    starts.push(indices.length);
  }
  const [numRows, numCols] = [ground + limits.length, tail.length];
  return {
    numRows,
    numCols,
    colCost: costs,
    colLower: lower.map(Math.ceil),
    colUpper: upper.map(Math.floor),
    rowLower: [...supply, ...limits.map(({ min }) => min)],
    rowUpper: [...supply, ...limits.map(({ max }) => max)],
    matrix: { format: 'csc', numRows, numCols, starts, indices, values },
    integrality: new Int32Array(numCols).fill(1),
  };
}

export function* solveInteger(network: Network, options: FlowOptions): Steps<FlowResult> {
  const relaxed = { ...(yield* solveLinear(network, { ...options, epsilon: 0 })), integer: true };
  if (relaxed.flows.length !== network.arcCount || relaxed.objective === Infinity) return relaxed;
  if (readPlan(network, relaxed, 'result').every(Number.isInteger)) return relaxed;

  const bare = {
    ...relaxed,
    support: undefined,
    potentials: [],
    multipliers: [],
    reason: undefined,
    ray: undefined,
  };
  const planless = { ...bare, ...noPlan('unknown'), objective: Infinity };
  if (relaxed.status === 'feasible') return { ...planless, status: 'unknown' };
  // With an unbounded relaxation, any whole plan makes the problem unbounded.
  const isUnbounded = relaxed.status === 'unbounded';
  const hasWholeValues = network.lower.every((lower, element) => Math.ceil(lower) <= network.upper[element]);
  const {
    status,
    values,
    bound = -Infinity,
  } = hasWholeValues
    ? yield* solveMip(mipModel(network, isUnbounded ? network.cost.map(() => 0) : network.cost), {
        allowedGap: options.epsilon,
      })
    : { status: 'infeasible', values: undefined };
  if (status === 'infeasible') {
    const infeasibility = { cause: 'integrality' as const, nodes: [], arcs: [], constraints: [] };
    return {
      ...planless,
      status,
      lowerBound: Infinity,
      infeasibility,
      reason: 'There are fractional plans, but none in whole numbers.',
    };
  }
  const lowerBound = isUnbounded ? -Infinity : Math.max(relaxed.lowerBound, bound);
  if (!values) return { ...planless, status: 'unknown', lowerBound };

  const whole = values.map((value) => Math.round(value) + 0);
  const [flaw] = planProblems(network, whole, USUAL_TOLERANCE);
  if (flaw)
    throw new Error(
      `HiGHS's plan is whole and feasible only within its tolerance of 1e-6: ${flaw} Rescale the model.`,
    );
  if (isUnbounded) return { ...relaxed, ...planFields(network, whole) };
  const objective = whole.reduce((total, value, element) => total + value * network.cost[element], 0);
  const isOptimal = status === 'optimal' && (!options.epsilon || lowerBound >= objective);
  return {
    ...bare,
    ...planFields(network, whole),
    status: isOptimal ? 'optimal' : 'feasible',
    objective,
    lowerBound: isOptimal ? objective : Math.min(objective, lowerBound),
  };
}

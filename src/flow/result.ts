import type { Status } from '../driver';
import { addUses, type Network } from './network';
import type { FlowElements, FlowProblem, FlowSupport } from './problem';
import type { FlowProgress } from './search';
import type { Simplex } from './simplex';
import type { FlowTrace } from './trace';

/** Why no plan exists. Nodes, arcs and constraints are given by index. */
export interface Infeasibility extends FlowElements {
  /**
   * `imbalance`: these connected nodes' supplies and demands differ by `amount`.
   * `cut`: these nodes must move `amount` more than the arcs at their boundary allow.
   * `constraints`: the network has plans, but none meets all these constraints.
   * `integrality`: there are plans, but none in whole numbers.
   */
  cause: 'imbalance' | 'cut' | 'constraints' | 'integrality';
  amount?: number;
}

/** A change that stays feasible however far it is taken, and lowers the cost. */
export interface Ray {
  /** In the order of the cycle, if it is one. A negative rate runs against the arc. */
  arcs: { arc: number; rate: number }[];
  nodes: { node: number; rate: number }[];
  costPerUnit: number;
}

export interface FlowResult {
  kind: 'flow.result';
  status: Status;
  /** Infinity if there is no plan, and -Infinity if it is unbounded. */
  objective: number;
  lowerBound: number;
  /** By arc. Empty if there is no plan. */
  flows: number[];
  /** By node: a variable node's intensity, and any other's supply. */
  intensities: number[];
  /** By node, the u of formula (12). If the problem is infeasible, these and the multipliers prove it. */
  potentials: number[];
  /** By constraint, the r of formula (12): the shadow price, the change in cost for one more unit of its bound. */
  multipliers: number[];
  /** By constraint, how much the plan uses. */
  totals: number[];
  /** Whether whole numbers were asked for. */
  integer: boolean;
  support?: FlowSupport;
  /** For an infeasible or unbounded problem, the reason in words. */
  reason?: string;
  infeasibility?: Infeasibility;
  ray?: Ray;
  pivots: number;
  degeneratePivots: number;
  history: FlowProgress[];
  trace?: FlowTrace;
  problem: FlowProblem;
}

export type PlanFields = Pick<FlowResult, 'flows' | 'intensities' | 'totals'>;

export const noPlan = (): PlanFields => ({ flows: [], intensities: [], totals: [] });

/** Array.from would go through an iterator, at several times the cost. */
function toArray(values: Float64Array): number[] {
  const list = new Array<number>(values.length);
  for (let at = 0; at < values.length; at++) list[at] = values[at];
  return list;
}

/** From values by element. */
export function planFields(
  { arcCount, variableNodes, supply, limits, uses }: Network,
  values: Float64Array,
): PlanFields {
  const [intensities, totals] = [toArray(supply), new Float64Array(limits.length)];
  variableNodes.forEach((node, at) => (intensities[node] = values[arcCount + at]));
  for (let element = 0; element < values.length && limits.length > 0; element++)
    if (values[element] !== 0) addUses(uses, element, values[element], totals);
  return { flows: toArray(values.subarray(0, arcCount)), intensities, totals: toArray(totals) };
}

/** The simplex's values in the user's units. Adding zero turns −0 into 0. */
export function currentValues({ lower, upper }: Network, { plan, model }: Simplex): Float64Array {
  const { factor, isWhole } = model.flowUnit;
  const values = new Float64Array(lower.length);
  for (let element = 0; element < values.length; element++) {
    const value = plan.value[element];
    if (value === 0 && lower[element] === 0) continue;
    // A value that W's arithmetic left a hair from a whole number is that number.
    const whole = Math.round(value);
    const tidy = Math.abs(value - whole) <= 1e-11 && (isWhole || whole === 0) ? whole : value;
    values[element] = Math.min(upper[element], Math.max(lower[element], tidy / factor)) + 0;
  }
  return values;
}

export function dualFields({ potentials, model }: Simplex): Pick<FlowResult, 'potentials' | 'multipliers'> {
  const { factor } = model.costUnit;
  return {
    potentials: toArray(
      new Float64Array(model.ground).map((_, node) => potentials.ofNode(node) / factor + 0),
    ),
    multipliers: Array.from(
      potentials.multipliers,
      (multiplier, row) => (multiplier * model.rowFactors[row]) / factor + 0,
    ),
  };
}

/** Artificials are left out. */
export function sortElements(
  { arcCount, variableNodes, limits }: Network,
  elements: Int32Array,
): FlowElements {
  const sorted: FlowElements = { arcs: [], nodes: [], constraints: [] };
  const firstSlack = arcCount + variableNodes.length;
  for (const element of elements.filter((element) => element < firstSlack + limits.length).sort()) {
    if (element < arcCount) sorted.arcs.push(element);
    else if (element < firstSlack) sorted.nodes.push(variableNodes[element - arcCount]);
    else sorted.constraints.push(element - firstSlack);
  }
  return sorted;
}

export function supportOf(network: Network, { model, forest, extra, potentials }: Simplex): FlowSupport {
  const { arcs, nodes } = sortElements(network, forest.element.subarray(0, forest.ground));
  const artificialRoots: number[] = [];
  for (let node = 0; node < forest.ground; node++)
    if (forest.element[node] >= model.firstNodeArtificial) artificialRoots.push(node);
  // A constraint's artificial has the same determinants as its slack, up to sign, so it is given as that.
  const inExtra = extra.elements
    .subarray(0, potentials.enforced)
    .map((element) => (element < model.firstSlack ? element : model.firstSlack + model.rowOf(element)));
  return {
    forest: { arcs, nodes, artificialRoots },
    extra: sortElements(network, inExtra),
  };
}

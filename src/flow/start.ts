// The first support, which the paper leaves out. From any values, or none, it makes a plan of the model in which
// artificials carry exactly what those values violate. A feasible start leaves them all at zero.
import { isList, wholeNumber } from '../input/checks';
import { InputError, quote } from '../input/errors';
import { isSequence } from '../input/grid';
import { adjacency } from './adjacency';
import { FIRST_OF_W } from './direction';
import type { Network } from './network';
import { pathsToDemands } from './paths-to-demands';
import { BETWEEN, HELD } from './plan';
import type { FlowElements, FlowStart } from './problem';
import type { Simplex } from './simplex';

export interface Start {
  /** By element, in the user's units. */
  values: Float64Array;
  forest?: number[];
  extra: number[];
}

/** Below this rate, an element would make Λ_W nearly singular. */
const LEAST_PIVOT = 1e-7;

/** A smaller network starts from artificials alone, so that a trace shows all the work. */
const LEAST_SIZE_FOR_PATHS = 100;

function readValues(given: unknown, count: number, name: string, each: string): ArrayLike<number> {
  if (!isSequence(given) || given.length !== count)
    throw new InputError(`${name} is ${quote(given)}. Give ${count} numbers, one for each ${each}.`);
  const bad = Array.from(given).findIndex((value) => !Number.isFinite(value));
  if (bad >= 0) throw new InputError(`${name}[${bad}] is ${quote(given[bad])}. Give a finite number.`);
  return given as ArrayLike<number>;
}

/** The values of a plan by element. `place` names it in errors. */
export function readPlan(network: Network, plan: FlowStart, place: string): Float64Array {
  const { arcCount, variableNodes, ground, tail, head, problem } = network;
  if (plan instanceof Promise)
    throw new InputError(`${place} is a promise. Put \`await\` before the call that made it.`);
  const values = new Float64Array(tail.length);
  values.set(readValues(plan?.flows, arcCount, `${place}.flows`, 'arc'));
  const outflow = new Float64Array(ground);
  for (let arc = 0; arc < arcCount; arc++) {
    outflow[tail[arc]] += values[arc];
    outflow[head[arc]] -= values[arc];
  }
  const intensities =
    plan.intensities && readValues(plan.intensities, ground, `${place}.intensities`, 'node');
  variableNodes.forEach(
    (node, at) => (values[arcCount + at] = intensities?.[node] ?? problem.nodes[node].sign! * outflow[node]),
  );
  return values;
}

export function readStart(network: Network, start: FlowStart, place: string): Start {
  const values = readPlan(network, start, place);
  const elementOfNode = new Map(network.variableNodes.map((node, at) => [node, network.arcCount + at]));
  const elements = (part: 'forest' | 'extra'): number[] => {
    const given: Partial<FlowElements> = start.support?.[part] ?? {};
    const indices = (kind: keyof FlowElements, count: number): number[] => {
      const [list, name] = [given[kind] ?? [], `${place}.support.${part}.${kind}`];
      if (!isList(list)) throw new InputError(`${name} is ${quote(list)}. Give an array of indices.`);
      return list.map((index) => wholeNumber(index, `An entry of ${name}`, 0, count - 1));
    };
    // The start may come from a problem with more constraints or other variable nodes; what is gone is passed over.
    const slacks = indices('constraints', Infinity)
      .filter((row) => row < network.limits.length)
      .map((row) => values.length + row);
    return [
      ...indices('arcs', network.arcCount),
      ...indices('nodes', network.ground).flatMap((node) => elementOfNode.get(node) ?? []),
      ...slacks,
    ];
  };
  return { values, forest: start.support?.forest && elements('forest'), extra: elements('extra') };
}

function hangByArtificial({ forest, model }: Simplex, node: number, up: number): void {
  const artificial = model.firstNodeArtificial + node;
  [model.tail[artificial], model.head[artificial]] = up > 0 ? [node, model.ground] : [model.ground, node];
  [forest.pred[node], forest.element[node], forest.up[node]] = [model.ground, artificial, up];
}

/** Spans the nodes with these elements, outward from the ground, and then from `roots`. Returns the nodes, each after its predecessor. */
function span(simplex: Simplex, elements: readonly number[], roots: number[]): number[] {
  const { forest, model } = simplex;
  const at = adjacency(model, model.ground + 1, elements);
  const [order, isReached] = [[model.ground], new Uint8Array(model.ground + 1)];
  isReached[model.ground] = 1;
  for (let next = 0, unreached = 0; order.length <= model.ground; next++) {
    if (next === order.length) {
      while (isReached[unreached]) unreached++;
      const root = roots.pop() ?? unreached;
      isReached[root] = 1;
      order.push(root);
      hangByArtificial(simplex, root, 1);
    }
    const node = order[next];
    for (const element of elements.length ? at(node) : []) {
      const other = model.tail[element] + model.head[element] - node;
      if (isReached[other]) continue;
      isReached[other] = 1;
      order.push(other);
      [forest.pred[other], forest.element[other], forest.up[other]] = [
        node,
        element,
        model.tail[element] === other ? 1 : -1,
      ];
    }
  }
  return order.slice(1);
}

const largestOf = (values: Float64Array): number =>
  values.reduce((most, value) => Math.max(most, Math.abs(value)), 0);

export function startForest(simplex: Simplex, start?: Start): void {
  const { model, plan, forest } = simplex;
  const between: number[] = [];
  for (let element = 0; element < model.firstSlack; element++) {
    const value = (start?.values[element] ?? 0) * model.flowUnit.factor;
    // Undoes the rounding error of going to the user's units and back.
    plan.release(
      element,
      model.flowUnit.isWhole && Math.abs(value - Math.round(value)) < 1e-15 * Math.abs(value)
        ? Math.round(value)
        : value,
    );
    if (start && plan.state[element] === BETWEEN) between.push(element);
  }
  model.upper.fill(Infinity, model.firstNodeArtificial);
  const excess = plan.nodeExcess();
  const demands = (): number[] => [...Array(model.ground).keys()].filter((node) => excess[node] < 0);
  const order =
    start || model.ground < LEAST_SIZE_FOR_PATHS
      ? span(simplex, start?.forest ?? between, [])
      : span(simplex, pathsToDemands(model, excess), demands());

  // From the leaves up, each element takes its subtree's excess. One that cannot is cut, and an artificial takes the rest.
  // An excess is a sum over a subtree, and has the rounding error of its largest terms even where the element is empty.
  const noise = model.flowUnit.isWhole
    ? 1e-11
    : 4e-15 * Math.max(largestOf(plan.value), largestOf(model.supply));
  for (const node of order.toReversed()) {
    const [element, up] = [forest.element[node], forest.up[node]];
    if (element < model.firstSlack) {
      const [old, wanted] = [plan.value[element], plan.value[element] + up * excess[node]];
      plan.release(element, wanted);
      excess[forest.pred[node]] += up * (plan.value[element] - old);
      excess[node] = up * (wanted - plan.value[element]);
      if (Math.abs(excess[node]) <= 1e-13 * Math.abs(wanted - old) + 1e-15 * Math.abs(old) + noise) {
        plan.state[element] = HELD;
        continue;
      }
    }
    // At zero an artificial points to the ground, which makes a cold start strongly feasible, as Cunningham's rule needs.
    hangByArtificial(simplex, node, excess[node] >= 0 ? 1 : -1);
  }
  forest.rethread(order);
}

/** Brings the side constraints in. W starts as their slacks, with an artificial wherever the slack is out of range. */
export function startExtra(simplex: Simplex, wanted: readonly number[] = []): void {
  const { model, plan, extra, direction } = simplex;
  for (const element of simplex.potentials.enforced ? extra.elements : [])
    plan.release(element, plan.value[element]);
  simplex.potentials.enforced = model.constraintCount;
  plan.constraintTotals(model.firstSlack).forEach((total, row) => {
    const [slack, artificial] = [model.firstSlack + row, model.firstArtificial + row];
    plan.release(slack, total);
    const violation = total - plan.value[slack];
    model.uses.amount[model.uses.start[artificial]] = violation > 0 ? -1 : 1;
    model.upper[artificial] = violation === 0 ? 0 : Infinity;
    plan.release(artificial, Math.abs(violation));
    extra.elements[row] = violation === 0 ? slack : artificial;
    plan.state[extra.elements[row]] = HELD;
  });
  simplex.refresh();

  const inForest = new Set(wanted.length ? simplex.forest.element.subarray(0, model.ground) : []);
  for (const element of wanted) {
    if (inForest.has(element) || extra.elements.includes(element)) continue;
    simplex.aim(element, 1);
    let [best, largest] = [-1, LEAST_PIVOT];
    for (let at = 0; at < direction.count; at++) {
      const mayLeave = direction.place[at] <= FIRST_OF_W && !wanted.includes(direction.element[at]);
      if (mayLeave && Math.abs(direction.rate[at]) > largest)
        [best, largest] = [at, Math.abs(direction.rate[at])];
    }
    if (best >= 0) simplex.exchange(element, 1, best);
  }
}

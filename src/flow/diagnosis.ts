// Says why a problem is infeasible or unbounded, in the user's names and with a certificate.
import { formatScalar } from '../exact/format';
import { largestMagnitude } from '../exact/magnitude';
import { counted, quoteList } from '../input/errors';
import { type Adjacency, adjacency } from './adjacency';
import type { Network } from './network';
import { type FlowConstraint, arcName } from './problem';
import { type FlowResult, type Ray, dualFields } from './result';
import type { Simplex } from './simplex';

export type Diagnosis = Pick<FlowResult, 'reason' | 'infeasibility' | 'potentials' | 'multipliers'>;

const MOST_NAMED = 8;

const listed = (names: string[]): string =>
  names.slice(0, MOST_NAMED).join(', ') + (names.length > MOST_NAMED ? ', …' : '');

/** The nodes that the excess (side 1) or the shortage (side −1) could still spread to from `first`. */
function reach(
  { model, plan }: Simplex,
  { start, incident }: Adjacency,
  first: number,
  side: number,
  ignoresBounds: boolean,
): number[] {
  const [nodes, isReached] = [[first], new Set([first, model.ground])];
  for (const node of nodes) {
    for (const element of incident.subarray(start[node], start[node + 1])) {
      const other = model.tail[element] + model.head[element] - node;
      const room =
        (model.tail[element] === node) === side > 0
          ? model.upper[element] - plan.value[element]
          : plan.value[element] - model.lower[element];
      if (isReached.has(other) || !(ignoresBounds || room > 1e-14 * Math.abs(plan.value[element]))) continue;
      isReached.add(other);
      nodes.push(other);
    }
  }
  return nodes.sort((a, b) => a - b);
}

/** For a set of nodes: the least that it must send out (side 1) or take in (side −1), and the most that its arcs allow. */
function weigh(
  network: Network,
  nodes: readonly number[],
  side: number,
): { needed: number; allowed: number; arcs: number[] } {
  const { tail, head, lower, upper, supply, arcCount } = network;
  const isInside = new Uint8Array(network.ground + 1);
  for (const node of nodes) isInside[node] = 1;
  let [needed, allowed] = [nodes.reduce((total, node) => total + side * supply[node], 0), 0];
  const arcs: number[] = [];
  for (let element = 0; element < tail.length; element++) {
    const outward = side * (isInside[tail[element]] - isInside[head[element]]);
    if (outward === 0) continue;
    const most = outward > 0 ? upper[element] : -lower[element];
    if (element >= arcCount) {
      needed -= most;
    } else {
      allowed += most;
      arcs.push(element);
    }
  }
  return { needed, allowed, arcs };
}

/** After the artificials have been minimised and some remain. */
export function diagnoseNetwork(network: Network, simplex: Simplex): Diagnosis {
  const { model, plan } = simplex;
  const at = adjacency(model, model.ground + 1, [...network.tail.keys()]);
  const leftAt = (node: number, side: number): number => {
    const artificial = model.firstNodeArtificial + node;
    return (model.tail[artificial] === node) === side > 0 ? plan.value[artificial] : 0;
  };
  const suspects = [true, false].flatMap((ignoresBounds) =>
    [1, -1].map((side) => {
      const worst = [...network.supply.keys()].reduce((best, node) =>
        leftAt(node, side) > leftAt(best, side) ? node : best,
      );
      const nodes = reach(simplex, at, worst, side, ignoresBounds);
      const weighed = weigh(network, nodes, side);
      return { side, nodes, ...weighed, amount: weighed.needed - weighed.allowed };
    }),
  );
  const largest = Math.max(...suspects.map(({ amount }) => amount));
  // A plain imbalance is the simplest explanation, and after it the smallest set.
  const [{ side, nodes, needed, allowed, arcs, amount }] = suspects
    .filter((suspect) => suspect.amount >= Math.min(largest, 1e-6 * largest))
    .sort((a, b) => Math.sign(a.arcs.length) - Math.sign(b.arcs.length) || a.nodes.length - b.nodes.length);

  const { problem } = network;
  const who = `${nodes.length === 1 ? 'node' : counted(nodes.length, 'node')} ${quoteList(
    nodes.map((node) => problem.nodes[node].id),
    MOST_NAMED,
  )}`;
  const where = nodes.length === network.ground ? '' : ` in the ${who}, which no arc joins to the rest`;
  const reason = arcs.length
    ? `The ${who} must ${side > 0 ? 'send out' : 'receive'} at least ${formatScalar(needed + 0)}, but the arcs across this cut allow at most ${formatScalar(allowed + 0)}: ${listed(arcs.map((arc) => arcName(problem.arcs[arc])))}.`
    : `Imbalance: ${side > 0 ? 'supply exceeds demand' : 'demand exceeds supply'} by ${formatScalar(amount)}${where}.`;
  const potentials = new Array<number>(network.ground).fill(0);
  for (const node of nodes) potentials[node] = side;
  return {
    reason,
    infeasibility: { cause: arcs.length ? 'cut' : 'imbalance', nodes, arcs, constraints: [], amount },
    potentials,
    multipliers: network.limits.map(() => 0),
  };
}

export function describeConstraint({
  name,
  equals,
  min = -Infinity,
  max = Infinity,
}: FlowConstraint): string {
  if (equals !== undefined) return `${name} = ${formatScalar(equals)}`;
  if (min === -Infinity) return max === Infinity ? name : `${name} ≤ ${formatScalar(max)}`;
  return max === Infinity
    ? `${name} ≥ ${formatScalar(min)}`
    : `${formatScalar(min)} ≤ ${name} ≤ ${formatScalar(max)}`;
}

/** After the constraints' artificials have been minimised and some remain. Those with a multiplier are at fault. */
export function diagnoseConstraints(
  network: Network,
  simplex: Simplex,
  totals: readonly number[],
): Diagnosis {
  const constraints = [...network.limits.keys()].filter(
    (row) => Math.abs(simplex.potentials.multipliers[row]) > 1e-9,
  );
  const names = listed(constraints.map((row) => describeConstraint(network.problem.constraints[row])));
  const reason =
    constraints.length === 1
      ? `No plan meets the constraint ${names}. The nearest that the network allows is ${formatScalar(totals[constraints[0]])}.`
      : `No plan meets these constraints together: ${names}.`;
  const { potentials, multipliers } = dualFields(simplex);
  return {
    reason,
    infeasibility: { cause: 'constraints', nodes: [], arcs: [], constraints },
    potentials,
    multipliers: multipliers.map((value, row) => (constraints.includes(row) ? value : 0)),
  };
}

/** From the direction that nothing blocked. */
export function diagnoseUnbounded(
  network: Network,
  { direction }: Simplex,
): Pick<FlowResult, 'reason' | 'ray'> {
  const { arcCount, variableNodes, problem, cost } = network;
  const largest = largestMagnitude(direction.rate.subarray(0, direction.count));
  const ray: Ray = { arcs: [], nodes: [], costPerUnit: 0 };
  const parts: string[] = [];
  for (let at = 0; at < direction.count; at++) {
    const [element, rate] = [direction.element[at], direction.rate[at]];
    if (element >= cost.length || Math.abs(rate) <= 1e-10 * largest) continue;
    const node = variableNodes[element - arcCount];
    if (element < arcCount) ray.arcs.push({ arc: element, rate });
    else ray.nodes.push({ node, rate });
    ray.costPerUnit += rate * cost[element];
    const name =
      element < arcCount
        ? arcName(problem.arcs[element])
        : `${problem.nodes[node].sign === 1 ? 'producing' : 'storing'} at ${problem.nodes[node].id}`;
    parts.push(rate === 1 ? name : `${formatScalar(rate)} × (${name})`);
  }
  return {
    ray,
    reason: `The cost falls by ${formatScalar(-ray.costPerUnit)} for each unit around the cycle ${listed(parts)}, and nothing limits it. Give one of these a capacity.`,
  };
}

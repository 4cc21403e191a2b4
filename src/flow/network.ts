// A checked problem in flat arrays. An intensity is the flow on an arc between its node and one added node,
// the ground, so arcs and variable nodes are all "elements": first the arcs, then the variable nodes.
import { checkOptions, isList, isRecord } from '../input/checks';
import { InputError, quote, quoteList } from '../input/errors';
import type { FlowArc, FlowConstraint, FlowInput, FlowNode, FlowProblem } from './problem';

/** Element e takes amount[t] of constraint row[t], for t from start[e] up to start[e + 1]. */
export interface SparseUses {
  start: Int32Array;
  row: Int32Array;
  amount: Float64Array;
}

export interface Elements {
  tail: Int32Array;
  head: Int32Array;
  cost: Float64Array;
  lower: Float64Array;
  upper: Float64Array;
  uses: SparseUses;
}

export interface Network extends Elements {
  problem: FlowProblem;
  /** The number of nodes, and the index of the ground. */
  ground: number;
  arcCount: number;
  /** The node of each element after the arcs. */
  variableNodes: number[];
  supply: Float64Array;
  /** The range of each side constraint. */
  limits: { min: number; max: number }[];
}

const LARGEST = 1e100;
const MOST_CONSTRAINTS = 1000;
const MOST_POTENTIALS = 1e8;
const NODE_KEYS = ['id', 'supply', 'sign', 'min', 'max', 'cost', 'uses', 'x', 'y'];
const ARC_KEYS = ['from', 'to', 'cost', 'capacity', 'lower', 'uses', 'name'];

function hasOnlyUsualKeys(arc: unknown): boolean {
  if (!isRecord(arc)) return false;
  for (const key in arc)
    if (key !== 'from' && key !== 'to' && key !== 'cost' && key !== 'capacity' && key !== 'uses')
      return false;
  return 'from' in arc;
}

const isUsual = (value: unknown): value is number => typeof value === 'number' && Math.abs(value) <= LARGEST;

/** `fallback` is the value when none is given. An infinite fallback may also be given outright. */
function numberIn<Item>(
  item: Item,
  key: keyof Item & string,
  place: string,
  fallback?: number,
  infinity = fallback,
): number {
  const value = item[key] === undefined ? fallback : item[key];
  if (typeof value === 'number' && (Math.abs(value) <= LARGEST || value === infinity)) return value;
  throw new InputError(
    `${place}.${key} is ${quote(value)}. Give a finite number${fallback === undefined ? '' : ', or leave it out'}.`,
  );
}

function checkOrder(
  place: string,
  [lowName, low]: [string, number],
  [highName, high]: [string, number],
): void {
  if (low > high)
    throw new InputError(
      `${place} has ${lowName} ${low}, above its ${highName} ${high}. Change one of them.`,
    );
}

function listOf<Item>(items: readonly Item[], name: string): readonly Item[] {
  if (isList(items)) return items;
  throw new InputError(`${name} is ${quote(items)}. Give an array.`);
}

function readLimits(constraint: FlowConstraint, place: string): { min: number; max: number } {
  checkOptions(constraint, ['name', 'equals', 'min', 'max'], place);
  if (typeof constraint.name !== 'string')
    throw new InputError(`${place}.name is ${quote(constraint.name)}. Give a key of the arcs' \`uses\`.`);
  if (constraint.equals !== undefined) {
    if (constraint.min !== undefined || constraint.max !== undefined)
      throw new InputError(`${place} has \`equals\` beside \`min\` or \`max\`. Keep one kind.`);
    return { min: numberIn(constraint, 'equals', place), max: constraint.equals };
  }
  const [min, max] = [
    numberIn(constraint, 'min', place, -Infinity),
    numberIn(constraint, 'max', place, Infinity),
  ];
  checkOrder(place, ['min', min], ['max', max]);
  return { min, max };
}

function indexNodes(nodes: readonly FlowNode[]): Map<string, number> {
  const indices = new Map<string, number>();
  for (const [index, node] of nodes.entries()) {
    const place = `nodes[${index}]`;
    checkOptions(node, NODE_KEYS, place);
    if (typeof node.id !== 'string' && typeof node.id !== 'number')
      throw new InputError(`${place}.id is ${quote(node.id)}. Give a string or a number.`);
    const id = String(node.id);
    if (indices.has(id))
      throw new InputError(
        `${place} repeats the id ${quote(node.id)} of nodes[${indices.get(id)}]. Rename one.`,
      );
    indices.set(id, index);
    for (const axis of ['x', 'y'] as const) numberIn(node, axis, place, 0);
    if (node.sign === undefined) {
      const stray = (['min', 'max', 'cost', 'uses'] as const).find((key) => node[key] !== undefined);
      if (stray)
        throw new InputError(
          `${place} has \`${stray}\` but no \`sign\`. Add sign: 1 if it produces, or -1 if it stores.`,
        );
    } else if (node.sign !== 1 && node.sign !== -1) {
      throw new InputError(
        `${place}.sign is ${quote(node.sign)}. Give 1 if it produces, or -1 if it stores.`,
      );
    } else if (node.supply !== undefined && node.supply !== 0) {
      throw new InputError(
        `${place} has both \`sign\` and \`supply\`. A variable node has bounds \`min\` and \`max\` instead of a supply.`,
      );
    }
  }
  return indices;
}

function readUses(
  owners: readonly { uses?: unknown }[],
  constraints: readonly FlowConstraint[],
  placeOf: (element: number) => string,
): SparseUses {
  const rowsOf = new Map<string, number[]>();
  constraints.forEach(({ name }, row) => rowsOf.set(name, [...(rowsOf.get(name) ?? []), row]));
  const [start, rows, amounts] = [new Int32Array(owners.length + 1), [] as number[], [] as number[]];
  owners.forEach(({ uses }, element) => {
    if (uses !== undefined && (!isRecord(uses) || uses instanceof Map))
      throw new InputError(`${placeOf(element)}.uses is ${quote(uses)}. Give an object such as { co2: 3 }.`);
    for (const name in uses) {
      const given = uses[name];
      const amount = isUsual(given) ? given : numberIn(uses, name, `${placeOf(element)}.uses`);
      const ownRows = rowsOf.get(name);
      if (constraints.length > 0 && !ownRows) {
        throw new InputError(
          `${placeOf(element)} uses ${quote(name)}, but the constraints are ${quoteList([...rowsOf.keys()])}. ` +
            `Mend the spelling, or add { name: ${quote(name)} } to the constraints to leave it unlimited.`,
        );
      }
      if (amount === 0) continue;
      for (const row of ownRows ?? []) {
        rows.push(row);
        amounts.push(amount);
      }
    }
    start[element + 1] = rows.length;
  });
  return { start, row: new Int32Array(rows), amount: new Float64Array(amounts) };
}

export function readNetwork(input: FlowInput): Network {
  checkOptions(input, ['nodes', 'arcs', 'constraints'], 'flow.problem', ['kind', 'notes']);
  const [nodes, arcs, constraints] = [
    listOf(input.nodes, 'nodes'),
    listOf(input.arcs, 'arcs'),
    listOf(input.constraints ?? [], 'constraints'),
  ];
  if (nodes.length === 0)
    throw new InputError('nodes is empty. Give at least one node, such as { id: "A" }.');
  if (constraints.length > MOST_CONSTRAINTS || constraints.length * nodes.length > MOST_POTENTIALS) {
    throw new InputError(
      `There are ${constraints.length} side constraints on ${nodes.length} nodes. The limits are ${MOST_CONSTRAINTS}, and ${MOST_POTENTIALS} for their product. Use a general LP solver.`,
    );
  }
  const limits = Array.from(constraints, (constraint, row) => readLimits(constraint, `constraints[${row}]`));
  const indices = indexNodes(nodes);
  const variableNodes = [...nodes.keys()].filter((node) => nodes[node].sign !== undefined);
  const [ground, count] = [nodes.length, arcs.length + variableNodes.length];
  const [tail, head] = [new Int32Array(count), new Int32Array(count)];
  const [cost, lower, upper] = [0, 1, 2].map(() => new Float64Array(count));

  const ids = nodes.map(({ id }) => id);
  const [firstId] = ids;
  const endOf = (arc: FlowArc, end: 'from' | 'to', place: string): number => {
    const id = end === 'from' ? arc.from : arc.to;
    // Ids are usually the nodes' own numbers, from 0 or 1, and then need no look-up.
    if (typeof id === 'number' && typeof firstId === 'number' && ids[id - firstId] === id)
      return id - firstId;
    const node = indices.get(String(id));
    if (node === undefined)
      throw new InputError(
        `${place}.${end} is ${quote(arc[end])}, which is no node's id. Add the node, or mend the spelling.`,
      );
    return node;
  };
  const readArc = (element: number, place: string): void => {
    const arc = arcs[element];
    if (!hasOnlyUsualKeys(arc)) checkOptions(arc, ARC_KEYS, place);
    tail[element] = endOf(arc, 'from', place);
    head[element] = endOf(arc, 'to', place);
    cost[element] = isUsual(arc.cost) ? arc.cost : numberIn(arc, 'cost', place);
    if (arc.lower !== undefined) lower[element] = numberIn(arc, 'lower', place, 0, -Infinity);
    upper[element] = isUsual(arc.capacity) ? arc.capacity : numberIn(arc, 'capacity', place, Infinity);
    if (lower[element] > upper[element])
      checkOrder(place, ['lower', lower[element]], ['capacity', upper[element]]);
  };
  for (let element = 0; element < arcs.length; element++) {
    // Spelling out each place would take longer than the checks, so a bad arc is read again.
    try {
      readArc(element, '');
    } catch {
      readArc(element, `arcs[${element}]`);
    }
  }
  variableNodes.forEach((index, at) => {
    const [node, place, element] = [nodes[index], `nodes[${index}]`, arcs.length + at];
    [tail[element], head[element]] = node.sign === 1 ? [ground, index] : [index, ground];
    cost[element] = numberIn(node, 'cost', place, 0);
    lower[element] = numberIn(node, 'min', place, 0, -Infinity);
    upper[element] = numberIn(node, 'max', place, Infinity);
    checkOrder(place, ['min', lower[element]], ['max', upper[element]]);
  });

  const placeOf = (element: number): string =>
    element < arcs.length ? `arcs[${element}]` : `nodes[${variableNodes[element - arcs.length]}]`;
  const uses = readUses([...arcs, ...variableNodes.map((node) => nodes[node])], constraints, placeOf);
  const supply = Float64Array.from(nodes, (node, index) => numberIn(node, 'supply', `nodes[${index}]`, 0));
  const problem: FlowProblem = {
    kind: 'flow.problem',
    nodes: nodes as FlowNode[],
    arcs: arcs as FlowArc[],
    constraints: constraints as FlowConstraint[],
  };
  return {
    problem,
    ground,
    arcCount: arcs.length,
    variableNodes,
    supply,
    limits,
    tail,
    head,
    cost,
    lower,
    upper,
    uses,
  };
}

/** A checked copy, which later changes to the input leave alone. */
export function createProblem(input: FlowInput): FlowProblem {
  const { nodes, arcs, constraints } = readNetwork(input).problem;
  const copy = <Item extends { uses?: object }>(item: Item): Item =>
    item.uses ? { ...item, uses: { ...item.uses } } : { ...item };
  return {
    kind: 'flow.problem',
    nodes: nodes.map(copy),
    arcs: arcs.map(copy),
    constraints: constraints.map((constraint) => ({ ...constraint })),
  };
}

/** Adds what `times` units of an element use to each side constraint's total. */
export function addUses(
  { start, row, amount }: SparseUses,
  element: number,
  times: number,
  totals: Float64Array,
): void {
  for (let at = start[element]; at < start[element + 1]; at++) totals[row[at]] += times * amount[at];
}

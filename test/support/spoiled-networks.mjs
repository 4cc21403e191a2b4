// Small seeded networks, spoiled with the numbers that modellers really write: a big M, 1e15 for "unlimited",
// tiny units, near ties. All are invented.
import { seededDraw } from '../../dist/src/random.js';
import { decimal } from './rational-simplex.mjs';

const BIG = [1e6, 999999999, 1e9, 1e12, 1e15, Number.MAX_SAFE_INTEGER, 1e20, 1e30];

/** As somebody would type it, with no trace of binary rounding. */
const typed = (value, digits = 12) =>
  Number.isSafeInteger(value) ? value : Number(value.toPrecision(digits));

function dice(seed) {
  const draw = seededDraw(seed);
  return {
    draw,
    chance: (percent) => draw(0, 99) < percent,
    pick: (...items) => items[draw(0, items.length - 1)],
  };
}

/** Elements with a planted `value` each. One with `node` is the intensity of a variable node. */
function plainModel({ draw, chance, pick }, { mostNodes, mostArcs, mostRows, mostValue }) {
  const nodeCount = draw(1, mostNodes);
  const rowCount = chance(20) ? 0 : draw(1, mostRows);
  const [leastCost, mostCost, leastUse] = [pick(0, 0, 1, -3), pick(4, 20, 99), pick(0, 0, 0, -3)];
  const [unlimited, density] = [pick(0, 30, 80), pick(30, 60, 100)];
  const element = (ends) => {
    const value = chance(40) ? 0 : draw(0, pick(3, mostValue));
    return {
      ...ends,
      value,
      lower: chance(10) ? value - draw(0, 3) : 0,
      upper: chance(unlimited) ? Infinity : value + (chance(30) ? 0 : draw(0, mostValue)),
      cost: draw(leastCost, mostCost),
      uses: Array.from({ length: rowCount }, () => (chance(density) ? draw(leastUse, 10) : 0)),
    };
  };
  const anyNode = () => draw(0, nodeCount - 1);
  const elements = Array.from({ length: draw(Math.min(nodeCount, mostArcs), mostArcs) }, () =>
    element({ from: anyNode(), to: anyNode() }),
  );
  const variable = pick(0, 0, 30);
  for (let node = 0; node < nodeCount; node++) if (chance(variable)) elements.push({ ...element({ node }) });
  return { nodeCount, rowCount, elements, extraSupply: new Array(nodeCount).fill(0) };
}

const rowsOf = ({ rowCount }) => [...Array(rowCount).keys()];
const amountsTimes = (element, factor) => {
  for (const key of ['value', 'lower', 'upper']) element[key] = typed(element[key] * factor);
};

/** Each changes a model in place. `some` is a few of its elements. */
const SPOILERS = {
  bigUse({ some, pick, chance }, model) {
    const big = pick(...BIG);
    for (const { uses } of some()) for (const row of rowsOf(model)) if (chance(50)) uses[row] = big;
  },
  bigCapacity({ pick, chance }, { elements }) {
    const big = pick(...BIG);
    for (const element of elements)
      if (element.upper === Infinity || chance(20)) element.upper = Math.max(big, element.value);
  },
  bigLower({ some, pick }) {
    for (const element of some()) element.lower = pick(-Infinity, -pick(...BIG));
  },
  bigCost({ some, pick, chance }) {
    for (const element of some()) element.cost = pick(...BIG) * (chance(15) ? -1 : 1);
  },
  hugeCycle({ draw, pick }, { elements, nodeCount, rowCount }) {
    const [from, to, upper] = [draw(0, nodeCount - 1), draw(0, nodeCount - 1), pick(...BIG)];
    const arc = () => ({ value: 0, lower: 0, upper, cost: -draw(0, 60), uses: new Array(rowCount).fill(0) });
    elements.push({ ...arc(), from, to }, { ...arc(), from: to, to: from });
  },
  wideUses({ draw }, { elements }) {
    for (const element of elements) element.uses = element.uses.map((use) => typed(use * 10 ** draw(-6, 6)));
  },
  wideCosts({ draw }, { elements }) {
    for (const element of elements) element.cost = typed(element.cost * 10 ** draw(-8, 8));
  },
  wideAmounts({ some, pick }) {
    for (const element of some()) amountsTimes(element, pick(1e-6, 1e-3, 1e6, 1e9));
  },
  flowUnit({ pick }, { elements }) {
    const unit = pick(1e-15, 1e-9, 1e-4, 0.01, 1e6, 1e10, 1e13);
    for (const element of elements) amountsTimes(element, unit);
  },
  costUnit({ pick }, { elements }) {
    const unit = pick(1e-30, 1e-12, 1e-8, 0.01, 1e9, 1e20);
    for (const element of elements) element.cost = typed(element.cost * unit);
  },
  useUnits({ pick }, model) {
    const units = rowsOf(model).map(() => pick(1e-15, 1e-8, 0.01, 1, 1e7, 1e14));
    for (const element of model.elements)
      element.uses = element.uses.map((use, row) => typed(use * units[row]));
  },
  nearTies({ draw, pick }, { elements }) {
    const offset = pick(1e6, 1e11, 1e15);
    for (const element of elements) element.cost = pick(1, 1, 2) * offset + draw(0, 3);
  },
  nearCopyOfRow({ draw, pick, chance }, { elements, rowCount }) {
    const hair = pick(1e-6, 1e-9, 1e-11);
    for (const { uses } of rowCount > 1 ? elements : [])
      uses[1] = typed(uses[0] * (1 + (chance(40) ? draw(-2, 2) * hair : 0)));
  },
  roundedThirds({ pick }, { elements }) {
    const digits = pick(3, 7, 10);
    for (const element of elements) element.uses = element.uses.map((use) => typed(use / 3, digits));
  },
  extremes({ some, draw }) {
    const extreme = (value) => typed(value * 10 ** draw(-100, Math.abs(value) < 1e6 ? 50 : 0));
    for (const element of some()) element.cost = extreme(element.cost);
    for (const element of some()) element.uses = element.uses.map(extreme);
  },
  slightImbalance({ draw, pick }, { extraSupply }) {
    const hair = pick(1, 0.01, 1e-6, 1e-9);
    extraSupply[draw(0, extraSupply.length - 1)] += hair;
    if (draw(0, 1)) extraSupply[draw(0, extraSupply.length - 1)] -= hair;
  },
};

const exactSum = (terms) => terms.reduce((sum, [a, b]) => sum.add(decimal(a).mul(decimal(b))), decimal(0));

/** Supplies and limits are set at, or near, those of the planted plan, so that most problems have a plan. */
function toProblem(
  { nodeCount, rowCount, elements, extraSupply },
  { draw, chance, pick },
  { round, isNarrow },
) {
  const arcs = elements.filter(({ node }) => node === undefined);
  const near = (sum) => round(Number(sum.toString(250)));
  const usesOf = ({ uses }) =>
    Object.fromEntries(uses.flatMap((use, row) => (use ? [[`r${row}`, use]] : [])));
  const nodes = Array.from({ length: nodeCount }, (_, id) => {
    const terms = arcs.map(({ from, to, value }) => [value, Number(from === id) - Number(to === id)]);
    const supply = near(exactSum([...terms, [extraSupply[id], 1]]));
    const own = elements.find(({ node }) => node === id);
    if (!own) return { id, supply };
    own.value = Math.abs(supply);
    const [min, max] = [Math.min(own.lower, own.value), Math.max(own.upper, own.value)];
    return { id, sign: supply < 0 ? -1 : 1, min, max, cost: own.cost, uses: usesOf(own) };
  });
  const constraints = Array.from({ length: rowCount }, (_, row) => {
    const total = near(exactSum(elements.map(({ value, uses }) => [value, uses[row]])));
    const moved = (sign) =>
      round(
        total +
          sign *
            Math.abs(total) *
            (chance(12) ? -1 : 1) *
            pick(0, 0, ...(isNarrow ? [1e-10, 1e-7] : []), draw(1, 30) / 100),
      );
    const [min, max] = [moved(-1), moved(1)].sort((a, b) => a - b);
    return { name: `r${row}`, ...pick({ equals: total }, { min }, { max }, { max }, { min, max }) };
  });
  const toArc = (arc) => ({
    from: arc.from,
    to: arc.to,
    cost: arc.cost,
    lower: arc.lower,
    capacity: arc.upper,
    uses: usesOf(arc),
  });
  return { nodes, arcs: arcs.map(toArc), constraints };
}

/**
 * @param sizes `spoilers` names those that may be used. `round` is applied to supplies and limits.
 * With `isNarrow`, some limits are a hair from the planted plan's totals.
 */
export function spoiledNetwork(seed, sizes = {}) {
  const { spoilers = Object.keys(SPOILERS), round = typed, isNarrow = true, ...limits } = sizes;
  const luck = dice(seed);
  const isLarger = seed % 10 === 0;
  const usual = isLarger
    ? { mostNodes: 16, mostArcs: 40, mostRows: 6 }
    : { mostNodes: 7, mostArcs: 14, mostRows: 3 };
  const model = plainModel(luck, { ...usual, mostValue: 200, ...limits });
  const some = () => model.elements.filter(() => luck.chance(25));
  const used = Array.from({ length: spoilers.length && luck.draw(1, 3) }, () => luck.pick(...spoilers));
  for (const name of used) SPOILERS[name]({ ...luck, some }, model);
  return { input: toProblem(model, luck, { round, isNarrow }), spoilers: used };
}

/** The same problem in other units, multiplied out in doubles as a program or a spreadsheet would. */
export function inComputedUnits({ nodes, arcs, constraints }, seed) {
  const { pick } = dice(seed);
  const unit = () => pick(1, 1 / 3, 1 / 3, 1 / 7, 0.1, 1.609344, Math.PI, 1e-9 / 3, 1e12 / 7);
  const [flows, costs, uses] = [unit(), unit(), unit()];
  const converted = (amounts) => (item) =>
    Object.fromEntries(
      Object.entries(item).map(([key, value]) => {
        if (/^(id|from|to|sign|name)$/.test(key)) return [key, value];
        if (key !== 'uses') return [key, value * (key === 'cost' ? costs : amounts)];
        return [key, Object.fromEntries(Object.entries(value).map(([name, use]) => [name, use * uses]))];
      }),
    );
  const input = {
    nodes: nodes.map(converted(flows)),
    arcs: arcs.map(converted(flows)),
    constraints: constraints.map(converted(flows * uses)),
  };
  return { input, objectiveUnit: flows * costs };
}

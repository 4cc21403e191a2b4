// An exact solver for small flow problems that shares nothing with the product: a dense tableau of whole numbers
// (Edmonds's pivoting), two phases, and Bland's rule.
import Fraction from 'fraction.js';

/** The decimal that a number prints as. */
export function decimal(value) {
  const [digits, exponent = 0] = String(value).split('e');
  const [whole, decimals = ''] = digits.split('.');
  const power = BigInt(exponent - decimals.length);
  const top = BigInt(whole + decimals);
  return power < 0n ? new Fraction(top, 10n ** -power) : new Fraction(top * 10n ** power, 1n);
}

const ZERO = new Fraction(0);
const gcd = (a, b) => (b === 0n ? a : gcd(b, a % b));
const commonDenominator = (fractions) => fractions.reduce((all, { d }) => (all * d) / gcd(all, d), 1n);
const scaled = ({ s, n, d }, factor) => (s * n * factor) / d;

/** One equation for each node and constraint, and one variable for each arc, variable node and total. */
export function equationsOf({ nodes, arcs, constraints = [] }) {
  const variable = ({ cost = 0, uses }, min, max, atNode) => ({
    cost,
    min: min ?? 0,
    max: max ?? Infinity,
    entries: [...nodes.map(atNode), ...constraints.map(({ name }) => uses?.[name] ?? 0)],
  });
  const totalOf = ({ equals, min, max }, row) => ({
    cost: 0,
    min: equals ?? min ?? -Infinity,
    max: equals ?? max ?? Infinity,
    entries: [...nodes.map(() => 0), ...constraints.map((_, other) => -Number(other === row))],
  });
  return {
    variables: [
      ...arcs.map((arc) =>
        variable(arc, arc.lower, arc.capacity, ({ id }) => Number(id === arc.from) - Number(id === arc.to)),
      ),
      ...nodes
        .filter(({ sign }) => sign)
        .map((node) => variable(node, node.min, node.max, (other) => (other === node ? -node.sign : 0))),
      ...constraints.map(totalOf),
    ],
    sides: [...nodes.map(({ supply = 0 }) => supply), ...constraints.map(() => 0)],
  };
}

/** Every variable is moved to run from 0 up to its `room`. The costs are the last row. */
function standardForm(problem) {
  const { variables, sides } = equationsOf(problem);
  let right = [...sides, 0].map(decimal);
  const columns = variables.flatMap(({ cost, min, max, entries }) => {
    const forward = [...entries, cost].map(decimal);
    const backward = forward.map((entry) => entry.neg());
    const anchor = [min, max].find(Number.isFinite);
    if (anchor === undefined) return [{ entries: forward }, { entries: backward }];
    right = right.map((side, row) => side.sub(forward[row].mul(decimal(anchor))));
    if (anchor !== min) return [{ entries: backward }];
    return [{ entries: forward, room: max < Infinity ? decimal(max).sub(decimal(min)) : undefined }];
  });
  return { columns, right };
}

class Tableau {
  constructor({ columns, right }) {
    this.unit = commonDenominator(columns.map(({ room = ZERO }) => room));
    this.rooms = columns.map(({ room }) => room && scaled(room, this.unit));
    this.count = right.length - 1;
    this.rows = right.map((side, row) => {
      const line = [...columns.map(({ entries }) => entries[row]), side.mul(this.unit)];
      this.costFactor = commonDenominator(line);
      const sign = row < this.count && side.s < 0n ? -1n : 1n;
      return line.map((entry) => sign * scaled(entry, this.costFactor));
    });
    // The first phase's costs. An artificial has no column, since it never comes back.
    const equations = this.rows.slice(0, this.count);
    this.rows.push(this.rows[0].map((_, at) => -equations.reduce((sum, line) => sum + line[at], 0n)));
    this.last = columns.length;
    this.basis = equations.map((_, row) => this.last + row);
    this.divisor = 1n;
  }

  /** Replaces a variable outside the basis by what it lacks of its room. */
  flip(column) {
    for (const line of this.rows) {
      line[this.last] -= line[column] * this.rooms[column];
      line[column] = -line[column];
    }
  }

  pivot(row, column) {
    if (this.rows[row][column] < 0n) this.rows[row] = this.rows[row].map((entry) => -entry);
    const own = this.rows[row];
    const { divisor } = this;
    this.rows = this.rows.map((line) =>
      line === own ? line : line.map((entry, at) => (entry * own[column] - line[column] * own[at]) / divisor),
    );
    this.divisor = own[column];
    this.basis[row] = column;
  }

  /** False if the cost has no bound. */
  minimise(costRow) {
    for (;;) {
      const column = this.rows[costRow].findIndex((cost, at) => cost < 0n && at < this.last);
      if (column < 0) return true;
      let best =
        this.rooms[column] === undefined
          ? undefined
          : { top: this.rooms[column], bottom: 1n, leaving: column };
      this.basis.forEach((leaving, row) => {
        const [rate, value] = [this.rows[row][column], this.rows[row][this.last]];
        if (rate === 0n || (rate < 0n && this.rooms[leaving] === undefined)) return;
        const [top, bottom] = rate > 0n ? [value, rate] : [this.rooms[leaving] * this.divisor - value, -rate];
        const lead = best ? best.top * bottom - top * best.bottom : 1n;
        if (lead > 0n || (lead === 0n && leaving < best.leaving))
          best = { top, bottom, leaving, row, isFull: rate < 0n };
      });
      if (!best) return false;
      if (best.row !== undefined) this.pivot(best.row, column);
      if (best.leaving < this.last && (best.isFull || best.row === undefined)) this.flip(best.leaving);
    }
  }
}

/** `objective` is a fraction, and is there only if the status is optimal. */
export function solveExactly(problem) {
  const tableau = new Tableau(standardForm(problem));
  const { count, last } = tableau;
  tableau.minimise(count + 1);
  if (tableau.rows[count + 1][last] !== 0n) return { status: 'infeasible' };
  for (let row = 0; row < count; row++) tableau.rooms[last + row] = 0n;
  if (!tableau.minimise(count)) return { status: 'unbounded' };
  const objective = new Fraction(
    -tableau.rows[count][last],
    tableau.divisor * tableau.costFactor * tableau.unit,
  );
  return { status: 'optimal', objective };
}

/** The nearest double. */
export function toDouble({ s, n, d }) {
  // Number reads any count of digits correctly, and the last digit tells a remainder from none.
  const shifted = n * 10n ** 400n;
  return Number(`${s * (shifted / d)}${shifted % d ? 1 : 0}e-401`);
}

export const isNearestDouble = (value, fraction) => value === toDouble(fraction);

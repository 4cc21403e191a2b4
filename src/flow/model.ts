// The network as the simplex sees it: in units that make decimal data whole, and with three more kinds of element.
//
//   arcs | variable nodes | slacks | constraint artificials | node artificials
//
// A slack is a loop at the ground that uses −1 of its constraint and has the constraint's range as bounds,
// so that every constraint reads Σ uses × value = 0. Artificials take up what a start violates. A constraint has two,
// which use −1 and +1 of it.
import { type Unit, inUnit, unitFor } from '../exact/unit';
import type { Elements, Network, SparseUses } from './network';

const SMALL_SIZE = 500;

export class Model implements Elements {
  readonly tail: Int32Array;
  readonly head: Int32Array;
  /** The costs of the current phase. */
  readonly cost: Float64Array;
  readonly lower: Float64Array;
  readonly upper: Float64Array;
  readonly uses: Elements['uses'];
  readonly trueCost: Float64Array;
  readonly supply: Float64Array;
  readonly ground: number;
  /** The paper's q. */
  readonly constraintCount: number;
  readonly firstSlack: number;
  readonly firstArtificial: number;
  /** These never enter the support, so pricing ends here. */
  readonly firstNodeArtificial: number;
  readonly size: number;
  readonly flowUnit: Unit;
  readonly costUnit: Unit;
  /** Powers of two that bring each constraint's largest use near 1. */
  readonly rowFactors: Float64Array;
  /** A small model takes no short cuts for its constraints, and is reviewed at every pivot. */
  readonly isSmall: boolean;
  /** Whether the costs of the current phase are whole. */
  areCostsWhole: boolean;

  constructor(network: Network) {
    const { ground, limits, uses } = network;
    const [real, q] = [network.cost.length, limits.length];
    [this.ground, this.constraintCount] = [ground, q];
    [this.firstSlack, this.firstArtificial, this.firstNodeArtificial, this.size] = [
      real,
      real + q,
      real + 3 * q,
      real + 3 * q + ground,
    ];
    this.isSmall = this.size <= SMALL_SIZE;
    this.rowFactors = rowFactorsOf(uses, q);
    const amounts = [network.supply, network.lower, network.upper];
    // In a circulation with no capacities, only the constraints tell how large the flows are.
    if (!amounts.some((values) => values.some((value) => value !== 0 && Number.isFinite(value)))) {
      amounts.push(
        Float64Array.from(
          limits.flatMap(({ min, max }, row) => [min * this.rowFactors[row], max * this.rowFactors[row]]),
        ),
      );
    }
    this.flowUnit = unitFor(amounts);
    this.costUnit = unitFor([network.cost]);
    this.areCostsWhole = this.costUnit.isWhole;

    [this.tail, this.head] = [network.tail, network.head].map((ends) => {
      const extended = new Int32Array(this.size).fill(ground, real);
      extended.set(ends);
      return extended;
    });
    this.trueCost = allInUnit(network.cost, this.costUnit, this.size);
    this.cost = this.trueCost.slice();
    this.lower = allInUnit(network.lower, this.flowUnit, this.size);
    this.upper = allInUnit(network.upper, this.flowUnit, this.size);
    this.supply = allInUnit(network.supply, this.flowUnit, ground + 1);

    this.uses = this.extendedUses(uses);
    limits.forEach(({ min, max }, row) => {
      const factor = this.rowFactors[row] * this.flowUnit.factor;
      [this.lower[real + row], this.upper[real + row]] = [min * factor, max * factor];
    });
  }

  /** The constraint of a slack, or of a constraint's artificial. */
  rowOf(element: number): number {
    return (element - this.firstSlack) % this.constraintCount;
  }

  /** How much of its constraint such an element uses. */
  signOf(element: number): number {
    return element < this.firstArtificial + this.constraintCount ? -1 : 1;
  }

  /** What a model value of this element is divided by to give the user's. */
  valueFactor(element: number): number {
    const isRow = element >= this.firstSlack && element < this.firstNodeArtificial;
    return this.flowUnit.factor * (isRow ? this.rowFactors[this.rowOf(element)] : 1);
  }

  private extendedUses(uses: SparseUses): SparseUses {
    const { firstSlack, firstNodeArtificial, rowFactors } = this;
    const count = uses.row.length + firstNodeArtificial - firstSlack;
    const [start, row, amount] = [
      new Int32Array(this.size + 1),
      new Uint16Array(count),
      new Float64Array(count),
    ];
    if (count === 0) return { start, row, amount };
    start.fill(count, firstSlack).set(uses.start);
    row.set(uses.row);
    for (let at = 0; at < uses.row.length; at++) amount[at] = uses.amount[at] * rowFactors[row[at]];
    for (let element = firstSlack, at = uses.row.length; at < count; element++, at++)
      [start[element], row[at], amount[at]] = [at, this.rowOf(element), this.signOf(element)];
    return { start, row, amount };
  }
}

function rowFactorsOf({ row, amount }: SparseUses, constraintCount: number): Float64Array {
  const largest = new Float64Array(constraintCount);
  for (let at = 0; at < row.length; at++) {
    if (Math.abs(amount[at]) > largest[row[at]]) largest[row[at]] = Math.abs(amount[at]);
  }
  return largest.map((most) => (most === 0 ? 1 : 2 ** -Math.round(Math.log2(most))));
}

function allInUnit(values: Float64Array, unit: Unit, length: number): Float64Array {
  const result = new Float64Array(length);
  if (unit.factor === 1) result.set(values);
  else for (let at = 0; at < values.length; at++) result[at] = inUnit(values[at], unit);
  return result;
}

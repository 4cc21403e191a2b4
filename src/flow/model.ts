// The network as the simplex sees it: in units that make decimal data whole, and with three more kinds of element.
//
//   arcs | variable nodes | slacks | constraint artificials | node artificials
//
// A slack is a loop at the ground that uses −1 of its constraint and has the constraint's range as bounds,
// so that every constraint reads Σ uses × value = 0. Artificials take up what a start violates.
import { type Unit, inUnit, unitFor } from '../exact/unit';
import type { Elements, Network } from './network';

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

  constructor(network: Network) {
    const { ground, limits, uses } = network;
    const [real, q] = [network.cost.length, limits.length];
    [this.ground, this.constraintCount] = [ground, q];
    [this.firstSlack, this.firstArtificial, this.firstNodeArtificial, this.size] = [
      real,
      real + q,
      real + 2 * q,
      real + 2 * q + ground,
    ];
    const largest = new Float64Array(q);
    uses.row.forEach((row, at) => (largest[row] = Math.max(largest[row], Math.abs(uses.amount[at]))));
    this.rowFactors = largest.map((amount) => (amount === 0 ? 1 : 2 ** -Math.round(Math.log2(amount))));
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

    [this.tail, this.head] = [network.tail, network.head].map((ends) => {
      const extended = new Int32Array(this.size).fill(ground);
      extended.set(ends);
      return extended;
    });
    const scaled = (values: Float64Array, unit: Unit, length = this.size): Float64Array => {
      const result = new Float64Array(length);
      for (let at = 0; at < values.length; at++) result[at] = inUnit(values[at], unit);
      return result;
    };
    this.trueCost = scaled(network.cost, this.costUnit);
    this.cost = this.trueCost.slice();
    this.lower = scaled(network.lower, this.flowUnit);
    this.upper = scaled(network.upper, this.flowUnit);
    this.supply = scaled(network.supply, this.flowUnit, ground + 1);

    const entries = uses.row.length;
    this.uses = {
      start: new Int32Array(this.size + 1).fill(entries + 2 * q),
      row: new Int32Array(entries + 2 * q),
      amount: new Float64Array(entries + 2 * q).fill(-1),
    };
    this.uses.start.set(uses.start);
    this.uses.row.set(uses.row);
    uses.amount.forEach((amount, at) => (this.uses.amount[at] = amount * this.rowFactors[uses.row[at]]));
    limits.forEach(({ min, max }, row) => {
      for (const offset of [row, q + row])
        [this.uses.start[real + offset], this.uses.row[entries + offset]] = [entries + offset, row];
      const factor = this.rowFactors[row] * this.flowUnit.factor;
      [this.lower[real + row], this.upper[real + row]] = [min * factor, max * factor];
    });
  }

  /** What a model value of this element is divided by to give the user's. */
  valueFactor(element: number): number {
    const isRow = element >= this.firstSlack && element < this.firstNodeArtificial;
    return (
      this.flowUnit.factor * (isRow ? this.rowFactors[(element - this.firstSlack) % this.constraintCount] : 1)
    );
  }
}

// Restates a problem on some of its cells, with the smallest whole costs that keep the order of its solutions.
// All of it is exact. Common offsets and big-M tiers go, so what doubles could not tell apart before, they now can.
import { isLong } from '../exact/rounding';
import { bitLength, divide, sum, toRatio } from '../exact/scalar';
import type { Work } from '../work';
import { eachExactly, inBatches } from './batches';
import { type Cells, tripleAt } from './cells';
import { Cube } from './cube';
import { type Decimal, digitsIn, rememberingDecimals } from './decimal';
import type { Triple } from './problem';
import type { SolveRecord } from './record';
import type { Search } from './search';
import { type Recoding, compressTiers, floorDivide, mapExactly, rangeOf } from './tiers';

/** Doubles end at 2¹⁰²⁴. Costs with more bits than this are scaled down, which leaves room for sums and prices. */
const MOST_BITS = 800;
/** Enough for unrelated costs not to look like tiers by chance. */
const SAMPLED_CELLS = 64;
const GOLDEN_RATIO = (1 + Math.sqrt(5)) / 2;
/** Costs that shrink by this factor have tiers worth the restating. So have costs that end up below its square. */
const TIER_GAP = 1000n;

/** Costs as whole multiples of 10^exponent. */
interface WholeCosts {
  values: bigint[];
  exponent: number;
  /** Whether a computer has rounded some of them. */
  isRounded: boolean;
}

function* wholeCosts(count: number, costAt: (at: number) => number): Work<WholeCosts> {
  const read = rememberingDecimals();
  const decimals: Decimal[] = [];
  let exponent = Infinity;
  let isRounded = false;
  yield* eachExactly(count, (at) => {
    const cost = costAt(at);
    decimals.push(read(cost));
    exponent = Math.min(exponent, decimals[at].exponent);
    isRounded ||= isLong(cost);
  });
  const values = yield* mapExactly(count, (at) => digitsIn(decimals[at], exponent));
  return { values, exponent, isRounded };
}

/** Takes each layer's least cost off all its cells, then each row's and each column's. Every solution pays those. */
function* subtractMinima(cells: Cells, costs: bigint[]): Work<Recoding> {
  let values = costs;
  let paid = 0n;
  for (const lines of [cells.layer, cells.row, cells.column]) {
    const before = values;
    const minima = new Map<number, bigint>();
    yield* eachExactly(cells.count, (cell) => {
      const least = minima.get(lines[cell]);
      if (least === undefined || before[cell] < least) minima.set(lines[cell], before[cell]);
    });
    values = yield* mapExactly(cells.count, (cell) => before[cell] - minima.get(lines[cell])!);
    paid += sum([...minima.values()]);
  }
  return { values, lift: (bound) => bound + paid, dropsRounding: false };
}

/** Tiers are easiest to see in the user's round numbers, but some only show once the offsets are gone. */
function* simplify(cells: Cells, values: bigint[], isRounded: boolean): Work<Recoding> {
  const size = BigInt(cells.size);
  const first = yield* compressTiers(values, size, isRounded);
  const reduced = yield* subtractMinima(cells, first.values);
  const last = yield* compressTiers(reduced.values, size, false);
  return {
    values: last.values,
    lift: (bound) => first.lift(reduced.lift(last.lift(bound))),
    dropsRounding: first.dropsRounding,
  };
}

/** Where a triple is in a list of cells, which is in the order of layers, then rows, then columns. */
function indexOf({ size, count, layer, row, column }: Cells, [k, i, j]: Triple): number {
  let from = 0;
  for (let to = count; from < to;) {
    const middle = (from + to) >> 1;
    const order = layer[middle] - k || row[middle] - size - i || column[middle] - 2 * size - j;
    if (order < 0) from = middle + 1;
    else to = middle;
  }
  return from;
}

export interface Restatement {
  cube: Cube;
  /** The user's costs in its cells are multiples of 10^exponent. */
  exponent: number;
  /** Whether solutions that differ only by a computer's rounding of the costs tie in `cube`. */
  dropsRounding: boolean;
}

/** All other cells are forbidden in the new cube. */
export function* restate(record: SolveRecord, cells: Cells, { keepsRounding = false }): Work<Restatement> {
  const { size, count } = cells;
  const given = yield* wholeCosts(count, (cell) => record.costAt(cells, cell));
  const recoding = yield* simplify(cells, given.values, given.isRounded && !keepsRounding);
  const { values } = recoding;
  const { largest } = yield* rangeOf(values);
  const unitsInOne = 1n << BigInt(Math.max(0, bitLength(largest) - MOST_BITS));
  const costs = new Float64Array(size ** 3);
  yield* inBatches(costs.length, (from, to) => void costs.fill(Infinity, from, to));
  yield* eachExactly(count, (cell) => {
    const [k, i, j] = tripleAt(cells, cell);
    costs[(k * size + i) * size + j] = divide(values[cell], unitsInOne);
  });
  const cube = new Cube(size, costs, {
    unit: divide(1n, unitsInOne),
    exactCost: (triples) => divide(sum(triples.map((triple) => values[indexOf(cells, triple)])), unitsInOne),
    userBound: (bound) => {
      const { numerator, denominator } = toRatio(Math.max(0, bound));
      return {
        digits: recoding.lift(floorDivide(numerator * unitsInOne, denominator)),
        exponent: given.exponent,
      };
    },
  });
  return { cube, exponent: given.exponent, dropsRounding: recoding.dropsRounding };
}

/** Tells from a sample, with the cheapest and the dearest cell in it, whether restating all cells is likely to pay. */
export function* showsTiers(record: SolveRecord, { cells, extremeCells }: Search): Work<boolean> {
  const sample = [...extremeCells];
  // Multiples of the golden ratio spread evenly, and never fall in step with the cube's lines.
  for (let at = 0; at < SAMPLED_CELLS; at++) sample.push(Math.floor(((at * GOLDEN_RATIO) % 1) * cells.count));
  const { values, isRounded } = yield* wholeCosts(sample.length, (at) => record.costAt(cells, sample[at]));
  const compressed = yield* compressTiers(values, BigInt(cells.size), isRounded);
  const before = yield* rangeOf(values);
  const after = yield* rangeOf(compressed.values);
  return after.largest * TIER_GAP < before.largest || after.largest < TIER_GAP ** 2n;
}

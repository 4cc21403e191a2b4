// The proven optimum, or the best solution and a true bound at any stop. Two searches take turns, with growing shares of work:
//   from below, branch and bound asks for a solution just above the bound, where few cells qualify, and raises the bound if there is none;
//   from above, parts of the best solution are taken out and put back in the best way.
import type { Checkpoint, Meter, Steps } from '../driver';
import { formatScalar } from '../exact/format';
import { type Draw, seededDraw } from '../random';
import { Relaxation, cellsWithin, cheapestCells, reductionPrices, roundingMargin } from './bound';
import { BranchAndBound } from './branch';
import { type Cells, type Cube, cellsAmong } from './cube';
import { descend } from './local-search';
import type { Triple } from './problem';
import { relatedTriples } from './related';

type Ending = 'exhausted' | 'out of work' | 'stopped';

const WORK_PER_STEP = 2e6;
const FIRST_SHARE = 4e6;
/** The work for one rebuilt part; its size adapts so that about half of them finish. */
const WORK_PER_PART = 1.5e6;
/** The root's prices are first tuned on this many cells for each layer, and parts are chosen by this many. */
const [CORE_PER_LAYER, PROMISING_PER_LAYER] = [40, 6];
const LEAST_PACE = 0.003;

export class ExactSearch {
  best?: Triple[];
  /** In the cube's units. */
  upper = Infinity;
  lower = -Infinity;
  private readonly cells: Cells;
  private readonly lines: Uint16Array;
  private readonly relaxation: Relaxation;
  private prices: Float64Array;
  /** The bound of `prices`. */
  private bound = -Infinity;
  /** No solution costs more. */
  private readonly ceiling: number;
  private readonly draw: Draw;
  private readonly meter: Meter = { work: 0 };
  private nextPause = 0;
  private partSize = 12;
  private pace = 0.3;
  private coreSize: number;
  private promising?: Cells;
  private readonly history: Record<string, number[]> = { best: [], bound: [] };

  constructor(
    private readonly cube: Cube,
    seed: number,
  ) {
    const diagonal = Array.from({ length: cube.size }, (_, k): Triple => [k, k, k]);
    [this.cells, this.relaxation, this.draw] = [
      cellsAmong(cube, diagonal),
      new Relaxation(cube.size),
      seededDraw(seed),
    ];
    this.lines = new Uint16Array(3 * cube.size).map((_, line) => line);
    this.ceiling =
      cube.size *
      this.cells.cost
        .subarray(0, this.cells.count)
        .reduce((most, cost) => Math.max(most, cost), -Number.MAX_VALUE / cube.size);
    this.coreSize = CORE_PER_LAYER * cube.size;
    this.prices = reductionPrices(this.cells);
    this.offer(diagonal);
    this.adopt(this.prices.slice());
  }

  get isSettled(): boolean {
    return (
      Math.min(this.upper, this.ceiling + this.cube.grain) - this.lower < 0.999 * this.cube.grain ||
      this.lower === Infinity
    );
  }

  *run(): Steps<void> {
    const { grain } = this.cube;
    // Where many cells share the least cost, a solution often meets the first bound.
    if (
      this.isSettled ||
      (yield this.checkpoint()) ||
      (yield* this.searchUpTo(this.lower, 10 * this.cells.count + FIRST_SHARE)) === 'stopped'
    )
      return;
    let stride = grain;
    for (let share = FIRST_SHARE; !this.isSettled; share *= 1.6) {
      if (this.pace > LEAST_PACE && (yield* this.tunePrices(4 * share + 30 * this.cells.count))) return;
      for (const end = this.meter.work + share; this.meter.work < end && !this.isSettled;) {
        const [before, excess] = [this.meter.work, this.lower - this.bound];
        const cutoff = Math.min(this.lower + stride - grain, this.upper - grain, this.ceiling);
        const ending = yield* this.searchUpTo(cutoff, share);
        if (ending === 'stopped') return;
        // Longer strides while they are cheap; after that the work grows fast with the distance from the bound.
        if (ending === 'exhausted')
          stride = this.meter.work - before < FIRST_SHARE + 3 * this.cells.count ? 2 * stride : excess / 6;
        else stride /= 1.5;
        stride = Math.max(grain, this.cube.unit.isWhole ? Math.round(stride) : stride);
      }
      // A dive that may cost nearly as much as the best follows the prices all the way to a solution.
      if (
        !this.isSettled &&
        (yield* this.searchUpTo(Math.min(this.upper - grain, this.ceiling), share / 2)) === 'stopped'
      )
        return;
      for (const end = this.meter.work + share; this.best && this.meter.work < end && !this.isSettled;) {
        if ((yield* this.rebuildPart(this.best)) === 'stopped') return;
      }
    }
  }

  /** Returns whether it was stopped. Steps on a core of promising cells are cheap; the bound is always taken over all. */
  private *tunePrices(work: number): Steps<boolean> {
    const { cells, cube, meter } = this;
    for (const end = meter.work + work; meter.work < end && this.pace > LEAST_PACE && !this.isSettled;) {
      const [before, gap] = [this.bound, Math.min(this.upper, this.ceiling) - this.bound + cube.grain];
      const [core, prices] = [cheapestCells(cells, this.prices, this.coreSize), this.prices.slice()];
      const iterations = Math.max(10, Math.min(200, Math.round(1.5e7 / core.count)));
      const onCore = this.relaxation.tighten(
        core,
        this.lines,
        prices,
        iterations,
        before + gap,
        Infinity,
        this.pace,
      );
      meter.work += iterations * core.count + 6 * cells.count;
      this.adopt(prices);
      // Prices that suit only the core call for a larger one, and steps that gain little for shorter ones.
      if (this.bound - before < (onCore - before) / 2 && core.count < cells.count) this.coreSize *= 1.5;
      else if (this.bound - before < 0.02 * gap) this.pace /= 2;
      if (yield this.checkpoint()) return true;
    }
    this.promising = cheapestCells(cells, this.prices, PROMISING_PER_LAYER * cube.size);
    return false;
  }

  private adopt(prices: Float64Array): void {
    const bound = this.relaxation.tighten(this.cells, this.lines, prices, 1, 0, Infinity);
    if (bound <= this.bound) return;
    [this.bound, this.prices] = [bound, prices];
    this.raise(bound - roundingMargin(this.prices, this.cube.grain));
  }

  private raise(lower: number): void {
    this.lower = Math.max(
      this.lower,
      Math.min(
        this.upper,
        this.bound === Infinity ? Infinity : this.cube.unit.isWhole ? Math.ceil(lower) : lower,
      ),
    );
    this.record();
  }

  private offer(triples: Triple[]): void {
    const improved = descend(this.cube, triples);
    if (this.cube.costOf(improved) >= this.upper) return;
    [this.best, this.upper] = [improved, this.cube.costOf(improved)];
    this.record();
  }

  private *searchUpTo(cutoff: number, work: number): Steps<Ending> {
    const { cube, cells, prices } = this;
    this.meter.work += 2 * cells.count;
    const search = new BranchAndBound(
      cellsWithin(cells, prices, cutoff - this.bound + roundingMargin(this.prices, this.cube.grain)),
      cutoff,
      this.lower,
      cube.grain,
      this.draw,
      this.meter,
    );
    const ending = yield* this.follow(search.search(prices), work);
    if (search.best) this.offer(search.best);
    if (ending === 'exhausted')
      this.raise(search.best ? this.upper : cutoff + (cube.unit.isWhole ? 1 : 0.9995 * cube.grain));
    return ending;
  }

  /** Takes some triples out of a solution, and fills their layers, rows and columns again as cheaply as possible. */
  private *rebuildPart(solution: Triple[]): Steps<Ending> {
    const { cube } = this;
    const part = relatedTriples(
      solution,
      this.promising!,
      Math.min(cube.size, Math.round(this.partSize)),
      this.draw,
    );
    const rest = solution.filter((triple) => !part.includes(triple));
    const [cells, cost] = [cellsAmong(cube, part), cube.costOf(part)];
    const prices = reductionPrices(cells);
    const bound = new Relaxation(part.length).tighten(
      cells,
      this.lines.subarray(0, 3 * part.length),
      prices,
      25,
      cost,
      cost,
      0.3,
    );
    this.meter.work += 30 * cells.count + 1000;
    const search = new BranchAndBound(
      cellsWithin(cells, prices, cost - bound),
      cost - cube.grain,
      -Infinity,
      cube.grain,
      this.draw,
      this.meter,
    );
    const ending = yield* this.follow(search.search(prices), WORK_PER_PART);
    this.partSize = Math.min(cube.size, Math.max(4, this.partSize + (ending === 'exhausted' ? 0.25 : -0.25)));
    if (search.best)
      this.offer([...rest, ...search.best.map(([k, i, j]): Triple => [part[k][0], part[i][1], part[j][2]])]);
    return ending;
  }

  private *follow(nodes: Generator<void, void>, work: number): Steps<Ending> {
    for (const end = this.meter.work + work; ;) {
      if (this.meter.work >= this.nextPause) {
        this.nextPause = this.meter.work + WORK_PER_STEP;
        if (yield this.checkpoint()) return 'stopped';
      }
      if (nodes.next().done) return 'exhausted';
      if (this.meter.work >= end) return 'out of work';
    }
  }

  toUser(value: number): number {
    return (this.cube.sign * value) / this.cube.unit.factor + 0;
  }

  private record(): void {
    this.history.best.push(this.toUser(this.upper));
    this.history.bound.push(this.toUser(this.lower));
  }

  private checkpoint(): Checkpoint {
    const detail = `best ${formatScalar(this.toUser(this.upper))}, bound ${formatScalar(this.toUser(this.lower))}`;
    return { task: 'Branch and bound', done: 0, total: Infinity, detail, curves: () => this.history };
  }
}

// Answers "are there p sites that serve every client at a cost below these limits?". Each criterion picks its own
// nearest site, so that is one set cover, with a row for each criterion and client.
//
// Only a working set of rows is ever built. If it has no cover, neither has the whole. If its cover misses other
// clients, the worst of them join the set. Few clients decide most answers, so the set stays small.
import { type FoundCover, searchCovers } from '../cover/branch';
import { type CoverInstance, restrict, transpose } from '../cover/instance';
import { SwapSearch } from '../cover/local-search';
import { coverModel } from '../cover/mip';
import { impliedRows, reduce } from '../cover/reduce';
import type { Checkpoint, Meter, Steps } from '../driver';
import type { Scalar } from '../exact/scalar';
import { solveMip } from '../mip/solve';
import { type Draw, seededDraw } from '../random';
import { type CostLines, costLines } from './costs';
import type { PCenterProblem } from './problem';

export interface Choice {
  /** p sites, ascending. */
  sites: number[];
  /** f(t, D) in order keys. */
  keys: number[];
}

export type Answer = Choice | 'none' | 'undecided' | 'stopped';

/** How much work one cover may take: first by swaps, then by branching. */
export interface Effort {
  swaps: number;
  branching: number;
  /** The cover is decided, however long that takes. */
  isFinal?: boolean;
}

const WORK_PER_STEP = 2e6;
/** Up to this many sites the tree is shallow, and branching beats HiGHS. Beyond it, HiGHS's cuts and presolve win. */
const SHALLOW_BUDGET = 12;

export class CoverOracle<V extends Scalar> {
  readonly lines: CostLines<V>[];
  /** Told of every choice that is evaluated, within the limits or not. */
  onChoice: (choice: Choice) => void = () => undefined;
  private readonly clientCount: number;
  private readonly open: readonly number[];
  /** Rows are criterion × clients + client. */
  private readonly working: number[] = [];
  private readonly isWorking: Uint8Array;
  /** By position in `working`. */
  private prices = new Float64Array(0);
  private readonly meter: Meter = { work: 0 };
  private nextPause = 0;
  private readonly draw: Draw;
  private hint: readonly number[] = [];

  constructor(
    private readonly problem: PCenterProblem<V>,
    seed: number,
    private readonly checkpoint: () => Checkpoint,
  ) {
    [this.lines, this.clientCount, this.open] = [
      costLines(problem),
      problem.clients.length,
      problem.open ?? [],
    ];
    this.isWorking = new Uint8Array(this.lines.length * this.clientCount);
    this.draw = seededDraw(seed);
  }

  valuesOf(keys: readonly number[]): V[] {
    return this.lines.map(({ valueAt }, criterion) => valueAt(keys[criterion]));
  }

  /** Fills the sites up to p, each time with the nearest site to a worst-served client, and evaluates them. */
  complete(chosen: readonly number[], limits?: readonly number[]): Choice {
    const { lines, clientCount, problem } = this;
    const nearest = lines.map(() => new Float64Array(clientCount).fill(Infinity));
    const server = lines.map(() => new Int32Array(clientCount));
    const sites = new Set<number>();
    const add = (site: number): void => {
      lines.forEach((line, criterion) =>
        serveFrom(line.fromSite(site), sites.size, nearest[criterion], server[criterion]),
      );
      sites.add(site);
    };
    for (const site of new Set([...this.open, ...chosen])) add(site);
    while (sites.size < problem.p) {
      const criterion = sites.size % lines.length;
      const costs = lines[criterion].toClient(indexOfLargest(nearest[criterion]));
      let best = -1;
      for (let site = 0; site < costs.length; site++)
        if ((best < 0 || costs[site] < costs[best]) && !sites.has(site)) best = site;
      add(best);
    }
    this.meter.work += 4 * problem.p * lines.length * clientCount;
    limits?.forEach((limit, criterion) =>
      this.admitMissed(criterion, limit, nearest[criterion], server[criterion]),
    );
    const choice = {
      sites: [...sites].sort((a, b) => a - b),
      keys: nearest.map((costs) => costs[indexOfLargest(costs)]),
    };
    this.onChoice(choice);
    return choice;
  }

  /** Sites whose every key is below its limit. */
  *below(limits: readonly number[], effort: Effort, near?: readonly number[]): Steps<Answer> {
    const covering: Int32Array[] = [];
    for (let chosen = near ?? this.hint; ;) {
      const choice = this.complete(chosen, limits);
      if (choice.keys.every((key, criterion) => key < limits[criterion]))
        return ((this.hint = choice.sites), choice);
      const whole = yield* this.workingInstance(limits, covering);
      if (!whole) return 'stopped';
      const found = yield* this.cover(whole, choice.sites, effort);
      if (typeof found === 'string') return found;
      chosen = found;
    }
  }

  /** After 'none' for one criterion: the least key that the working rows have at or above the limit, and so a bound. */
  nextKey(limit: number): number {
    let next = Infinity;
    for (const row of this.working)
      for (const key of this.costsOfRow(row)) if (key >= limit && key < next) next = key;
    return next;
  }

  /** Every choice whose keys are below the limits, up to `most`. Returns false if it was stopped. */
  *listBelow(limits: readonly number[], most: number, visit: (sites: number[]) => void): Steps<boolean> {
    for (let row = 0; row < this.isWorking.length; row++) this.admit(row);
    const whole = yield* this.workingInstance(limits, []);
    if (!whole) return false;
    const closed = whole.columnIds.filter((site) => !this.open.includes(site));
    const budget = this.problem.p - this.open.length;
    let count = 0;
    for (const found of searchCovers(
      restrict(whole, closed, impliedRows(whole, this.meter)),
      budget,
      this.prices,
      this.meter,
      true,
    )) {
      for (const sites of found ? paddings(found, budget) : []) {
        visit([...this.open, ...sites].sort((a, b) => a - b));
        if (++count >= most) return true;
      }
      if (this.isPauseDue() && (yield this.checkpoint())) return false;
    }
    return true;
  }

  private costsOfRow(row: number): Float64Array {
    return this.lines[Math.floor(row / this.clientCount)].toClient(row % this.clientCount);
  }

  private isPauseDue(): boolean {
    if (this.meter.work < this.nextPause) return false;
    this.nextPause = this.meter.work + WORK_PER_STEP;
    return true;
  }

  private admit(row: number): void {
    if (!this.isWorking[row]) this.working.push(row);
    this.isWorking[row] = 1;
  }

  /** The worst missed client of each site joins the working set. */
  private admitMissed(criterion: number, limit: number, nearest: Float64Array, server: Int32Array): void {
    const worst = new Int32Array(this.problem.p).fill(-1);
    for (let client = 0; client < nearest.length; client++) {
      if (nearest[client] < limit || this.isWorking[criterion * this.clientCount + client]) continue;
      if (worst[server[client]] < 0 || nearest[client] > nearest[worst[server[client]]])
        worst[server[client]] = client;
    }
    for (const client of worst) if (client >= 0) this.admit(criterion * this.clientCount + client);
  }

  /** The working rows that no open site covers. `covering` keeps each row's sites from one round to the next. */
  private *workingInstance(
    limits: readonly number[],
    covering: Int32Array[],
  ): Steps<CoverInstance | undefined> {
    const siteCount = this.problem.sites.length;
    const found = new Int32Array(siteCount);
    while (covering.length < this.working.length) {
      const row = this.working[covering.length];
      covering.push(
        found.slice(0, sitesBelow(this.costsOfRow(row), limits[Math.floor(row / this.clientCount)], found)),
      );
      this.meter.work += 4 * siteCount;
      if (this.isPauseDue() && (yield this.checkpoint())) return undefined;
    }
    const prices = new Float64Array(covering.length);
    prices.set(this.prices);
    this.prices = prices;
    const rowIds = [...covering.keys()].filter(
      (row) => !this.open.some((site) => covering[row].includes(site)),
    );
    return {
      rowCount: rowIds.length,
      rowIds,
      columns: transpose(
        rowIds.map((row) => covering[row]),
        siteCount,
      ),
      columnIds: [...found.keys()],
    };
  }

  private *cover(
    whole: CoverInstance,
    near: readonly number[],
    effort: Effort,
  ): Steps<number[] | Exclude<Answer, Choice>> {
    const { meter } = this;
    const budget = this.problem.p - this.open.length;
    const instance = reduce(whole, meter);
    if (instance.rowCount === 0) return [];
    if (
      budget === 0 ||
      transpose(instance.columns, instance.rowCount).some((columns) => columns.length === 0)
    )
      return 'none';

    const swaps = new SwapSearch(instance, budget, standIns(whole, instance, near), this.draw);
    const tree = searchCovers(instance, budget, this.prices, meter);
    const branching = effort.isFinal && budget <= SHALLOW_BUDGET ? Infinity : effort.branching;
    // The two take turns with doubling shares, so that whichever suits the instance soon ends it.
    for (
      let [share, swapped, branched] = [2e5, 0, 0];
      swapped < effort.swaps || branched < branching;
      share *= 2
    ) {
      for (
        const end = meter.work + Math.min(share, effort.swaps - swapped);
        meter.work < end && !swaps.isCover;
      ) {
        swaps.swap(meter);
        if (this.isPauseDue() && (yield this.checkpoint())) return 'stopped';
      }
      if (swaps.isCover) return swaps.chosen.map((column) => instance.columnIds[column]);
      for (const end = meter.work + Math.min(share, branching - branched); meter.work < end;) {
        const node = tree.next();
        if (node.done || node.value) return node.value?.chosen ?? 'none';
        if (this.isPauseDue() && (yield this.checkpoint())) return 'stopped';
      }
      [swapped, branched] = [swapped + share, branched + share];
    }
    if (!effort.isFinal) return 'undecided';
    const { status, values } = yield* solveMip(coverModel(instance, budget), {
      allowedGap: budget,
      checkpoint: this.checkpoint,
    });
    if (!status) return 'stopped';
    return values ? instance.columnIds.filter((_, column) => values[column] > 0.5) : 'none';
  }
}

/** For each site, the column of the reduced instance that covers most of its rows. */
function standIns(whole: CoverInstance, reduced: CoverInstance, sites: readonly number[]): number[] {
  const reducedRow = new Map(reduced.rowIds.map((id, row) => [id, row]));
  const rows = transpose(reduced.columns, reduced.rowCount);
  return sites.flatMap((site) => {
    const shared = new Float64Array(reduced.columns.length);
    for (const row of whole.columns[site])
      for (const column of rows[reducedRow.get(whole.rowIds[row])!] ?? []) shared[column]++;
    const best = indexOfLargest(shared);
    return shared[best] > 0 ? [best] : [];
  });
}

/** The cover with every choice of spare columns that brings it to this size. */
function* paddings({ chosen, spare }: FoundCover, size: number): Generator<number[]> {
  if (chosen.length === size) return void (yield chosen);
  for (let at = 0; spare.length - at >= size - chosen.length; at++)
    yield* paddings({ chosen: [...chosen, spare[at]], spare: spare.slice(at + 1) }, size);
}

function serveFrom(costs: Float64Array, position: number, nearest: Float64Array, server: Int32Array): void {
  for (let client = 0; client < costs.length; client++) {
    if (costs[client] >= nearest[client]) continue;
    nearest[client] = costs[client];
    server[client] = position;
  }
}

function sitesBelow(costs: Float64Array, limit: number, into: Int32Array): number {
  let count = 0;
  for (let site = 0; site < costs.length; site++) if (costs[site] < limit) into[count++] = site;
  return count;
}

function indexOfLargest(values: Float64Array): number {
  let best = 0;
  for (let at = 1; at < values.length; at++) if (values[at] > values[best]) best = at;
  return best;
}

/** From a quick look to a proof. */
export const EFFORTS: readonly Effort[] = [
  { swaps: 1e6, branching: 1e6 },
  { swaps: 2e7, branching: 1e7 },
  { swaps: 5e7, branching: 5e7, isFinal: true },
];

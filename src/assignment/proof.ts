// What the verdict `optimal` rests on. A search in doubles proves its solution best to within a grain. Then:
//   1. If the costs are whole and the grain is one unit, that is the proof. Ordinary cubes end here.
//   2. Otherwise the cells that are still in the running are restated with smaller costs, and searched again.
//   3. Once that gains nothing, the solutions within a grain of the best are listed and compared exactly.
// Costs that a computer has rounded do not need step 3, since their last digits mean nothing.
import { isLong } from '../exact/rounding';
import { seededDraw } from '../random';
import type { Work } from '../work';
import { eachExactly } from './batches';
import type { Goal } from './branch';
import { type Cells, diagonal } from './cells';
import { RESOLUTION, cubeOf } from './cube';
import type { SolveRecord } from './record';
import { type Restatement, restate, showsTiers } from './restate';
import { Search, type SearchContext } from './search';

/** A restatement throws away the tuned prices, so it must make the numbers at least this many times smaller. */
const WORTHWHILE = 1e4;
/** Restating takes up to half a kilobyte for a cell. This is a whole cube of side 128. */
const MOST_RESTATED_CELLS = 2 ** 21;
/** A guard against going in circles. Each round gains four digits or more, and usually a whole tier. */
const MOST_ROUNDS = 40;
/** A few seconds. */
const NEAR_TIE_WORK = 1e9;
/** An exact sum takes about as long for each of its cells as visiting this many in doubles. */
const WORK_PER_EXACT_TERM = 100;
/** Where rounded costs are already proven as far as is promised, a finer look gets about half a second. */
const POLISHING_WORK = 1e8;
/** Beyond this size, telling ties apart by their rounding errors would only repeat a costly proof. */
const LARGEST_POLISHED = 8;

const TOO_FINE =
  'The costs span too many digits for a proof: very many solutions agree with this one in the first twelve. ' +
  'Forbid cells with Infinity rather than with a huge cost, or round the costs.';

export class Proof {
  private readonly context: SearchContext;
  private search!: Search;
  /** What `search` runs on, unless that is the user's own cube. */
  private restatement?: Restatement;
  private round = 1;
  private workLimit = Infinity;

  constructor(
    private readonly record: SolveRecord,
    seed: number,
  ) {
    const report = ({ best, lower, cube }: Search): void => {
      if (best) record.offer(best);
      record.raise(Number.isFinite(lower) ? cube.scale.userBound(lower) : lower);
      record.note();
    };
    this.context = { draw: seededDraw(seed), meter: { work: 0 }, report };
  }

  /** As far as a first local optimum and a first bound. */
  *firstSearch(): Work<Search> {
    const cube = yield* cubeOf(this.record.problem, this.record.sign);
    this.search = yield* Search.from(cube, diagonal(cube.size), this.context);
    return this.search;
  }

  *complete(): Work<void> {
    const { record } = this;
    if (!this.search.isSettled && !this.search.isOrdinary && (yield* showsTiers(record, this.search)))
      yield* this.startOver();
    for (;;) {
      yield* this.settle();
      const { search, restatement } = this;
      if (!search.isSettled || record.isClosed) return;
      if (!search.best || (search.isExact && !restatement?.dropsRounding)) {
        record.isProven = true;
        return;
      }
      const contenders = yield* search.contenders();
      if (!record.isProven && (yield* this.isProvenToRounding(contenders))) {
        record.isProven = true;
        this.workLimit = this.context.meter.work + POLISHING_WORK;
      }
      const skipsLastDigits = record.isProven && contenders.size > LARGEST_POLISHED;
      if (skipsLastDigits && restatement?.dropsRounding) return;
      const next = yield* this.restated(contenders);
      if (next && this.isFiner(next)) yield* this.turnTo(next);
      else return skipsLastDigits ? undefined : yield* this.compareNearTies();
    }
  }

  /**
   * Searches until it is settled or out of work. A solution may turn up that makes the dearest cells irrelevant,
   * as when it avoids every big M. The steps of the search are then far too long, and it starts over without those.
   */
  private *settle(): Work<void> {
    const isOutOfWork = (): boolean => this.context.meter.work >= this.workLimit;
    let reach = this.search.range;
    for (;;) {
      const { search } = this;
      const gap = (): number => search.upper - search.firstBound;
      yield* search.run(() => isOutOfWork() || (!search.isOrdinary && WORTHWHILE * gap() < reach));
      if (search.isSettled || isOutOfWork()) return;
      reach = (yield* this.startOver()) ? this.search.range : gap();
    }
  }

  private *startOver(): Work<boolean> {
    const next = yield* this.restated(yield* this.search.contenders());
    if (next) yield* this.turnTo(next);
    return next !== undefined;
  }

  private *restated(cells: Cells): Work<Restatement | undefined> {
    if (cells.count === 0 || cells.count > MOST_RESTATED_CELLS || this.round >= MOST_ROUNDS) return undefined;
    return yield* restate(this.record, cells, { keepsRounding: this.record.isProven });
  }

  private *turnTo(next: Restatement): Work<void> {
    this.search = yield* Search.from(next.cube, this.search.best ?? diagonal(next.cube.size), this.context);
    this.restatement = next;
    this.round++;
  }

  /** Whether a search of the next cube would see much smaller gains than the present one did. */
  private isFiner(next: Restatement): boolean {
    const { cube, best = [] } = this.search;
    const unitsBefore = cube.termsOf(best) / (cube.scale.unit || 10 ** next.exponent);
    const unitsAfter = next.cube.termsOf(best) / next.cube.scale.unit;
    return RESOLUTION * unitsAfter <= 1 || WORTHWHILE * unitsAfter < unitsBefore;
  }

  /** Whether some of these costs are rounded, and the best solution is proven as far as is promised for those. */
  private *isProvenToRounding(contenders: Cells): Work<boolean> {
    const { record } = this;
    if (this.search.isExact) return this.restatement?.dropsRounding === true;
    // The gap is a grain and some rounding, unless the search's terms are larger than the user's.
    if (!(record.relativeGap <= 4 * RESOLUTION)) return false;
    return !(yield* eachExactly(contenders.count, (cell) => !isLong(record.costAt(contenders, cell))));
  }

  private *compareNearTies(): Work<void> {
    const { record, search } = this;
    const { meter } = this.context;
    const leastGain = this.restatement?.dropsRounding ? 0 : search.cube.scale.unit;
    const goal: Goal = {
      cutoff: search.upper - leastGain,
      grain: leastGain,
      floor: -Infinity,
      consider: (triples) => {
        meter.work += WORK_PER_EXACT_TERM * triples.length;
        if (record.offer(triples.sort((a, b) => a[0] - b[0])))
          goal.cutoff = search.cube.costOf(triples) - leastGain;
      },
    };
    if (yield* search.explore(goal, Math.min(NEAR_TIE_WORK, this.workLimit - meter.work)))
      record.isProven = true;
    else record.reason = TOO_FINE;
  }
}

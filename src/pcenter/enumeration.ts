// Visits every trajectory with its vector. Costs are only compared, so doubles in the same order stand in for them.
import type { Steps } from '../driver';
import { orderKeys } from '../exact/order-keys';
import type { Scalar } from '../exact/scalar';
import { InputError, counted } from '../input/errors';
import { costMatrices } from './costs';
import type { PCenterProblem } from './problem';

const MOST_TRAJECTORIES = 10n ** 9n;
const MOST_COMPARISONS = 10n ** 11n;
const COMPARISONS_PER_STEP = 200_000;

function binomial(from: number, choose: number): bigint {
  let count = 1n;
  for (let taken = 0; taken < Math.min(choose, from - choose); taken++) {
    count = (count * BigInt(from - taken)) / BigInt(taken + 1);
  }
  return count;
}

export function trajectoryCount({ trajectories, sites, p, open = [] }: PCenterProblem<Scalar>): bigint {
  return trajectories ? BigInt(trajectories.length) : binomial(sites.length - open.length, p - open.length);
}

export function enumerationSize(problem: PCenterProblem<Scalar>): { count: bigint; comparisons: bigint } {
  const { trajectories, sites, clients, criteria, p, open = [] } = problem;
  const count = trajectoryCount(problem);
  // Subsets share their prefixes, and the tree of prefixes has C(m + 1, p) nodes.
  const rowsMerged = trajectories
    ? count * BigInt(p)
    : binomial(sites.length - open.length + 1, p - open.length);
  return { count, comparisons: rowsMerged * BigInt(clients.length * criteria.length) };
}

function checkSize(problem: PCenterProblem<Scalar>): void {
  const { sites, p } = problem;
  const { count, comparisons } = enumerationSize(problem);
  if (count <= MOST_TRAJECTORIES && comparisons <= MOST_COMPARISONS) return;
  throw new InputError(
    `Choosing ${p} of ${counted(sites.length, 'site')} gives ${counted(count, 'trajectory', 'trajectories')} and takes ` +
      `${counted(comparisons, 'comparison')}. The limit of enumeration is ${counted(MOST_TRAJECTORIES, 'trajectory', 'trajectories')} and ` +
      `${counted(MOST_COMPARISONS, 'comparison')}. Leave out { method }, or give fewer \`trajectories\`.`,
  );
}

/** Both arguments are overwritten by the next visit. Returning `true` ends the enumeration as complete. */
export type Visitor = (positions: Int32Array, keys: Float64Array) => boolean | void;

export class Enumeration<V extends Scalar> {
  readonly total: number;
  /** The sites, the open ones first. Subsets come in lexicographic order, so those with all of them come first. */
  private readonly order: number[];
  /** One row per site, in that order: its keys for all clients, criterion after criterion. */
  private readonly rows: Float64Array[];
  /** nearest[d] is the entrywise minimum of the rows of the first d chosen sites. */
  private readonly nearest: Float64Array[];
  private readonly decoders: ((key: number) => V)[];
  private readonly chosen: Int32Array;
  private readonly keys: Float64Array;
  private visited = 0;

  constructor(private readonly problem: PCenterProblem<V>) {
    checkSize(problem);
    const { clients, sites, p } = problem;
    const costs = costMatrices(problem);
    const open = problem.trajectories ? [] : (problem.open ?? []);
    this.order = [...open, ...[...sites.keys()].filter((site) => !open.includes(site))];
    const width = costs.length * clients.length;
    const orders = costs.map((matrix) => orderKeys(matrix));
    this.total = Number(trajectoryCount(problem));
    this.rows = this.order.map((site) => {
      const row = new Float64Array(width);
      costs.forEach((matrix, criterion) =>
        row.set(matrix[site].map(orders[criterion].keyOf), criterion * clients.length),
      );
      return row;
    });
    this.nearest = Array.from({ length: p }, () => new Float64Array(width).fill(Infinity));
    this.decoders = orders.map((order) => order.valueAt);
    this.chosen = new Int32Array(p);
    this.keys = new Float64Array(costs.length);
  }

  /** The sites of a visit, ascending. */
  sitesOf(positions: Int32Array): number[] {
    return Array.from(positions, (position) => this.order[position]).sort((a, b) => a - b);
  }

  valuesOf(keys: ArrayLike<number>): V[] {
    return this.decoders.map((decode, criterion) => decode(keys[criterion]));
  }

  /** The keys with every site open, which no trajectory can beat. */
  floor(): Float64Array {
    const nearest = this.nearest[0].slice();
    for (const row of this.rows) mergeMinimum(nearest, row, nearest);
    return worstClients(nearest, nearest, new Float64Array(this.keys.length));
  }

  /** Returns whether it got to the end. At least one trajectory is visited before any stop. */
  *run(visit: Visitor, detail?: () => string): Steps<boolean> {
    const batch = Math.ceil(COMPARISONS_PER_STEP / (this.rows[0].length + 20));
    while (!this.visitUpTo(Math.min(this.total, this.visited + batch), visit)) {
      if (
        yield { task: 'Enumerating trajectories', done: this.visited, total: this.total, detail: detail?.() }
      )
        return false;
    }
    return true;
  }

  private visitUpTo(end: number, visit: Visitor): boolean {
    const { chosen, nearest, rows, keys } = this;
    const last = chosen.length - 1;
    while (this.visited < end) {
      for (let depth = this.advance(); depth < last; depth++) {
        mergeMinimum(nearest[depth], rows[chosen[depth]], nearest[depth + 1]);
      }
      this.visited++;
      if (visit(chosen, worstClients(nearest[last], rows[chosen[last]], keys)) === true) return true;
    }
    return end === this.total;
  }

  /** Moves to the next trajectory, in T's order or lexicographically. Returns the first position that changed. */
  private advance(): number {
    const { chosen, visited } = this;
    if (this.problem.trajectories || visited === 0) {
      chosen.set(this.problem.trajectories?.[visited] ?? chosen.map((_, at) => at));
      return 0;
    }
    let changed = chosen.length - 1;
    while (chosen[changed] === this.rows.length - chosen.length + changed) changed--;
    chosen[changed]++;
    for (let at = changed + 1; at < chosen.length; at++) chosen[at] = chosen[at - 1] + 1;
    return changed;
  }
}

function mergeMinimum(left: Float64Array, right: Float64Array, target: Float64Array): void {
  for (let at = 0; at < target.length; at++) target[at] = left[at] < right[at] ? left[at] : right[at];
}

/** For each criterion, the largest entry of the entrywise minimum of two rows. */
function worstClients(left: Float64Array, right: Float64Array, keys: Float64Array): Float64Array {
  const clients = (left.length / keys.length) | 0;
  for (let criterion = 0, at = 0; criterion < keys.length; criterion++) {
    let worst = -Infinity;
    for (const end = at + clients; at < end; at++) {
      if (left[at] > worst && right[at] > worst) worst = left[at] < right[at] ? left[at] : right[at];
    }
    keys[criterion] = worst;
  }
  return keys;
}

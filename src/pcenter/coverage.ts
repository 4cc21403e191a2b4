// Who serves each client, as sites are opened one by one.
import { ALLOCATION, Batch } from '../batches';
import { indexOfLargest } from '../cover/decide';
import type { Scalar } from '../exact/scalar';
import type { Work } from '../work';
import type { CostLines } from './lines';
import type { PCenterProblem } from './problem';

/** In one criterion. The arrays are by client. */
export class Coverage {
  /** The key of the cost from the nearest site. */
  readonly nearest: Float64Array;
  /** How many sites had been opened before the first one at that cost. */
  readonly turn: Int32Array;
  /** The lowest site at that cost. */
  readonly site: Int32Array;
  private opened = 0;

  constructor(clientCount: number) {
    this.nearest = new Float64Array(clientCount).fill(Infinity);
    this.turn = new Int32Array(clientCount);
    this.site = new Int32Array(clientCount);
  }

  open(newSite: number, keys: Float64Array): void {
    const { nearest, turn, site, opened } = this;
    for (let client = 0; client < keys.length; client++) {
      if (keys[client] > nearest[client]) continue;
      if (keys[client] < nearest[client]) {
        nearest[client] = keys[client];
        turn[client] = opened;
        site[client] = newSite;
      } else if (newSite < site[client]) {
        site[client] = newSite;
      }
    }
    this.opened++;
  }

  worstClient(): number {
    return indexOfLargest(this.nearest);
  }
}

export interface Choice {
  /** p sites, ascending. */
  sites: number[];
  /** f(t, D) in order keys. */
  keys: number[];
}

export interface ServedChoice extends Choice {
  /** By criterion. */
  coverages: Coverage[];
}

export const ascending = (sites: readonly number[]): number[] => sites.slice().sort((a, b) => a - b);

/** The first of the sites with the least key, among those not taken. */
function nearestFreeSite(keys: Float64Array, isTaken: Uint8Array): number {
  let best = isTaken.indexOf(0);
  for (let site = best + 1, least = keys[best]; site < keys.length; site++) {
    if (keys[site] >= least || isTaken[site]) continue;
    best = site;
    least = keys[site];
  }
  return best;
}

function* siteForWorstClient(
  lines: CostLines<Scalar>,
  coverage: Coverage,
  isTaken: Uint8Array,
): Work<number> {
  const client = coverage.worstClient();
  const ceiling = coverage.nearest[client];
  const keys = yield* lines.toClient(client, ceiling);
  const site = nearestFreeSite(keys, isTaken);
  // If no free site is as near as the one that it has, the ceiling may have hidden the nearest.
  return keys[site] <= ceiling ? site : nearestFreeSite(yield* lines.toClient(client), isTaken);
}

/** Takes the open and the chosen sites, and fills them up to p, each time with the nearest site to a worst-served client. */
export function* completeChoice<V extends Scalar>(
  problem: PCenterProblem<V>,
  lines: readonly CostLines<V>[],
  chosen: readonly number[],
): Work<ServedChoice> {
  const given = (problem.open ?? []).concat(chosen);
  const coverages = lines.map(() => new Coverage(problem.clients.length));
  const isTaken = new Uint8Array(problem.sites.length);
  const sites: number[] = [];
  const batch = new Batch();
  for (let at = 0; sites.length < problem.p; at++) {
    let site = given[at];
    if (at >= given.length) {
      const criterion = sites.length % lines.length;
      site = yield* siteForWorstClient(lines[criterion], coverages[criterion], isTaken);
      if (batch.isFullAfter(problem.sites.length)) yield;
    }
    if (isTaken[site]) continue;
    isTaken[site] = 1;
    sites.push(site);
    for (let criterion = 0; criterion < lines.length; criterion++) {
      const coverage = coverages[criterion];
      coverage.open(site, yield* lines[criterion].fromSite(site, coverage.nearest));
      if (batch.isFullAfter(problem.clients.length + ALLOCATION)) yield;
    }
  }
  const keys = coverages.map((coverage) => coverage.nearest[coverage.worstClient()]);
  return { sites: ascending(sites), keys, coverages };
}

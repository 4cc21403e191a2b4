// A first forest for a cold start. Most of a large network carries no flow, and the simplex would spend several
// degenerate pivots on each such node, only to hang it on its cheapest path to a demand. So it starts there.
import { NONE } from './forest';
import type { Model } from './model';

/** The paths need not be the very cheapest, so the search may give up. */
const VISITS_PER_NODE = 6;

/** Whether the nodes that can reach a demand at least double with each arc, until they are a quarter of all. */
export function hasShortRoutes({ tail, head, ground, firstSlack }: Model, excess: Float64Array): boolean {
  // One more than the number of arcs to a demand, or 0 while that is not known.
  const rank = new Uint8Array(ground + 1);
  let count = 0;
  for (let node = 0; node < ground; node++) count += rank[node] = excess[node] < 0 ? 1 : 0;
  for (let outer = 1; 4 * count < ground; outer++) {
    const previous = count;
    for (let arc = 0; arc < firstSlack; arc++) {
      if (rank[head[arc]] !== outer || rank[tail[arc]] !== 0) continue;
      rank[tail[arc]] = outer + 1;
      count++;
    }
    if (count < 2 * previous || count === 0) return false;
  }
  return true;
}

/** The arcs of the paths, and the demands, by Bellman and Ford's method. They are empty and may rise, so the forest is strongly feasible. */
export function pathsToDemands(model: Model, excess: Float64Array): [number[], number[]] {
  const { tail, head, cost, lower, upper, ground, firstSlack } = model;
  const [firstInto, nextInto] = [new Int32Array(ground + 1).fill(NONE), new Int32Array(firstSlack)];
  for (let arc = 0; arc < firstSlack; arc++) {
    // With no negative cost, the paths never close a cycle.
    if (cost[arc] < 0 || lower[arc] > 0 || upper[arc] <= 0 || excess[tail[arc]] !== 0 || tail[arc] === ground)
      continue;
    nextInto[arc] = firstInto[head[arc]];
    firstInto[head[arc]] = arc;
  }
  const distance = excess.map((own, node) => (own < 0 && node < ground ? 0 : Infinity));
  const [arcOut, isQueued] = [new Int32Array(ground).fill(NONE), new Uint8Array(ground)];
  const demands = [...arcOut.keys()].filter((node) => distance[node] === 0);
  const queue = [...demands];
  for (let next = 0; next < queue.length && next < VISITS_PER_NODE * ground; next++) {
    const node = queue[next];
    isQueued[node] = 0;
    for (let arc = firstInto[node]; arc !== NONE; arc = nextInto[arc]) {
      const from = tail[arc];
      if (distance[node] + cost[arc] >= distance[from]) continue;
      distance[from] = distance[node] + cost[arc];
      arcOut[from] = arc;
      if (!isQueued[from]) queue.push(from);
      isQueued[from] = 1;
    }
  }
  return [Array.from(arcOut.filter((arc) => arc !== NONE)), demands];
}

import type { Elements } from './network';

/** The chosen elements at each node, whichever way they point. */
export function adjacency(
  { tail, head }: Elements,
  nodeCount: number,
  chosen: readonly number[],
): (node: number) => Int32Array {
  const start = new Int32Array(nodeCount + 1);
  for (const element of chosen) {
    start[tail[element] + 1]++;
    start[head[element] + 1]++;
  }
  for (let node = 0; node < nodeCount; node++) start[node + 1] += start[node];
  const [elements, next] = [new Int32Array(2 * chosen.length), start.slice()];
  for (const element of chosen) elements[next[tail[element]]++] = elements[next[head[element]]++] = element;
  return (node) => elements.subarray(start[node], start[node + 1]);
}

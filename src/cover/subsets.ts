/**
 * Moves ascending indices below `count` to the next subset in lexicographic order.
 * Returns the first position that changed, or -1 if this was the last subset.
 */
export function nextSubset(chosen: Int32Array, count: number): number {
  let changed = chosen.length - 1;
  while (changed >= 0 && chosen[changed] === count - chosen.length + changed) changed--;
  if (changed < 0) return changed;
  chosen[changed]++;
  for (let at = changed + 1; at < chosen.length; at++) chosen[at] = chosen[at - 1] + 1;
  return changed;
}

export const firstSubset = (size: number): Int32Array => new Int32Array(size).map((_, at) => at);

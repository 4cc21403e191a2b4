// A problem is plain data, so its costs may have been edited, or replaced by `{ ...problem, costs }`, since they were read.
import { LARGEST_NUMBER, isList } from './checks';
import { InputError, quote } from './errors';

function firstUnusual(line: readonly unknown[], from: number): number {
  let at = from;
  while (at < line.length && typeof line[at] === 'number' && Math.abs(line[at] as number) <= LARGEST_NUMBER)
    at++;
  return at;
}

/**
 * Checks one layer at a time, and yields its index, so that the caller can pause.
 * @param maker The function that makes such a problem.
 * @param objection For a cell that is not a number of ordinary size: what the error says after its value, if it will not do.
 */
export function* recheckLayers(
  costs: unknown,
  shape: readonly [number, number, number],
  maker: string,
  objection: (cell: unknown) => string | undefined,
): Generator<number, void> {
  const listAt = (list: unknown, ...path: number[]): readonly unknown[] => {
    if (isList(list) && list.length === shape[path.length]) return list;
    throw new InputError(
      `${placeOf(path)} is ${quote(list)}, but this problem's costs are ${shape.join(' × ')}. Make a new problem with ${maker}.`,
    );
  };
  for (const [k, layer] of listAt(costs).entries()) {
    for (const [i, given] of listAt(layer, k).entries()) {
      const line = listAt(given, k, i);
      for (let j = firstUnusual(line, 0); j < line.length; j = firstUnusual(line, j + 1)) {
        const reason = objection(line[j]);
        if (reason) throw new InputError(`${placeOf([k, i, j])} is ${quote(line[j])}${reason}`);
      }
    }
    yield k;
  }
}

/** All layers, without a pause. */
export function recheckCosts(...what: Parameters<typeof recheckLayers>): void {
  Array.from(recheckLayers(...what));
}

const placeOf = (path: number[]): string => `costs${path.map((index) => `[${index}]`).join('')}`;

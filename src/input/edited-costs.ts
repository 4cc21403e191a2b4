// A problem is plain data, so its costs may have been edited, or replaced by `{ ...problem, costs }`, since they were read.
import { LARGEST_NUMBER, isList } from './checks';
import { InputError, quote } from './errors';

function firstUnusual(line: readonly unknown[], from: number): number {
  let at = from;
  while (at < line.length && typeof line[at] === 'number' && Math.abs(line[at] as number) <= LARGEST_NUMBER)
    at++;
  return at;
}

type Objection = (cell: unknown) => string | undefined;

interface Checker {
  listAt: (list: unknown, ...path: number[]) => readonly unknown[];
  checkLine: (line: unknown, ...path: number[]) => void;
}

/** Checks the lists and the lines of costs that should have this shape, each at its path of indices. */
function checkerFor(shape: readonly number[], maker: string, objection: Objection): Checker {
  const listAt = (list: unknown, ...path: number[]): readonly unknown[] => {
    if (isList(list) && list.length === shape[path.length]) return list;
    throw new InputError(
      `${placeOf(path)} is ${quote(list)}, but this problem's costs are ${shape.join(' × ')}. Make a new problem with ${maker}.`,
    );
  };
  const checkLine = (given: unknown, ...path: number[]): void => {
    const line = listAt(given, ...path);
    for (let j = firstUnusual(line, 0); j < line.length; j = firstUnusual(line, j + 1)) {
      const reason = objection(line[j]);
      if (reason) throw new InputError(`${placeOf([...path, j])} is ${quote(line[j])}${reason}`);
    }
  };
  return { listAt, checkLine };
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
  objection: Objection,
): Generator<number, void> {
  const { listAt, checkLine } = checkerFor(shape, maker, objection);
  for (const [k, layer] of listAt(costs).entries()) {
    for (const [i, line] of listAt(layer, k).entries()) checkLine(line, k, i);
    yield k;
  }
}

/** The same for a matrix, with a chance to pause after each row. */
export function* recheckRows(
  costs: unknown,
  shape: readonly [number, number],
  maker: string,
  objection: Objection,
): Generator<void, void> {
  const { listAt, checkLine } = checkerFor(shape, maker, objection);
  for (const [i, line] of listAt(costs).entries()) {
    checkLine(line, i);
    yield;
  }
}

/** All layers, without a pause. */
export function recheckCosts(...what: Parameters<typeof recheckLayers>): void {
  Array.from(recheckLayers(...what));
}

const placeOf = (path: number[]): string => `costs${path.map((index) => `[${index}]`).join('')}`;

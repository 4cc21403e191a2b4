// Checks of the fields of nodes, arcs and constraints. They run on every item at each solve, so the usual case is kept cheap.
import { checkOptions, isList, isRecord } from '../input/checks';
import { InputError, quote } from '../input/errors';

const LARGEST = 1e100;

export function listOf<Item>(items: readonly Item[], name: string): readonly Item[] {
  if (isList(items)) return items;
  throw new InputError(`${name} is ${quote(items)}. Give an array.`);
}

/** Spelling out each item's place would take longer than its checks, so only a bad one is read again with it. */
export function readEach(
  count: number,
  placeOf: (index: number) => string,
  read: (index: number, place: string) => void,
): void {
  let index = 0;
  try {
    for (; index < count; index++) read(index, '');
  } catch (error) {
    read(index, placeOf(index));
    throw error;
  }
}

/** checkOptions for a long list. Its items mostly have the same keys in the same order, which need no second look. */
export class KeyCheck {
  private accepted: string[] = [];

  constructor(private readonly known: readonly string[]) {}

  run(item: unknown, place: string): void {
    const { accepted } = this;
    let count = 0;
    let isFamiliar = true;
    for (const key in item as object) if (key !== accepted[count++]) isFamiliar = false;
    if (isFamiliar && count > 0 && isRecord(item)) return;
    checkOptions(item, this.known, place);
    this.accepted = Object.keys(item as object);
  }
}

/** `fallback` is the value when none is given. An infinite fallback may also be given outright. */
export function numberIn(
  given: unknown,
  place: string,
  key: string,
  fallback?: number,
  infinity = fallback,
): number {
  const value = given === undefined ? fallback : given;
  if (typeof value === 'number' && (Math.abs(value) <= LARGEST || value === infinity)) return value;
  throw notANumber(value, `${place}.${key}`, fallback !== undefined);
}

function notANumber(value: unknown, place: string, isOptional: boolean): InputError {
  return new InputError(
    `${place} is ${quote(value)}. Give a finite number${isOptional ? ', or leave it out' : ''}.`,
  );
}

export function crossedBounds(
  place: string,
  [lowName, low]: [string, number],
  [highName, high]: [string, number],
): InputError {
  return new InputError(`${place} has ${lowName} ${low}, above its ${highName} ${high}. Change one of them.`);
}

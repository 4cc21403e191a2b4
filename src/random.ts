import { unsafeUniformIntDistribution, xoroshiro128plus } from 'pure-rand';
import { wholeNumber } from './input/checks';

/** Draws whole numbers uniformly from `least` to `most`, both included. */
export type Draw = (least: number, most: number) => number;

export function seededDraw(seed: number): Draw {
  const generator = xoroshiro128plus(wholeNumber(seed, 'seed', 0, 2 ** 32 - 1));
  // Neighbouring seeds start in nearly the same state; a jump mixes it.
  generator.unsafeJump!();
  return (least, most) => unsafeUniformIntDistribution(least, most, generator);
}

/** A block of whole costs, uniform from `min` to `max`, the last index varying fastest. */
export function randomCosts(
  [layers, rows, columns]: number[],
  options: { min?: number; max?: number; seed?: number },
): number[][][] {
  const min = wholeNumber(options.min ?? 1, 'min', Number.MIN_SAFE_INTEGER, Number.MAX_SAFE_INTEGER);
  const max = wholeNumber(options.max ?? 100, 'max', min, Number.MAX_SAFE_INTEGER);
  const draw = seededDraw(options.seed ?? 0);
  // Copied at its final length: an array that grows leaves twice its size in garbage.
  const drawn: number[] = [];
  const line = (): number[] => {
    for (let column = 0; column < columns; column++) drawn[column] = draw(min, max);
    return drawn.slice();
  };
  return Array.from({ length: layers }, () => Array.from({ length: rows }, line));
}

export function shuffled<Item>(items: readonly Item[], draw: Draw): Item[] {
  const order = [...items];
  for (let at = order.length - 1; at > 0; at--) {
    const other = draw(0, at);
    [order[at], order[other]] = [order[other], order[at]];
  }
  return order;
}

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

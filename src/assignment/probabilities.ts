// Steps 4 and 5 of Tregubov and Medvedev (2018). Both only mix a layer's probabilities with its chosen cell,
// so a layer is always a multiple of the uniform start plus weights on the cells chosen so far.
import type { Triple } from './problem';

/**
 * The paper does not say which probabilities are carried on.
 * `averaged`: step 5's, in step 3 and as step 4's input; this reproduces its Table 1.
 * `separate`: step 5's in step 3, while step 4 goes on from its own.
 * `plain`: step 4's everywhere, so step 5 has no effect.
 */
export type Reading = 'averaged' | 'separate' | 'plain';

export const READINGS: readonly Reading[] = ['averaged', 'separate', 'plain'];

/** A share of a layer's probability: as step 4 left it, and as step 3 uses it. */
interface Share {
  conditional: number;
  used: number;
}

export class Probabilities {
  /** The share that is spread evenly over a layer's n² cells. The same in all layers. */
  readonly uniform: Share = { conditional: 1, used: 1 };
  /** For each layer, the cells chosen so far, as i·n + j. */
  readonly chosen: (Share & { cell: number })[][];
  private iteration = 1;

  constructor(
    private readonly size: number,
    private readonly reading: Reading,
  ) {
    this.chosen = Array.from({ length: size }, () => []);
  }

  /** Step 3 looks only at later layers, so all layers can be updated once the iteration is over. */
  update(triples: readonly Triple[], step: number): void {
    this.mix(this.uniform, step, 0);
    for (const [k, i, j] of triples) {
      const [cell, shares] = [i * this.size + j, this.chosen[k]];
      if (!shares.some((share) => share.cell === cell)) shares.push({ cell, conditional: 0, used: 0 });
      for (const share of shares) this.mix(share, step, share.cell === cell ? 1 : 0);
    }
    this.iteration++;
  }

  /** The probabilities that step 3 uses, for one layer. */
  layer(k: number): number[][] {
    const { size } = this;
    const matrix = Array.from({ length: size }, () =>
      new Array<number>(size).fill(this.uniform.used / size ** 2),
    );
    for (const { cell, used } of this.chosen[k]) matrix[Math.floor(cell / size)][cell % size] += used;
    return matrix;
  }

  private mix(share: Share, step: number, target: number): void {
    const { iteration, reading } = this;
    share.conditional =
      (reading === 'averaged' ? share.used : share.conditional) * (1 - step) + step * target;
    share.used =
      reading === 'plain'
        ? share.conditional
        : (iteration * share.used + share.conditional) / (iteration + 1);
  }
}

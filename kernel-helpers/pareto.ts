// Dominance and weighted sums on any table of values. Every criterion is minimised, and all answers are exact.
import type { Fraction } from 'mathjs';
import { type Scalar, readScalar } from '../src/exact/scalar';
import { wholeNumber } from '../src/input/checks';
import { InputError, quote } from '../src/input/errors';
import { isSequence } from '../src/input/grid';
import { type WeightedSum, minimiseWeightedSum, readWeights } from '../src/pareto/convolution';
import * as dominance from '../src/pareto/dominance';
import * as regular from '../src/pareto/regularity';
import * as support from '../src/pareto/support';
import { type ValueTable, readTable } from '../src/pareto/table';
import { runSync } from './supervised';

/** Whether `better` is no worse than `worse` in any criterion, and better in one. */
export function dominates(better: readonly Scalar[], worse: readonly Scalar[]): boolean {
  const { vectors } = readTable([better, worse]);
  return dominance.dominates(vectors[0], vectors[1]);
}

/** The indices of the rows that no other row dominates. Equal rows are all kept. */
export function efficient(values: ValueTable): number[] {
  return dominance.efficientRows(readTable(values).vectors);
}

/** The least weighted sum and every row that reaches it. Weights must be above zero, and are scaled to sum to one. */
export function argmin(values: ValueTable, weights: readonly Scalar[]): WeightedSum {
  const { vectors, criteria } = readTable(values);
  return minimiseWeightedSum(vectors, readWeights(weights, criteria.length));
}

/**
 * Sorts the rows into dominated, supported (with weights that select them) and unsupported (with a mix of
 * other rows that beats them).
 */
export function classify(values: ValueTable): support.Classification {
  return runSync(support.classify(readTable(values)));
}

/** Whether the distinct numbers a₁ < a₂ < … are (s, h)-regular: s·(aᵣ₊₁ − a₁) ≤ aᵣ₊₂ − a₁ for every r. */
export function isRegular(numbers: ArrayLike<Scalar>, s: number): boolean {
  if (!isSequence(numbers)) throw new InputError(`numbers is ${quote(numbers)}. Give an array of numbers.`);
  const values = Array.from(numbers, (value, at) => readScalar(value, () => `numbers[${at}]`));
  return regular.regularSet(values, wholeNumber(s, 's', 1)).regular;
}

/** Each criterion's distinct values, and whether Theorem 2 or Corollary 4 makes the table solvable by weighted sums. */
export function regularity(values: ValueTable): regular.Regularity {
  return regular.regularity(readTable(values));
}

/** Theorem 2's weights for an efficient row of a regular table. They make the row a minimiser. */
export function regularWeights(values: ValueTable, row: number): Fraction[] {
  const table = readTable(values);
  return regular.regularWeights(table, wholeNumber(row, 'row', 0, table.vectors.length - 1));
}

// The axial three-index assignment problem (1)–(5): choose n cells of an n × n × n cube of costs,
// one in each layer k, row i and column j, with the least sum. Where the sides differ, every index of the shortest
// is used, and no index twice. A matrix is the same problem with two indices.
import { readScalar, toNumber } from '../exact/scalar';
import {
  LARGEST_NUMBER,
  type Label,
  checkKind,
  checkOptions,
  isList,
  readDistinctLabels,
  wholeNumber,
} from '../input/checks';
import { recheckLayers } from '../input/edited-costs';
import { InputError, quote } from '../input/errors';
import {
  type Frame,
  type MathMatrix,
  type MatrixLike,
  alignGrids,
  isFrame,
  isMathMatrix,
  isSequence,
  mapGrid,
  toNumericGrid,
} from '../input/grid';
import { doubleNearest, sumOf } from './sums';
import type { Warned } from '../input/warnings';

export interface AssignmentInput {
  /** costs[k][i][j]: a matrix for each layer, all of one size. Infinity forbids a cell. */
  costs: readonly MatrixLike<number>[] | MathMatrix;
  /** More cells to forbid, as triples [k, i, j]. */
  forbidden?: Triples;
  layers?: readonly Label[];
  rows?: readonly Label[];
  columns?: readonly Label[];
}

export interface MatrixAssignmentInput {
  /** costs[row][column], square or not. Infinity forbids a cell. */
  costs: readonly ArrayLike<number>[] | MathMatrix | Frame;
  /** More cells to forbid, as pairs [row, column]. */
  forbidden?: Pairs;
  rows?: readonly Label[];
  columns?: readonly Label[];
}

export interface AssignmentLabels {
  /** Empty for a matrix. */
  layers: string[];
  rows: string[];
  columns: string[];
}

export interface AssignmentProblem extends AssignmentLabels, Warned {
  kind: 'assignment.problem';
  /** costs[k][i][j]. */
  costs: number[][][];
  /** What a reader left out of the files. */
  notes?: string[];
}

export interface MatrixAssignmentProblem extends Omit<AssignmentProblem, 'costs'> {
  /** costs[row][column]. */
  costs: number[][];
}

export type AnyAssignmentProblem = AssignmentProblem | MatrixAssignmentProblem;

/** [row, column]. */
export type Pair = [number, number];
export type Pairs = readonly (readonly number[])[];

/** [k, i, j]. */
export type Triple = [number, number, number];
export type Triples = readonly (readonly number[])[];

export function readCost(cell: unknown, place: () => string): number {
  if (cell === Infinity) return cell;
  const cost = toNumber(readScalar(cell, place));
  if (Math.abs(cost) <= LARGEST_NUMBER) return cost;
  throw new InputError(`${place()} is ${quote(cell)}. Scale the costs to at most ${LARGEST_NUMBER}.`);
}

/** How messages speak of the cells of a problem with these sides. */
function wordsFor(sides: readonly number[]): { cell: string; form: string; axes: string[] } {
  return sides.length === 2
    ? { cell: 'pair', form: '[row, column]', axes: ['row', 'column'] }
    : { cell: 'triple', form: '[k, i, j]', axes: ['layer', 'row', 'column'] };
}

function readForbidden(given: unknown, sides: readonly number[]): number[][] {
  const forbidden = given ?? [];
  if (!isList(forbidden) || !forbidden.every((cell) => isList(cell) && cell.length === sides.length)) {
    const { cell, form } = wordsFor(sides);
    throw new InputError(`forbidden is ${quote(forbidden)}. Give an array of ${cell}s ${form}.`);
  }
  return (forbidden as Triples).map((cell, at) =>
    cell.map((index, axis) => wholeNumber(index, `forbidden[${at}][${axis}]`, 0, sides[axis] - 1)),
  );
}

function noCosts(costs: unknown): InputError {
  return new InputError(
    `costs is ${quote(costs)}. Give a matrix, or a cube: an array of matrices of one size.`,
  );
}

function createMatrix(input: MatrixAssignmentInput & { layers?: unknown }): MatrixAssignmentProblem {
  const grid = toNumericGrid(input.costs, 'costs');
  if (grid.rows * grid.columns === 0) throw noCosts(input.costs);
  if (input.layers !== undefined && !(isList(input.layers) && input.layers.length === 0))
    throw new InputError(
      'costs is a matrix, which has no layers. Name its rows and columns, or give a cube.',
    );
  const costs = mapGrid(grid, (cell, i, j) => readCost(cell, () => `costs[${i}][${j}]`));
  for (const [i, j] of readForbidden(input.forbidden, [grid.rows, grid.columns])) costs[i][j] = Infinity;
  return {
    kind: 'assignment.problem',
    costs,
    layers: [],
    rows: readDistinctLabels(input.rows ?? grid.rowLabels, grid.rows, 'rows'),
    columns: readDistinctLabels(input.columns ?? grid.columnLabels, grid.columns, 'columns'),
  };
}

function createCube(input: AssignmentInput): AssignmentProblem {
  const matrices = isMathMatrix(input.costs) ? input.costs.toArray() : input.costs;
  if (!isList(matrices) || matrices.length === 0) throw noCosts(matrices);
  const places = Array.from(matrices, (_, layer) => `costs[${layer}]`);
  const given = places.map((place, layer) => toNumericGrid(matrices[layer], place));
  const grids = alignGrids(given, places);
  const [{ rows, columns, rowLabels, columnLabels }] = grids;
  if (rows * columns === 0)
    throw new InputError(`costs[0] is ${rows} × ${columns}. Give a matrix or a cube with at least one cost.`);
  const costs = grids.map((grid, k) =>
    mapGrid(grid, (cell, i, j) => readCost(cell, () => `costs[${k}][${i}][${j}]`)),
  );
  for (const [k, i, j] of readForbidden(input.forbidden, [costs.length, rows, columns]))
    costs[k][i][j] = Infinity;
  return {
    kind: 'assignment.problem',
    costs,
    layers: readDistinctLabels(input.layers, costs.length, 'layers'),
    rows: readDistinctLabels(input.rows ?? rowLabels, rows, 'rows'),
    columns: readDistinctLabels(input.columns ?? columnLabels, columns, 'columns'),
  };
}

function hasTwoIndices(costs: unknown): boolean {
  if (isMathMatrix(costs)) return costs.size().length === 2;
  return (
    isFrame(costs) ||
    (isList(costs) && isSequence(costs[0]) && costs[0].length > 0 && !isSequence(costs[0][0]))
  );
}

export function createProblem(input: AssignmentInput): AssignmentProblem;
export function createProblem(input: AssignmentInput | MatrixAssignmentInput): AnyAssignmentProblem;
export function createProblem(input: AssignmentInput | MatrixAssignmentInput): AnyAssignmentProblem {
  checkOptions(input, ['costs', 'forbidden', 'layers', 'rows', 'columns'], 'assignment.problem', [
    'kind',
    'notes',
    'warnings',
  ]);
  return hasTwoIndices(input.costs)
    ? createMatrix(input as MatrixAssignmentInput)
    : createCube(input as AssignmentInput);
}

export function isMatrix(problem: AnyAssignmentProblem): problem is MatrixAssignmentProblem {
  return problem.layers.length === 0;
}

/** Two numbers for a matrix, and three for a cube. */
export function sidesOf({ layers, rows, columns }: AssignmentLabels): number[] {
  return [...(layers.length ? [layers.length] : []), rows.length, columns.length];
}

export function hasEqualSides({ layers, rows, columns }: AssignmentLabels): boolean {
  return layers.length === rows.length && rows.length === columns.length;
}

export function checkProblem(problem: AnyAssignmentProblem, caller: string): void {
  checkKind(problem, 'assignment.problem', caller, 'assignment.problem');
}

/** For the methods of the paper, which are defined for no other shape. */
export function checkEqualSides(labels: AssignmentLabels, caller: string): void {
  if (hasEqualSides(labels)) return;
  const sides = sidesOf(labels);
  const shape = sides.length === 2 ? 'a two-index matrix' : 'a cube with unequal sides';
  throw new InputError(
    `${caller} needs an n × n × n cube, but this problem is ${shape}, ${sides.join(' × ')}. assignment.solve takes any shape.`,
  );
}

export function checkCubeShape(
  problem: AnyAssignmentProblem,
  caller: string,
): asserts problem is AssignmentProblem {
  checkProblem(problem, caller);
  checkEqualSides(problem, caller);
}

/** What is wrong with a cost that is not a number of ordinary size, if anything. */
export function objectionToCost(cell: unknown): string | undefined {
  return cell === Infinity
    ? undefined
    : `. Give a number of size at most ${LARGEST_NUMBER}, or Infinity to forbid the cell.`;
}

export interface CubeUse {
  caller: string;
  /** The layer-by-layer methods cannot avoid a forbidden cell: the last layer has no choice. */
  avoidsCells: boolean;
}

/** For the functions that read every cell. Yields each layer's index once it is checked. */
export function checkLayers(
  problem: AssignmentProblem,
  { caller, avoidsCells }: CubeUse,
): IterableIterator<number> {
  const { layers, rows, columns } = problem;
  return recheckLayers(
    problem.costs,
    [layers.length, rows.length, columns.length],
    'assignment.problem',
    (cell) =>
      cell === Infinity && !avoidsCells
        ? `, a forbidden cell, which ${caller} cannot avoid. Use assignment.solve.`
        : objectionToCost(cell),
  );
}

export function checkCube(
  problem: AnyAssignmentProblem,
  caller: string,
): asserts problem is AssignmentProblem {
  checkCubeShape(problem, caller);
  Array.from(checkLayers(problem, { caller, avoidsCells: true }));
}

export function labelsOf({ layers, rows, columns }: AssignmentLabels): AssignmentLabels {
  return { layers, rows, columns };
}

/**
 * A feasible solution in the order of its first index. Takes pairs or triples, or a result that has them.
 * @param knownSides By default, those of the smallest cube that holds the solution.
 */
export function readCells(given: unknown, place: string, knownSides?: readonly number[]): number[][] {
  const { cell, form, axes } = wordsFor(knownSides ?? []);
  const list = isList(given) ? given : (given as Record<string, unknown> | undefined)?.[`${cell}s`];
  const count = knownSides && Math.min(...knownSides);
  if (!isList(list) || list.length === 0 || list.length !== (count ?? list.length)) {
    throw new InputError(`${place} is ${quote(given)}. Give ${count ?? 'n'} ${cell}s ${form}.`);
  }
  const sides = knownSides ?? axes.map(() => list.length);
  const usedBy = axes.map(() => new Map<number, number>());
  const cells = Array.from(list, (indices, at) => {
    if (!isSequence(indices) || indices.length !== axes.length)
      throw new InputError(`${place}[${at}] is ${quote(indices)}. Give a ${cell} ${form}.`);
    return axes.map((axis, position) => {
      const index = wholeNumber(indices[position], `${place}[${at}][${position}]`, 0, sides[position] - 1);
      const seen = usedBy[position];
      if (seen.has(index))
        throw new InputError(
          `${place}[${seen.get(index)}] and ${place}[${at}] both use ${axis} ${index}. Use each ${axis} once.`,
        );
      seen.set(index, at);
      return index;
    });
  });
  return cells.sort((a, b) => a[0] - b[0]);
}

/** The same for an n × n × n cube. */
export function readTriples(given: unknown, place: string, size?: number): Triple[] {
  return readCells(given, place, size === undefined ? undefined : [size, size, size]) as Triple[];
}

export function inLayerOrder(triples: readonly Triple[]): Triple[] {
  return triples.toSorted((a, b) => a[0] - b[0]);
}

export function cellCostsOf({ costs }: AssignmentProblem, triples: readonly Triple[]): number[] {
  return triples.map(([k, i, j]) => costs[k][i][j]);
}

/** The double nearest the exact sum. */
export function costOf(problem: AnyAssignmentProblem, cells: Triples | Pairs): number {
  const costs = isMatrix(problem)
    ? cells.map(([i, j]) => problem.costs[i][j])
    : cellCostsOf(problem, cells as Triple[]);
  return doubleNearest(sumOf(costs));
}

// The axial three-index assignment problem (1)–(5): choose n cells of an n × n × n cube of costs,
// one in each layer k, row i and column j, with the least sum.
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
import { InputError, counted, quote } from '../input/errors';
import {
  type MathMatrix,
  type MatrixLike,
  alignGrids,
  isMathMatrix,
  isSequence,
  mapGrid,
  toNumericGrid,
} from '../input/grid';
import { doubleNearest, sumOf } from './sums';
import type { Warned } from '../input/warnings';

export interface AssignmentInput {
  /** costs[k][i][j]: n matrices of n × n. Infinity forbids a cell. */
  costs: readonly MatrixLike<number>[] | MathMatrix;
  /** More cells to forbid, as triples [k, i, j]. */
  forbidden?: Triples;
  layers?: readonly Label[];
  rows?: readonly Label[];
  columns?: readonly Label[];
}

export interface AssignmentLabels {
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

/** [k, i, j]. */
export type Triple = [number, number, number];
export type Triples = readonly (readonly number[])[];

function readCost(cell: unknown, place: () => string): number {
  if (cell === Infinity) return cell;
  const cost = toNumber(readScalar(cell, place));
  if (Math.abs(cost) <= LARGEST_NUMBER) return cost;
  throw new InputError(`${place()} is ${quote(cell)}. Scale the costs to at most ${LARGEST_NUMBER}.`);
}

function forbid(costs: number[][][], forbidden: unknown): void {
  if (!isList(forbidden) || !forbidden.every((triple) => isList(triple) && triple.length === 3)) {
    throw new InputError(`forbidden is ${quote(forbidden)}. Give an array of triples [k, i, j].`);
  }
  (forbidden as Triples).forEach((triple, at) => {
    const [k, i, j] = triple.map((index, axis) =>
      wholeNumber(index, `forbidden[${at}][${axis}]`, 0, costs.length - 1),
    );
    costs[k][i][j] = Infinity;
  });
}

export function createProblem(input: AssignmentInput): AssignmentProblem {
  checkOptions(input, ['costs', 'forbidden', 'layers', 'rows', 'columns'], 'assignment.problem', [
    'kind',
    'notes',
    'warnings',
  ]);
  const matrices = isMathMatrix(input.costs) ? input.costs.toArray() : input.costs;
  if (!isList(matrices) || matrices.length === 0) {
    throw new InputError(`costs is ${quote(matrices)}. Give a cube: an array of n matrices, each n × n.`);
  }
  const size = matrices.length;
  const places = Array.from(matrices, (_, layer) => `costs[${layer}]`);
  const given = places.map((place, layer) => toNumericGrid(matrices[layer], place));
  given.forEach(({ rows, columns }, layer) => {
    if (rows === size && columns === size) return;
    throw new InputError(
      `${places[layer]} is ${rows} × ${columns}, but the cube has ${counted(size, 'layer')}. Make every layer ${size} × ${size}.`,
    );
  });
  const grids = alignGrids(given, places);
  const costs = grids.map((grid, k) =>
    mapGrid(grid, (cell, i, j) => readCost(cell, () => `costs[${k}][${i}][${j}]`)),
  );
  forbid(costs, input.forbidden ?? []);
  return {
    kind: 'assignment.problem',
    costs,
    layers: readDistinctLabels(input.layers, size, 'layers'),
    rows: readDistinctLabels(input.rows ?? grids[0].rowLabels, size, 'rows'),
    columns: readDistinctLabels(input.columns ?? grids[0].columnLabels, size, 'columns'),
  };
}

export function checkProblem(problem: AssignmentProblem, caller: string): void {
  checkKind(problem, 'assignment.problem', caller, 'assignment.problem');
}

export interface CubeUse {
  caller: string;
  /** The layer-by-layer methods cannot avoid a forbidden cell: the last layer has no choice. */
  avoidsCells: boolean;
}

/** For the functions that read every cell. Yields each layer's index once it is checked. */
export function checkLayers(problem: AssignmentProblem, { caller, avoidsCells }: CubeUse): Iterable<number> {
  const size = problem.layers.length;
  return recheckLayers(problem.costs, [size, size, size], 'assignment.problem', (cell) => {
    if (cell !== Infinity)
      return `. Give a number of size at most ${LARGEST_NUMBER}, or Infinity to forbid the cell.`;
    return avoidsCells
      ? undefined
      : `, a forbidden cell, which ${caller} cannot avoid. Use assignment.solve.`;
  });
}

export function checkCube(problem: AssignmentProblem, caller: string): void {
  checkProblem(problem, caller);
  Array.from(checkLayers(problem, { caller, avoidsCells: true }));
}

export function labelsOf({ layers, rows, columns }: AssignmentLabels): AssignmentLabels {
  return { layers, rows, columns };
}

/** A feasible solution in the order of its layers. Takes triples, or a result that has them. */
export function readTriples(given: unknown, place: string, size?: number): Triple[] {
  const list = isList(given) ? given : (given as { triples?: unknown } | undefined)?.triples;
  if (!isList(list) || list.length === 0 || list.length !== (size ?? list.length)) {
    throw new InputError(`${place} is ${quote(given)}. Give ${size ?? 'n'} triples [k, i, j].`);
  }
  const usedBy = ['layer', 'row', 'column'].map((axis) => ({ axis, triples: new Map<number, number>() }));
  const triples = Array.from(list, (triple, at) => {
    if (!isSequence(triple) || triple.length !== 3)
      throw new InputError(`${place}[${at}] is ${quote(triple)}. Give a triple [k, i, j].`);
    return usedBy.map(({ axis, triples: seen }, position) => {
      const index = wholeNumber(triple[position], `${place}[${at}][${position}]`, 0, list.length - 1);
      if (seen.has(index))
        throw new InputError(
          `${place}[${seen.get(index)}] and ${place}[${at}] both use ${axis} ${index}. Use each ${axis} once.`,
        );
      seen.set(index, at);
      return index;
    }) as Triple;
  });
  return inLayerOrder(triples);
}

export function inLayerOrder(triples: readonly Triple[]): Triple[] {
  return triples.toSorted((a, b) => a[0] - b[0]);
}

export function cellCostsOf({ costs }: AssignmentProblem, triples: readonly Triple[]): number[] {
  return triples.map(([k, i, j]) => costs[k][i][j]);
}

/** The double nearest the exact sum. */
export function costOf(problem: AssignmentProblem, triples: readonly Triple[]): number {
  return doubleNearest(sumOf(cellCostsOf(problem, triples)));
}

import {
  type AssignmentProblem,
  type Triple,
  type Triples,
  checkProblem,
  readTriples,
} from '../../src/assignment/problem';
import { type Label, checkOptions, indexOf, isList } from '../../src/input/checks';
import { InputError, quote } from '../../src/input/errors';
import type { Block } from '../display/page';
import { type Limits, readLimits, tabulate } from '../display/table';

export interface CubeOptions extends Limits {
  /** Which layers to show; by default the first few. */
  layers?: readonly Label[];
  /** Strikes out the cells whose row or column an earlier layer took. */
  strikeTaken?: boolean;
}

export interface CubeDisplay {
  kind: 'plot.cube';
  blocks: Block[];
}

export function cubeTables(
  cube: Omit<AssignmentProblem, 'kind'>,
  triples: readonly Triple[],
  options: CubeOptions,
): Block[] {
  const size = cube.costs.length;
  const layers =
    options.layers?.map((layer, at) => indexOf(layer, cube.layers, `layers[${at}]`)) ??
    [...cube.costs.keys()].slice(0, size > 10 ? 3 : size);
  // One colour scale for all layers, so that they can be compared.
  const heat = {
    rows: size * size,
    columns: size,
    at: (line: number, j: number) => cube.costs[Math.floor(line / size)][line % size][j],
  };
  const tables = layers.map((k) =>
    tabulate(
      {
        rows: size,
        columns: size,
        rowLabels: cube.rows,
        columnLabels: cube.columns,
        at: (i, j) => cube.costs[k][i][j],
      },
      {
        title: `layer ${cube.layers[k]}`,
        heat,
        focus: triples[k] ? [triples[k].slice(1)] : [],
        highlighted: (i, j) => triples[k]?.[1] === i && triples[k][2] === j,
        struck: (i, j) =>
          options.strikeTaken === true &&
          triples.slice(0, k).some(([, row, column]) => row === i || column === j),
        ...(size > 10 && { maxRows: 6, maxColumns: 6 }),
        ...readLimits(options),
      },
    ),
  );
  const note = [layers.length < size && `${layers.length} of ${size} layers`, tables[0]?.footnote]
    .filter(Boolean)
    .join('; ');
  return [{ tables: tables.map((table) => ({ ...table, footnote: undefined })) }, { note }];
}

/** An assignment problem's costs layer by layer, with a solution's cells marked. */
export function cube(
  problem: AssignmentProblem,
  solution?: Triples | { triples: Triples },
  options: CubeOptions = {},
): CubeDisplay {
  checkProblem(problem, 'plot.cube');
  checkOptions(options, ['layers', 'strikeTaken', 'maxRows', 'maxColumns'], 'plot.cube');
  if (options.layers !== undefined && !isList(options.layers))
    throw new InputError(`layers is ${quote(options.layers)}. Give an array, such as [0, 1].`);
  const triples = solution === undefined ? [] : readTriples(solution, 'solution', problem.costs.length);
  return { kind: 'plot.cube', blocks: cubeTables(problem, triples, options) };
}

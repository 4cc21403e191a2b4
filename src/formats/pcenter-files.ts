import { parse } from 'node:path';
import type { Steps } from '../driver';
import { isList, oneOf } from '../input/checks';
import { InputError, counted, quote } from '../input/errors';
import { type Grid, alignGrids, mapGrid, toGrid } from '../input/grid';
import { costMatrices } from '../pcenter/costs';
import { type PCenterInput, type PCenterProblem, createProblem } from '../pcenter/problem';
import { readSheet } from './csv';
import { type CostColumns, pairColumns, readLongCosts } from './long-costs';
import type { DecimalMark } from './numbers';
import { isPmed, readPmed } from './pmed';
import { type TextFile, readTextFile } from './text-file';
import { isTsplib, readTsplib } from './tsplib';
import { type WideOptions, readWideCosts } from './wide-costs';

export interface PCenterFileOptions extends WideOptions {
  /** How many sites to choose. */
  p?: number;
  /** False gives a TSPLIB file's exact distances, in place of its own whole-number rule. */
  round?: boolean;
  format?: 'table' | 'pmed' | 'tsplib';
  /** The headings of a long table's columns, where they are not the usual ones. */
  columns?: CostColumns;
  /** Detected by default, as are `decimal` and `encoding`. */
  delimiter?: string;
  decimal?: DecimalMark;
  encoding?: string;
}

export const PCENTER_FILE_OPTIONS = [
  'p',
  'round',
  'format',
  'columns',
  'header',
  'rowLabels',
  'delimiter',
  'decimal',
  'encoding',
];

interface Criterion {
  path: string;
  name: string;
  grid: Grid;
}

function readPaths(given: unknown): readonly string[] {
  const paths = isList(given) ? given : [given];
  if (paths.length > 0 && paths.every((path) => typeof path === 'string')) return paths;
  throw new InputError(
    `The path is ${quote(given)}. Give a file's path, or an array with one for each criterion.`,
  );
}

/** The shortest way of naming that tells all criteria apart. */
function criterionNames(criteria: readonly Criterion[]): string[] {
  const namings = [
    criteria.map(({ name }) => name),
    criteria.map(({ path }) => parse(path).name),
    criteria.map(({ path, name }) => `${path}: ${name}`),
    criteria.map(({ name }, index) => `${name} ${index}`),
  ];
  return namings.find((names) => new Set(names).size === names.length)!;
}

/** What one file holds: a criterion or several, and perhaps its own p. */
interface Contents {
  criteria: () => Criterion[];
  p?: number;
  /** For a file of coordinates, which needs no matrix if it is the only one. */
  places?: Pick<PCenterInput, 'points' | 'metric' | 'sites'>;
}

function* readContents(file: TextFile, options: PCenterFileOptions): Steps<Contents> {
  const { name: path } = file;
  const square = (matrix: ArrayLike<number>[], labels: string[]): Criterion[] => [
    {
      path,
      name: parse(path).name,
      grid: { ...toGrid(matrix, path), rowLabels: labels, columnLabels: labels },
    },
  ];
  const format = oneOf(
    options.format ?? (isTsplib(file) ? 'tsplib' : isPmed(file) ? 'pmed' : 'table'),
    ['table', 'pmed', 'tsplib'],
    'format',
  );
  if (format === 'pmed') {
    const { distances, p } = yield* readPmed(file);
    return {
      p,
      criteria: () =>
        square(
          distances,
          distances.map((_, node) => String(node + 1)),
        ),
    };
  }
  if (format === 'tsplib') {
    const { names, ...data } = yield* readTsplib(file, options.round !== false);
    if ('distances' in data) return { criteria: () => square(data.distances, names) };
    const places = { ...data, sites: names };
    return {
      places,
      criteria: () => square(costMatrices(createProblem({ ...places, p: 1 }))[0] as number[][], names),
    };
  }
  const sheet = yield* readSheet(file, options.delimiter);
  const pair = pairColumns(sheet, options.columns);
  const grids = pair
    ? readLongCosts(sheet, pair, options)
    : [[parse(path).name, readWideCosts(sheet, options)] as const];
  return { criteria: () => grids.map(([name, grid]) => ({ path, name, grid })) };
}

function costsOf(contents: readonly Contents[]): PCenterInput {
  const criteria = contents.flatMap((each) => each.criteria());
  const grids = alignGrids(
    criteria.map(({ grid }) => grid),
    criteria.map(({ path }) => path),
  );
  const costs = grids.map((grid) => mapGrid(grid, (cell) => cell as number));
  return {
    costs,
    sites: grids[0].rowLabels,
    clients: grids[0].columnLabels,
    criteria: criterionNames(criteria),
  };
}

export function* readPCenter(given: unknown, options: PCenterFileOptions): Steps<PCenterProblem> {
  const files = readPaths(given).map((path) => readTextFile(path, options.encoding));
  const contents: Contents[] = [];
  for (const file of files) contents.push(yield* readContents(file, options));
  const input = (contents.length === 1 && contents[0].places) || costsOf(contents);
  const p = options.p ?? contents[0].p;
  if (p === undefined) {
    const count = createProblem({ ...input, p: 1 }).sites.length;
    throw new InputError(
      `${files[0].name} has ${counted(count, 'site')} but does not say how many to choose. Pass it as an option, such as { p: 2 }.`,
    );
  }
  const [problem, notes] = [
    createProblem({ ...input, p }) as PCenterProblem,
    files.flatMap((file) => file.notes),
  ];
  return notes.length ? { ...problem, notes } : problem;
}

import { parse } from 'node:path';
import type { Steps } from '../driver';
import { isList } from '../input/checks';
import { InputError, counted, quote } from '../input/errors';
import { type Grid, alignGrids, mapGrid } from '../input/grid';
import { type PCenterProblem, createProblem } from '../pcenter/problem';
import { readSheet } from './csv';
import { type CostColumns, pairColumns, readLongCosts } from './long-costs';
import type { DecimalMark } from './numbers';
import { readTextFile } from './text-file';
import { type WideOptions, readWideCosts } from './wide-costs';

export interface PCenterFileOptions extends WideOptions {
  /** How many sites to choose. */
  p?: number;
  /** The headings of a long table's columns, where they are not the usual ones. */
  columns?: CostColumns;
  /** Detected by default, as are `decimal` and `encoding`. */
  delimiter?: string;
  decimal?: DecimalMark;
  encoding?: string;
}

export const PCENTER_FILE_OPTIONS = [
  'p',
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

export function* readPCenter(given: unknown, options: PCenterFileOptions): Steps<PCenterProblem> {
  const criteria: Criterion[] = [];
  const notes: string[] = [];
  for (const path of readPaths(given)) {
    const sheet = yield* readSheet(readTextFile(path, options.encoding), options.delimiter);
    const pair = pairColumns(sheet, options.columns);
    const grids = pair
      ? readLongCosts(sheet, pair, options)
      : [[parse(path).name, readWideCosts(sheet, options)] as const];
    criteria.push(...grids.map(([name, grid]) => ({ path, name, grid })));
    notes.push(...sheet.notes);
  }
  const grids = alignGrids(
    criteria.map(({ grid }) => grid),
    criteria.map(({ path }) => path),
  );
  const costs = grids.map((grid) => mapGrid(grid, (cell) => cell as number));
  if (options.p === undefined) {
    throw new InputError(
      `${criteria[0].path} has ${counted(grids[0].rows, 'site')} but does not say how many to choose. Pass it as an option, such as { p: 2 }.`,
    );
  }
  const { rowLabels: sites, columnLabels: clients } = grids[0];
  const problem = createProblem({ costs, p: options.p, sites, clients, criteria: criterionNames(criteria) });
  return notes.length ? { ...problem, notes } : problem;
}

import { type AssignmentProblem, createProblem } from '../../assignment/problem';
import type { Steps } from '../../driver';
import { oneOf } from '../../input/checks';
import { InputError, counted, quoteList } from '../../input/errors';
import { alignGrids, mapGrid } from '../../input/grid';
import { ColumnFinder, labelAt } from '../tables/columns';
import { readCubeNumbers } from './cube-file';
import { type TableOptions, allSheets, openFiles, withNotes } from '../data-file';
import { isJson, problemFromJson } from '../json';
import { numberReader } from '../tables/numbers';
import { MOST_CELLS, type Sheet, tooManyCells } from '../tables/sheet';
import { type WideOptions, readWideCosts } from '../tables/wide-costs';

const HEADINGS = {
  layer: ['k', 'layer', 'job', 'task'],
  row: ['i', 'row', 'worker', 'agent'],
  column: ['j', 'column', 'machine', 'slot'],
  cost: ['cost', 'c', 'value', 'price', 'time'],
};
const FORMATS = ['long', 'matrix', 'cube', 'json'] as const;

export interface AssignmentFileOptions extends TableOptions, WideOptions {
  /** Detected from the content by default. */
  format?: (typeof FORMATS)[number];
  /** The headings of a long table's columns, where they are not the usual ones. */
  columns?: Partial<Record<keyof typeof HEADINGS, string>>;
  /** Infinity forbids the triples that a long table lacks. */
  missing?: number;
}

/** In the order of the file; whole numbers in their own order. */
function axisLabels(labels: string[]): string[] {
  const distinct = [...new Set(labels)];
  return distinct.every((label) => /^\d+$/.test(label))
    ? distinct.sort((a, b) => Number(a) - Number(b))
    : distinct;
}

function readTriples(sheet: Sheet, options: AssignmentFileOptions): AssignmentProblem {
  const finder = new ColumnFinder(sheet, HEADINGS, options.columns);
  const [axes, cost] = [
    (['layer', 'row', 'column'] as const).map((role) => finder.require(role)),
    finder.require('cost'),
  ];
  finder.noteUnread();
  const body = sheet.rows.slice(1);
  const labels = axes.map((column) => axisLabels(body.map((row) => labelAt(sheet, row, column))));
  const size = labels[0].length;
  if (size === 0 || labels.some((own) => own.length !== size)) {
    throw new InputError(
      `${sheet.name} has ${labels[0].length} layers, ${labels[1].length} rows and ${labels[2].length} columns. A cube has equally many of each; check the names' spelling.`,
    );
  }
  if (size ** 3 > MOST_CELLS) throw tooManyCells(`The cube of ${sheet.name}`);
  const [indices, numberAt] = [
    labels.map((own) => new Map(own.map((label, at) => [label, at]))),
    numberReader(sheet, body, [cost], options.decimal),
  ];
  const [costs, lines] = [
    labels[0].map(() => labels[1].map(() => labels[2].map(() => Infinity))),
    new Int32Array(size ** 3),
  ];
  for (const row of body) {
    const [k, i, j] = axes.map((column, axis) => indices[axis].get(row.cells[column])!);
    const cell = (k * size + i) * size + j;
    if (lines[cell])
      throw new InputError(
        `${sheet.name}, line ${row.line} repeats the triple of line ${lines[cell]}. Remove one.`,
      );
    [lines[cell], costs[k][i][j]] = [row.line, numberAt(row, cost, true)];
  }
  const lacking = options.missing === Infinity ? -1 : lines.indexOf(0);
  if (lacking >= 0) {
    const triple = labels.map((own, axis) => own[Math.floor(lacking / size ** (2 - axis)) % size]);
    throw new InputError(
      `${sheet.name} has no row for ${quoteList(triple)} (${counted(size ** 3 - body.length, 'triple')} missing in all). If those are forbidden, pass { missing: Infinity }.`,
    );
  }
  return createProblem({ costs, layers: labels[0], rows: labels[1], columns: labels[2] });
}

export function* readAssignment(given: unknown, options: AssignmentFileOptions): Steps<AssignmentProblem> {
  const { format } = options;
  if (format !== undefined) oneOf(format, FORMATS, 'format');
  const files = openFiles(given, options, Object.keys(HEADINGS));
  if (isJson(files, format)) return problemFromJson(files[0], 'assignment.problem', createProblem);
  if (files.length === 1 && (format ? format === 'cube' : /^\s*[-+.\d][^,;|\n]*(\n|$)/.test(files[0].text)))
    return withNotes(yield* readCubeNumbers(files[0]), files);
  const sheets = yield* allSheets(files, options);
  if (sheets.length === 1 && format !== 'matrix') return withNotes(readTriples(sheets[0], options), files);
  const grids = alignGrids(
    sheets.map((sheet) => readWideCosts(sheet, options)),
    sheets.map(({ name }) => name),
  );
  const costs = grids.map((grid) => mapGrid(grid, (cell) => cell as number));
  const stems = sheets.map(({ stem }) => stem);
  return withNotes(
    createProblem({
      costs,
      layers: new Set(stems).size === stems.length ? stems : undefined,
      rows: grids[0].rowLabels,
      columns: grids[0].columnLabels,
    }),
    files,
  );
}

// A matrix with a row for each site and a column for each client, with or without their names.
import { InputError, quote } from '../../input/errors';
import type { Grid } from '../../input/grid';
import { distinctLabelsAt } from './columns';
import { EXACT, hasName, plainName } from './headings';
import { type Sheet, placeOf } from './sheet';
import { SITE_HEADINGS } from '../pcenter/long-costs';
import { type DecimalMark, looksNumeric, numberReader } from './numbers';

export interface WideOptions {
  /** Whether a matrix's first row names the clients. Detected by default. */
  header?: boolean;
  /** Whether a matrix's first column names the sites. Detected by default. */
  rowLabels?: boolean;
  decimal?: DecimalMark;
}

const isText = (cell: string): boolean => cell !== '' && !looksNumeric(cell);

/** Whether the top left cell shows that names run along both edges. */
function isCorner(cell: string): boolean {
  const heading = cell.split(/[\\/]/)[0];
  return ['', 'id', 'index'].includes(plainName(heading)) || hasName(heading, SITE_HEADINGS);
}

/** Whether the cells look like ids: 0, 1, 2, … or 1, 2, 3, … or with leading zeros. */
function looksLikeIds(cells: readonly string[]): boolean {
  const counts = (from: number): boolean =>
    cells.length > 2 && cells.every((cell, at) => cell === String(from + at));
  return counts(0) || counts(1) || cells.some((cell) => /^0\d/.test(cell));
}

function hasHeader(sheet: Sheet): boolean {
  const [corner, ...rest] = sheet.rows[0].cells;
  if (isCorner(corner) || (rest.length ? rest : [corner]).every(isText)) return true;
  if (!isText(corner)) return false;
  throw new InputError(
    `${sheet.name}, line ${sheet.rows[0].line} may hold the clients' names or the costs of a site ${quote(corner)}. Say which with { header: true } or { header: false }.`,
  );
}

function hasRowLabels(sheet: Sheet, header: boolean): boolean {
  const corner = sheet.rows[0].cells[0];
  const cells = sheet.rows.slice(Number(header)).map((row) => row.cells[0]);
  if (sheet.rows[0].cells.length === 1) return false;
  if ((header && isCorner(corner)) || cells.every(isText)) return true;
  if (!header) return false;
  if (!cells.some(isText) && !looksLikeIds(cells)) {
    sheet.notes.push(
      `The first column of ${sheet.name}, ${quote(corner)}, was read as a client. If it names the sites, pass { rowLabels: true }.`,
    );
    return false;
  }
  throw new InputError(
    `${placeOf(sheet, sheet.rows[0], 0)}: the column ${quote(corner)} may hold the sites' names or a client's costs. Say which with { rowLabels: true } or { rowLabels: false }.`,
  );
}

/** Moves a column of site names to the front, wherever its heading puts it. */
function withSitesFirst(sheet: Sheet): Sheet {
  const [{ cells: headings }, ...body] = sheet.rows;
  const column = headings.findIndex((heading) => hasName(heading, SITE_HEADINGS, EXACT));
  if (column <= 0 || !body.every((row) => isText(row.cells[column]) && looksNumeric(row.cells[0])))
    return sheet;
  const moved = <Item>(items: Item[]): Item[] => [items[column], ...items.toSpliced(column, 1)];
  return {
    ...sheet,
    fileColumns: moved(sheet.fileColumns),
    rows: sheet.rows.map(({ line, cells }) => ({ line, cells: moved(cells) })),
  };
}

export function readWideCosts(given: Sheet, options: WideOptions): Grid {
  const sheet = withSitesFirst(given);
  for (const key of ['header', 'rowLabels'] as const) {
    if (!['undefined', 'boolean'].includes(typeof options[key]))
      throw new InputError(`${key} is ${quote(options[key])}. Give true or false.`);
  }
  const [top] = sheet.rows;
  const header = options.header ?? hasHeader(sheet);
  const body = sheet.rows.slice(Number(header));
  const rowLabels = options.rowLabels ?? hasRowLabels(sheet, header);
  const columns = [...top.cells.keys()].slice(Number(rowLabels));
  if (body.length === 0 || columns.length === 0) {
    throw new InputError(
      `${sheet.name} has names but no costs. Give a row for each site and a column for each client, separated by commas, semicolons or tabs.`,
    );
  }
  if (body.every((row) => isText(row.cells[columns[0]]))) {
    throw new InputError(
      `${placeOf(sheet, body[0], columns[0])}: ${quote(body[0].cells[columns[0]])} is not a number, nor is any below it. ` +
        'If the file has a row for each pair of site and client, name those columns with { columns: { site, client } }.',
    );
  }
  if (options.header === undefined && !header && looksLikeIds(top.cells)) {
    sheet.notes.push(
      `${sheet.name}, line ${top.line} was read as costs. If it names the clients, pass { header: true }.`,
    );
  }
  const numberAt = numberReader(sheet, body, columns, options.decimal);
  return {
    rows: body.length,
    columns: columns.length,
    at: (site, client) => numberAt(body[site], columns[client], true),
    rowLabels: rowLabels
      ? distinctLabelsAt(
          sheet,
          body.map((row) => [row, 0]),
        )
      : undefined,
    columnLabels: header
      ? distinctLabelsAt(
          sheet,
          columns.map((column) => [top, column]),
        )
      : undefined,
  };
}

// The columns of a table with a row for each pair of places: the two places, and the costs between them.
import { isList } from '../../input/checks';
import { InputError, quote } from '../../input/errors';
import { ColumnFinder, namedColumn, quietly } from '../tables/columns';
import { isDuration } from '../tables/durations';
import {
  PREFIXED,
  RESPELT,
  SUFFIXED,
  hasName,
  matchingColumns,
  plainName,
  wordsOf,
} from '../tables/headings';
import { looksNumeric } from '../tables/numbers';
import type { Sheet } from '../tables/sheet';
import { AMOUNT_HEADINGS, CLIENT_HEADINGS, COORDINATE_HEADINGS, SITE_HEADINGS } from '../tables/vocabulary';

export interface CostColumns {
  site?: string;
  client?: string;
  criteria?: readonly string[];
}

export type Pair = [site: number, client: number];

const USUAL = { site: SITE_HEADINGS, client: CLIENT_HEADINGS };
/** Short for a pair only if both are there. */
const LETTER_PAIRS = ['i j', 'u v', 'o d', 'node1 node2', 'id1 id2', 'city1 city2', 'infid nearfid'].map(
  (pair) => pair.split(' '),
);
const ID_ENDING = /^(id|vid|fid|oid|gid|osmid|objectid|seq|rank|index|key|code|zip|postcode)$/;
const OF_A_PLACE = [...AMOUNT_HEADINGS, ...Object.values(COORDINATE_HEADINGS).flat()];

/** These are also names of places, so beside a column of numbers they may head one client of a matrix. */
const ALSO_PLACE_NAMES = ['end', 'near', 'incident'];

const namesAPlace = (heading: string): boolean => hasName(heading, [...SITE_HEADINGS, ...CLIENT_HEADINGS]);

/** Such as "demand" or "origin_lat". */
const describesAPlace = (heading: string): boolean =>
  hasName(heading, OF_A_PLACE, namesAPlace(wordsOf(heading)[0] ?? '') ? PREFIXED : RESPELT);

function isNoCost(heading: string): boolean {
  const isId = /^(|unnamed\d*|(site|client|origin|destination)id)$/.test(plainName(heading));
  return isId || ID_ENDING.test(wordsOf(heading).at(-1) ?? '') || describesAPlace(heading);
}

const isAmount = (cell: string): boolean => looksNumeric(cell) || isDuration(cell);

const hasRepeats = ({ rows }: Sheet, column: number): boolean =>
  new Set(rows.map(({ cells }) => cells[column])).size < rows.length;

function usualPair(sheet: Sheet, columns: CostColumns, loosest: number): (number | undefined)[] {
  const finder = new ColumnFinder(quietly(sheet), USUAL);
  const roles = ['site', 'client'] as const;
  const named = roles.map((role) =>
    columns[role] === undefined ? undefined : namedColumn(sheet, columns[role], `columns.${role}`),
  );
  finder.reserve(named.filter((column) => column !== undefined));
  const headings = sheet.rows[0].cells;
  finder.reserve([...headings.keys()].filter((column) => describesAPlace(headings[column])));
  return roles.map((role, at) => named[at] ?? finder.find(role, loosest));
}

/** The columns of sites and clients, if their headings tell. */
export function pairColumns(sheet: Sheet, columns: CostColumns = {}): Pair | undefined {
  const headings = sheet.rows[0].cells;
  const isPair = (found: (number | undefined)[]): found is Pair =>
    found.every((column) => column !== undefined && column >= 0) && found[0] !== found[1];
  const sure = usualPair(sheet, columns, RESPELT);
  const mayBeMatrix = ([site, client]: Pair): boolean =>
    columns.client === undefined &&
    ALSO_PLACE_NAMES.includes(plainName(headings[client])) &&
    looksNumeric(sheet.rows[1]?.cells[client] ?? '') &&
    !hasRepeats(sheet, site);
  if (isPair(sure) && !mayBeMatrix(sure)) return sure;
  // "Market Town" may be one client of a matrix, and then no site comes twice.
  const loose = usualPair(sheet, columns, SUFFIXED);
  const isAlone = matchingColumns(headings, CLIENT_HEADINGS).length < headings.length - 1;
  if (isPair(loose) && isAlone && hasRepeats(sheet, loose[0])) return loose;
  const plain = headings.map(plainName);
  const letters = LETTER_PAIRS.map((names) => names.map((name) => plain.indexOf(name))).find(isPair);
  if (letters && hasRepeats(sheet, letters[0])) return letters;
  if (!(columns.site ?? columns.client ?? columns.criteria)) return undefined;
  throw new InputError(
    `${sheet.name} needs one column of sites and another of clients. Name them with { columns: { site, client } }.`,
  );
}

/** The sheet with headings of its own, if its first line is data like the rest. */
export function withPairHeadings(sheet: Sheet): Sheet {
  const [{ cells, line }] = sheet.rows;
  if (cells.length < 3 || !cells.slice(2).every(isAmount)) return sheet;
  const costs = cells.slice(2).map((_, at) => (cells.length === 3 ? 'cost' : `cost ${at + 1}`));
  return { ...sheet, rows: [{ line, cells: ['from', 'to', ...costs] }, ...sheet.rows] };
}

/** Whether the first two columns go through all pairs of their entries, with or without the diagonal. No matrix does. */
export function listsAllPairs(sheet: Sheet): boolean {
  const { length: width } = sheet.rows[0].cells;
  if (width < 3 || width > 8) return false;
  const body = withPairHeadings(sheet).rows.slice(1);
  const [sites, clients] = [0, 1].map((column) => new Set(body.map(({ cells }) => cells[column])).size);
  const isComplete =
    body.length === sites * clients || (sites === clients && body.length === sites * (sites - 1));
  return (
    sites > 1 &&
    clients > 1 &&
    body.length >= 6 &&
    isComplete &&
    new Set(body.map(({ cells }) => `${cells[0]}\n${cells[1]}`)).size === body.length
  );
}

/** @param taken Columns that have another role. */
export function costColumns(sheet: Sheet, taken: readonly number[], named: unknown): number[] {
  if (named !== undefined) {
    if (!isList(named) || named.length === 0)
      throw new InputError(`columns.criteria is ${quote(named)}. Give an array of column names.`);
    return named.map((name, at) => namedColumn(sheet, name, `columns.criteria[${at}]`));
  }
  const [{ cells: headings }, ...body] = sheet.rows;
  const others = [...headings.keys()].filter((column) => !taken.includes(column));
  // A column with any digit in front counts, so that "12 km" is an error and not a silently lost criterion.
  const numeric = others.filter((column) =>
    body.some((row) => looksNumeric(row.cells[column]) || /^\W?\d/.test(row.cells[column])),
  );
  const costs = numeric.filter((column) => !isNoCost(headings[column]) && !namesAPlace(headings[column]));
  // Graph libraries call a length a weight.
  if (costs.length === 0) costs.push(...numeric.filter((column) => plainName(headings[column]) === 'weight'));
  if (costs.length === 0) {
    throw new InputError(
      `${sheet.name} has no column of costs beside the sites and clients. Name one with { columns: { criteria: ['…'] } }.`,
    );
  }
  for (const column of others.filter((other) => !costs.includes(other))) {
    sheet.notes.push(
      `The column ${quote(headings[column])} was not read as a cost. To choose the costs, pass { columns: { criteria } }.`,
    );
  }
  return costs;
}

/** Whether anything beside the pair could be a cost. */
export const hasCostColumn = (sheet: Sheet, pair: Pair): boolean =>
  sheet.rows[0].cells.some(
    (heading, column) =>
      !pair.includes(column) && !isNoCost(heading) && isAmount(sheet.rows[1]?.cells[column] ?? ''),
  );

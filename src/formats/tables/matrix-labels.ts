// Whether a matrix has names along its top and its left edge. Names may be numbers too, such as 0, 1, 2 or postcodes.
import { InputError, quote } from '../../input/errors';
import { EXACT, hasName, plainName, wordsOf } from './headings';
import { looksNumeric } from './numbers';
import { type Sheet, placeOf } from './sheet';
import { SITE_HEADINGS } from './vocabulary';

export interface Edges {
  header: boolean;
  rowLabels: boolean;
}

export const isText = (cell: string): boolean => cell !== '' && !looksNumeric(cell);
/** What people write on a diagonal in place of a zero. */
export const isPlaceholder = (cell: string): boolean =>
  /^([-–—−.x×*/\\]{0,3}|n\/?a|nan|null|none)$/i.test(cell);
const isName = (cell: string): boolean => isText(cell) && !/^[-–—−]+$/.test(cell);

const ID_WORDS = /^(id|ids|index|no|nr|number|code|zip|zipcode|postcode|plz|node|zone|taz|fid|unnamed)$/;

/** Whether the top left cell shows that names run along both edges. */
function isCorner(cell: string): boolean {
  const [heading] = cell.split(/[\\/]/);
  const words = wordsOf(heading).filter((word) => word !== '0');
  return plainName(heading) === '' || ID_WORDS.test(words.at(-1) ?? '') || hasName(heading, SITE_HEADINGS);
}

const counts = (cells: readonly string[]): boolean =>
  [0, 1].some((first) => cells.every((cell, at) => cell === String(first + at)));

/** 0, 1, 2, … or 1, 2, 3, … or with leading zeros. */
const looksLikeIds = (cells: readonly string[]): boolean =>
  (cells.length > 2 && counts(cells)) || cells.some((cell) => /^0\d/.test(cell));

const couldBeIds = (cells: readonly string[]): boolean =>
  cells.every((cell) => /^\d+$/.test(cell)) && new Set(cells).size === cells.length;

/** Distances between one set of places: what is left without these edges is square, with nothing on its diagonal. */
function isSquareWithout({ rows }: Sheet, top: number, left: number): boolean {
  const size = rows.length - top;
  const isNothing = (cell: string): boolean => /^0([.,]0*)?$/.test(cell) || isPlaceholder(cell);
  return (
    size > 1 &&
    size === rows[0].cells.length - left &&
    rows.every(({ cells }, at) => at < top || isNothing(cells[at - top + left]))
  );
}

const firstColumn = ({ rows }: Sheet, from: number): string[] =>
  rows.slice(from).map(({ cells }) => cells[0]);

function areSameNames(first: readonly string[], second: readonly string[]): boolean {
  const names = new Set(first);
  return (
    names.size === first.length && first.length === second.length && second.every((name) => names.has(name))
  );
}

/** Places along a line have distances 0, 1, 2, … from the first. Then no two are further apart than by way of it. */
function hasShortCutThroughFirst({ rows }: Sheet): boolean {
  return rows.some(({ cells }) =>
    cells.some((cell, at) => Number(cell) > Number(cells[0]) + Number(rows[0].cells[at])),
  );
}

function hasHeader(sheet: Sheet, givenRowLabels?: boolean): boolean {
  const [{ cells: top, line }] = sheet.rows;
  const [corner, ...rest] = top;
  // A dash in the corner starts the diagonal, unless names follow it.
  const hasNames = [...rest, ...firstColumn(sheet, 1)].some(isName);
  if (
    corner !== '' &&
    isPlaceholder(corner) &&
    !hasNames &&
    !looksLikeIds(rest) &&
    isSquareWithout(sheet, 0, 0)
  )
    return false;
  if (isCorner(corner) || (rest.length ? rest : [corner]).every(isName)) return true;
  if (isName(corner)) {
    if (isSquareWithout(sheet, 0, 1)) return false;
    if (areSameNames(rest, firstColumn(sheet, 1)) || isSquareWithout(sheet, 1, 1)) return true;
    throw new InputError(
      `${sheet.name}, line ${line} may hold the columns' names or the costs of ${quote(corner)}. Say which with { header: true } or { header: false }.`,
    );
  }
  if (givenRowLabels && areSameNames(rest, firstColumn(sheet, 1)) && couldBeIds(rest)) return true;
  const fitsBelow = isSquareWithout(sheet, 1, 0);
  if (fitsBelow && counts(top)) return true;
  if (isSquareWithout(sheet, 0, 0)) {
    if (looksLikeIds(top) && hasShortCutThroughFirst(sheet))
      sheet.warnings.push(
        `${sheet.name}: the first line and column were read as costs, but may number the places. Say which with { header: true, rowLabels: true } or { header: false }.`,
      );
  } else if (looksLikeIds(top) || (fitsBelow && couldBeIds(top))) {
    sheet.warnings.push(
      `${sheet.name}, line ${line} was read as costs, but may name the columns. Say which with { header: true } or { header: false }.`,
    );
  }
  return false;
}

/** Such as postcodes: whole numbers of one length, far longer than the costs beside them. */
function standsOut({ rows }: Sheet, cells: readonly string[]): boolean {
  const { length } = cells[0];
  const isShorter = (cell: string): boolean => Math.abs(Number(cell)) < 10 ** (length - 2);
  return (
    cells.length > 2 &&
    length >= 3 &&
    couldBeIds(cells) &&
    cells.every((cell) => cell.length === length) &&
    rows.slice(-cells.length).every((row) => row.cells.slice(1).every(isShorter))
  );
}

function hasRowLabels(sheet: Sheet, header: boolean): boolean {
  const [corner, ...rest] = sheet.rows[0].cells;
  const top = Number(header);
  const cells = firstColumn(sheet, top);
  if (rest.length === 0 || cells.length === 0) return false;
  if (cells.every(isName)) return true;
  const fitsBeside = isSquareWithout(sheet, top, 1);
  // A word beside numbered columns is no column's name.
  if (header && (isCorner(corner) || fitsBeside || (isText(corner) && rest.every(looksNumeric)))) return true;
  if (isSquareWithout(sheet, top, 0)) return false;
  if (fitsBeside && counts(cells)) return true;
  if (header && (cells.some(isText) || (looksLikeIds(cells) && !looksNumeric(corner)))) {
    throw new InputError(
      `${placeOf(sheet, sheet.rows[0], 0)}: the column ${quote(corner)} may hold the rows' names or costs. Say which with { rowLabels: true } or { rowLabels: false }.`,
    );
  }
  if (looksLikeIds(cells) || (fitsBeside && couldBeIds(cells)) || standsOut(sheet, cells)) {
    sheet.warnings.push(
      `${sheet.name}: the first column was read as costs, but may name the rows. Say which with { rowLabels: true } or { rowLabels: false }.`,
    );
  } else if (header) {
    sheet.notes.push(
      `The first column of ${sheet.name}, ${quote(corner)}, was read as costs. If it names the rows, pass { rowLabels: true }.`,
    );
  }
  return false;
}

export function edgesOf(sheet: Sheet, given: Partial<Edges>): Edges {
  for (const key of ['header', 'rowLabels'] as const) {
    if (!['undefined', 'boolean'].includes(typeof given[key]))
      throw new InputError(`${key} is ${quote(given[key])}. Give true or false.`);
  }
  const header = given.header ?? hasHeader(sheet, given.rowLabels);
  return { header, rowLabels: given.rowLabels ?? hasRowLabels(sheet, header) };
}

/** Moves a column of site names to the front, wherever its heading puts it. */
export function withSitesFirst(sheet: Sheet): Sheet {
  const [{ cells: headings }, ...body] = sheet.rows;
  const column = headings.findIndex((heading) => hasName(heading, SITE_HEADINGS, EXACT));
  if (column <= 0 || !body.every((row) => isText(row.cells[column]) && looksNumeric(row.cells[0])))
    return sheet;
  // A column of ids beside the names is no client.
  const dropped = Number(isCorner(headings[0]));
  const moved = <Item>(items: Item[]): Item[] => [
    items[column],
    ...items.toSpliced(column, 1).slice(dropped),
  ];
  return {
    ...sheet,
    fileColumns: moved(sheet.fileColumns),
    rows: sheet.rows.map(({ line, cells }) => ({ line, cells: moved(cells) })),
  };
}

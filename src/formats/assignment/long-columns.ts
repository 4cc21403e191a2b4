// Tells a long table of pairs or triples from a matrix, and finds its columns.
import { quote } from '../../input/errors';
import { ColumnFinder, quietly } from '../tables/columns';
import { PREFIXED, RESPELT, SUFFIXED } from '../tables/headings';
import { looksNumeric } from '../tables/numbers';
import type { Row, Sheet } from '../tables/sheet';

const names = (text: string): string[] => text.split(' ');
const PEOPLE = 'worker agent person employee staff operator student driver nurse assignee crew team resource';
const COSTS = names(
  'cost c value price time cij cijk duration minute hour distance dist profit score weight',
);

const TRIPLE_HEADINGS = {
  layer: names('k layer job task project'),
  row: names(`i row ${PEOPLE}`),
  column: names('j column machine slot col shift period room'),
  cost: COSTS,
};
/** A job is a column beside workers, and a row beside machines. */
const PAIR_HEADINGS = {
  column: names('j column col machine slot shift period room task job project role to target destination'),
  row: names(`i row ${PEOPLE} from source origin job task project`),
  cost: COSTS,
};

export type Role = keyof typeof TRIPLE_HEADINGS;
type PairRole = keyof typeof PAIR_HEADINGS;
export type NamedColumns = Partial<Record<Role, string>>;
export const ROLES = Object.keys(TRIPLE_HEADINGS) as Role[];

export interface LongColumns {
  /** The columns of the layer, if there is one, the row and the column. */
  axes: number[];
  cost: number;
  body: Row[];
}

/** Enough rows to see a pattern in, and few enough to need no pause. */
const SAMPLE_ROWS = 50_000;

const isText = (cell: string): boolean => cell !== '' && !looksNumeric(cell);

const distinctCount = (rows: readonly Row[], columns: readonly number[]): number =>
  new Set(rows.map(({ cells }) => columns.map((column) => cells[column]).join('\n'))).size;

/** Whether the columns hold every combination of their names or ids once, which the costs of a matrix hardly would. */
function listsAllCombinations(rows: readonly Row[], columns: readonly number[]): boolean {
  const areIds = rows.every(({ cells }) =>
    columns.every((at) => /^\d+$/.test(cells[at]) || isText(cells[at])),
  );
  const sides = columns.map((column) => distinctCount(rows, [column]));
  const combinations = sides.reduce((all, side) => all * side, 1);
  return (
    areIds &&
    !sides.includes(1) &&
    combinations === rows.length &&
    distinctCount(rows, columns) === rows.length
  );
}

function tripleColumns(sheet: Sheet, named?: NamedColumns): LongColumns {
  const finder = new ColumnFinder(sheet, TRIPLE_HEADINGS, named);
  const [layer, row, column, cost] = ROLES.map((role) => finder.require(role));
  finder.noteUnread();
  return { axes: [layer, row, column], cost, body: sheet.rows.slice(1) };
}

function pairColumns(sheet: Sheet, named?: NamedColumns): LongColumns {
  const finder = new ColumnFinder<PairRole>(sheet, PAIR_HEADINGS, named);
  const [column, row, cost] = (['column', 'row', 'cost'] as const).map((role) => finder.require(role));
  finder.noteUnread();
  return { axes: [row, column], cost, body: sheet.rows.slice(1) };
}

/** By the headings, if they name enough roles. */
function byHeadings(sheet: Sheet, named: NamedColumns | undefined, loosest: number): LongColumns | undefined {
  const triples = new ColumnFinder(quietly(sheet), TRIPLE_HEADINGS, named);
  if (named?.layer !== undefined || ROLES.every((role) => triples.find(role, loosest) !== undefined))
    return tripleColumns(sheet, named);
  const pairs = new ColumnFinder<PairRole>(quietly(sheet), PAIR_HEADINGS, named);
  const found = (['column', 'row', 'cost'] as const).flatMap((role) => pairs.find(role, loosest) ?? []);
  if (found.length < 3) return undefined;
  // Pairs that repeat beside a further column are triples, with a heading that is not known.
  const sample = sheet.rows.slice(1, SAMPLE_ROWS);
  const repeats = distinctCount(sample, found.slice(0, 2)) < sample.length;
  const hasThirdIndex = pairs
    .rest()
    .some((other) => distinctCount(sample, [...found.slice(0, 2), other]) === sample.length);
  return repeats && hasThirdIndex ? tripleColumns(sheet, named) : pairColumns(sheet, named);
}

/** Two or three columns of names or ids, and then the costs, under unknown headings or none. */
function byPosition(sheet: Sheet, isKnownLong: boolean): LongColumns | undefined {
  const { name, rows, notes, warnings } = sheet;
  const cost = rows[0].cells.length - 1;
  const hasHeadings = isText(rows[0].cells[cost]);
  // With headings, the columns of a cube can be named, and the error says how.
  if (cost !== 2 && (cost !== 3 || hasHeadings)) return undefined;
  const axes = [...Array(cost).keys()];
  const body = rows.slice(Number(hasHeadings));
  const sample = body.slice(0, SAMPLE_ROWS);
  if (!sample.every(({ cells }) => looksNumeric(cells[cost]))) return undefined;
  const hasNames = sample.every(({ cells }) => axes.every((axis) => isText(cells[axis])));
  const hasRepeatedNames =
    sample.every(({ cells }) => isText(cells[0])) && distinctCount(sample, [0]) < sample.length;
  if (!isKnownLong && !hasNames && !listsAllCombinations(body, axes)) return undefined;
  const reading = `${name} was read as a list of ${cost === 2 ? 'pairs' : 'triples'}, with the costs in ${hasHeadings ? quote(rows[0].cells[cost]) : 'its last column'}`;
  if (isKnownLong || hasNames || hasRepeatedNames) notes.push(`${reading}.`);
  else
    warnings.push(
      `${reading}, but it could be a matrix of ${body.length} × ${cost + 1}. Say which with { format: 'long' } or { format: 'matrix' }.`,
    );
  return { axes, cost, body };
}

/** A matrix has no second column of names, and no first two or three columns that run through all combinations. */
function cannotBeMatrix({ rows }: Sheet): boolean {
  const width = rows[0].cells.length;
  const sample = rows.slice(1, SAMPLE_ROWS);
  if (width < 3 || sample.length < 4 || !rows[0].cells.every(isText)) return false;
  const repeatsNames =
    sample.every(({ cells }) => isText(cells[0])) && distinctCount(sample, [0]) <= sample.length / 2;
  return (
    repeatsNames ||
    listsAllCombinations(sample, [0, 1]) ||
    (width > 3 && listsAllCombinations(sample, [0, 1, 2]))
  );
}

/** A matrix has one such heading at most, in its corner. */
function namesTwoIndices(sheet: Sheet): boolean {
  const finder = new ColumnFinder(quietly(sheet), PAIR_HEADINGS);
  const hasCorner = sheet.rows[0].cells[0] !== '';
  return (
    hasCorner && finder.find('column', RESPELT) !== undefined && finder.find('row', RESPELT) !== undefined
  );
}

/** Undefined if the sheet is a matrix. */
export function findLongColumns(
  sheet: Sheet,
  named: NamedColumns | undefined,
  isAskedFor: boolean,
): LongColumns | undefined {
  const hasNamed = Object.values(named ?? {}).some((heading) => heading !== undefined);
  // "Task 1" and "Task 2" only begin with a role's name, and head the columns of a matrix.
  const surely = byHeadings(sheet, named, PREFIXED);
  if (surely) return surely;
  const isKnownLong = isAskedFor || namesTwoIndices(sheet);
  const isLong = isKnownLong || hasNamed || cannotBeMatrix(sheet);
  const found =
    (isLong ? byHeadings(sheet, named, SUFFIXED) : undefined) ??
    (hasNamed ? undefined : byPosition(sheet, isKnownLong));
  if (found || !isLong) return found;
  // One of these says which column is lacking.
  return sheet.rows[0].cells.length > 3 && !(named?.row && named.column)
    ? tripleColumns(sheet, named)
    : pairColumns(sheet, named);
}

import { InputError, quote, quoteList } from '../input/errors';
import { type Row, type Sheet, placeOf } from './sheet';

/** A heading without its case, spaces and punctuation. */
export function plainName(heading: string): string {
  return heading.toLowerCase().replace(/[^\p{L}\p{N}]/gu, '');
}

/** The column with the earliest of these usual names, which may end in "name" or "id". */
export function usualColumn(headings: readonly string[], names: readonly string[]): number | undefined {
  const plain = headings.map(plainName);
  const spellings = names.flatMap((name) => [name, `${name}name`, `${name}id`]);
  return spellings.map((name) => plain.indexOf(name)).find((column) => column >= 0);
}

/** The column that an option names. */
export function namedColumn(sheet: Sheet, name: unknown, option: string): number {
  const headings = sheet.rows[0].cells;
  if (typeof name === 'string') {
    const column = headings.includes(name)
      ? headings.indexOf(name)
      : headings.map(plainName).indexOf(plainName(name));
    if (column >= 0) return column;
  }
  throw new InputError(
    `${option} is ${quote(name)}, but the columns of ${sheet.name} are ${quoteList(headings)}. Name one of them.`,
  );
}

export function labelAt(sheet: Sheet, row: Row, column: number): string {
  if (row.cells[column] === '')
    throw new InputError(`${placeOf(sheet, row, column)} is empty. Write a name there.`);
  if (/^((grand|sub) ?)?totals?:?$/i.test(row.cells[column])) {
    throw new InputError(
      `${placeOf(sheet, row, column)}: ${quote(row.cells[column])} looks like a spreadsheet's sum. Remove it, or rename it if it is a place.`,
    );
  }
  return row.cells[column];
}

/** The labels in these cells, which must all differ. */
export function distinctLabelsAt(sheet: Sheet, cells: readonly (readonly [Row, number])[]): string[] {
  const seen = new Set<string>();
  return cells.map(([row, column]) => {
    const label = labelAt(sheet, row, column);
    if (seen.has(label))
      throw new InputError(
        `${placeOf(sheet, row, column)} repeats the name ${quote(label)}. Rename or remove one.`,
      );
    seen.add(label);
    return label;
  });
}

/** Finds columns by the names in the option `columns`, or else by their usual ones. */
export class ColumnFinder<Role extends string> {
  private readonly used = new Set<number>();

  constructor(
    private readonly sheet: Sheet,
    private readonly usual: Record<Role, readonly string[]>,
    private readonly named: Partial<Record<Role, unknown>> = {},
  ) {}

  /** Undefined if the sheet has none, which for a named one means that it is in another table. */
  find(role: Role): number | undefined {
    const [headings, name] = [this.sheet.rows[0].cells, this.named[role]];
    const names = typeof name === 'string' ? [plainName(name)] : this.usual[role];
    const column = usualColumn(
      headings.map((heading, at) => (this.used.has(at) ? '' : heading)),
      names,
    );
    if (column === undefined) return undefined;
    const twin = headings.findIndex(
      (heading, at) => at !== column && plainName(heading) === plainName(headings[column]),
    );
    if (twin >= 0)
      throw new InputError(
        `${placeOf(this.sheet, this.sheet.rows[0], Math.max(twin, column))} repeats the heading ${quote(headings[column])}. Remove one.`,
      );
    this.used.add(column);
    return column;
  }

  require(role: Role): number {
    const column = this.find(role);
    if (column !== undefined) return column;
    const { name, rows } = this.sheet;
    throw new InputError(
      `${name} has no column ${quote(this.named[role] ?? this.usual[role][0])}; its columns are ${quoteList(rows[0].cells)}. Name it with { columns: { ${role} } }.`,
    );
  }

  /** The columns that no role has taken. */
  rest(): number[] {
    return [...this.sheet.rows[0].cells.keys()].filter((column) => !this.used.has(column));
  }

  noteUnread(columns = this.rest()): void {
    const { name, rows, notes } = this.sheet;
    if (columns.length)
      notes.push(
        `Not read from ${name}: ${quoteList(columns.map((column) => rows[0].cells[column]))}. If a column is needed, name it in { columns }.`,
      );
  }
}

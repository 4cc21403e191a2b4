import { InputError, quote, quoteList } from '../input/errors';
import { type Row, type Sheet, placeOf } from './csv';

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

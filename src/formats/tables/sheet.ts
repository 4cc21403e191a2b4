// A table as people save it, tidied to a rectangle of cells that remember their place.
import { InputError, counted, quote } from '../../input/errors';
import type { TextFile } from '../text-file';

export interface Row {
  line: number;
  cells: string[];
}

export interface Sheet {
  name: string;
  delimiter: string;
  /** All equally wide; empty rows, title rows and empty columns are gone. */
  rows: Row[];
  /** Where each column stands in the file, from 0. */
  fileColumns: number[];
  notes: string[];
  warnings: string[];
}

/** Keeps a table, whose cells are all strings at first, within Node's default memory. */
export const MOST_CELLS = 20_000_000;

export function tooManyCells(name: string): InputError {
  return new InputError(
    `${name} has over ${counted(MOST_CELLS, 'cell')}, the limit for a table. Give a smaller one.`,
  );
}

export function placeOf(sheet: Sheet, row: Row, column: number): string {
  return `${sheet.name}, line ${row.line}, column ${sheet.fileColumns[column] + 1}`;
}

export function commonest(values: readonly number[]): { value: number; count: number } {
  const counts = new Map<number, number>();
  let best = { value: 0, count: 0 };
  for (const value of values) {
    const count = (counts.get(value) ?? 0) + 1;
    counts.set(value, count);
    if (count > best.count) best = { value, count };
  }
  return best;
}

const filledWidth = (row: Row): number => row.cells.findLastIndex(Boolean) + 1;

/** A title is a line of words that does not span the table. */
function withoutTitles(rows: Row[], { name, notes }: Origin): Row[] {
  const filled = (row: Row): number => row.cells.filter(Boolean).length;
  const usual = commonest(rows.map(filled).filter((count) => count > 1)).value;
  const isTitle = (row: Row, at: number): boolean => {
    const first = row.cells.findIndex(Boolean);
    const startsTable = first > 0 && usual === 2 && rows[at + 1]?.cells[first - 1];
    return (
      row.cells[first].startsWith('# ') ||
      (usual > 1 && filled(row) === 1 && !startsTable && /\p{L}/u.test(row.cells[first]))
    );
  };
  const start = Math.max(
    0,
    rows.findIndex((row, at) => !isTitle(row, at)),
  );
  for (const { line, cells } of rows.slice(0, start))
    notes.push(`${name}, line ${line}: skipped the title ${quote(cells.find(Boolean))}.`);
  return rows.slice(start);
}

type Origin = Pick<TextFile, 'name' | 'notes' | 'warnings'>;

/** `given` holds the rows that are not empty, with their cells trimmed. */
export function tidySheet(file: Origin, given: Row[], delimiter: string): Sheet {
  const rows = withoutTitles(given, file);
  if (rows.length === 0) throw new InputError(`${file.name} has only empty cells. Give a file with data.`);

  const width = Math.max(filledWidth(rows[0]), commonest(rows.map(filledWidth)).value);
  const fileColumns = [...Array(width).keys()].filter((column) => rows.some((row) => row.cells[column]));
  fileColumns.forEach((column, at) => {
    if (at > 0 && column > fileColumns[at - 1] + 1)
      file.notes.push(`${file.name}: skipped the empty column ${column}.`);
  });
  for (const row of rows) {
    if (row.cells.length < width || filledWidth(row) > width) {
      throw new InputError(
        `${file.name}, line ${row.line} has ${counted(Math.max(filledWidth(row), 1), 'cell')} where the table has ${width}: ${quote(row.cells.join(delimiter))}. ` +
          `Complete or remove the row, and put quotes around text that holds ${quote(delimiter)}.`,
      );
    }
    if (row.cells.length > fileColumns.length) row.cells = fileColumns.map((column) => row.cells[column]);
  }
  return { name: file.name, delimiter, rows, fileColumns, notes: file.notes, warnings: file.warnings };
}

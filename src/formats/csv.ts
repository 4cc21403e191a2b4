// Delimited text as people save it, to a rectangle of trimmed cells that remember their line.
import type { CsvError, Options } from 'csv-parse';
import type { Steps } from '../driver';
import { InputError, counted, quote } from '../input/errors';
import { stoppedReading } from './lines';
import type { TextFile } from './text-file';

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
}

/** In order of preference: a comma also turns up inside numbers. */
const DELIMITERS = ['\t', ';', ',', '|'];
const SAMPLE_ROWS = 50;
const CHUNK_BYTES = 2 ** 16;

const parserOptions = (delimiter: string): Options => ({
  delimiter,
  record_delimiter: '\n',
  relax_column_count: true,
  relax_quotes: true,
  ltrim: delimiter !== '\t' && delimiter !== ' ',
});

export function placeOf(sheet: Sheet, row: Row, column: number): string {
  return `${sheet.name}, line ${row.line}, column ${sheet.fileColumns[column] + 1}`;
}

function commonest(values: readonly number[]): { value: number; count: number } {
  const counts = new Map<number, number>();
  let best = { value: 0, count: 0 };
  for (const value of values) {
    const count = (counts.get(value) ?? 0) + 1;
    counts.set(value, count);
    if (count > best.count) best = { value, count };
  }
  return best;
}

/** The delimiter that splits most of the first rows into the same number of cells. */
function detectDelimiter(text: string): string {
  const { parse } = require('csv-parse/sync') as typeof import('csv-parse/sync');
  const sample = text.slice(0, 2 ** 20);
  const agreement = DELIMITERS.map((delimiter) => {
    const rows = parse(sample, {
      ...parserOptions(delimiter),
      to: SAMPLE_ROWS,
      skip_records_with_error: true,
    });
    return commonest(rows.map((cells) => cells.length).filter((width) => width > 1)).count;
  });
  const most = Math.max(...agreement);
  return most === 0 ? ',' : DELIMITERS[agreement.indexOf(most)];
}

function* parseRows(name: string, text: string, delimiter: string): Steps<Row[]> {
  const { Parser } = require('csv-parse') as typeof import('csv-parse');
  const parser = new Parser(parserOptions(delimiter)).on('error', () => undefined);
  const bytes = Buffer.from(`${text}\n\n\n\n`);
  const rows: Row[] = [];
  let line = 1;
  for (let start = 0; start < bytes.length; start += CHUNK_BYTES) {
    if (yield { task: `Reading ${name}`, done: start, total: bytes.length }) {
      throw stoppedReading(name);
    }
    parser.write(bytes.subarray(start, start + CHUNK_BYTES));
    for (let cells; (cells = parser.read() as string[] | null); line++) {
      const trimmed = cells.map((cell) => cell.trim());
      if (trimmed.some(Boolean)) rows.push({ line, cells: trimmed });
      for (const cell of cells) if (cell.includes('\n')) line += cell.split('\n').length - 1;
    }
    if (parser.errored) {
      throw new InputError(
        `${name}, line ${String((parser.errored as CsvError).lines)}: ${parser.errored.message}. Check the quotes there.`,
      );
    }
  }
  // The padding above completes every row, unless a quote is still open.
  if (line <= text.split('\n').length)
    throw new InputError(`${name}, line ${line}: a quote is never closed. Close it, or remove it.`);
  return rows;
}

const filledWidth = (row: Row): number => row.cells.findLastIndex(Boolean) + 1;

/** A title is a line of words that does not span the table. */
function withoutTitles(rows: Row[], { name, notes }: TextFile): Row[] {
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

export function* readSheet(file: TextFile, givenDelimiter?: string): Steps<Sheet> {
  if (
    givenDelimiter !== undefined &&
    !(typeof givenDelimiter === 'string' && /^[^"\n]$/.test(givenDelimiter))
  ) {
    throw new InputError(`delimiter is ${quote(givenDelimiter)}. Give one character, such as ';'.`);
  }
  const declared = /^"?sep=([^"\n])"?[,;\t]*(?=\n)/i.exec(file.text);
  const text = file.text.slice(declared?.[0].length);
  const delimiter = givenDelimiter ?? declared?.[1] ?? detectDelimiter(text);
  const rows = withoutTitles(yield* parseRows(file.name, text, delimiter), file);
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
  return { name: file.name, delimiter, rows, fileColumns, notes: file.notes };
}

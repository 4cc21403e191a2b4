// Delimited text to a sheet.
import type { CsvError, Options } from 'csv-parse';
import type { Steps } from '../../driver';
import { InputError, quote } from '../../input/errors';
import { stoppedReading } from '../lines';
import { looksNumeric } from './numbers';
import { looksSpaced, spacedRows } from './spaced';
import { MOST_CELLS, type Row, type Sheet, commonest, composed, tidySheet, tooManyCells } from './sheet';
import type { TextFile } from '../text-file';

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

const firstLines = (text: string): string[] =>
  text
    .slice(0, 2 ** 20)
    .split('\n', SAMPLE_ROWS)
    .filter((line) => line.trim() !== '');

/** In "0 1,5 2,5" the commas cannot be delimiters, since "5 2" is no number. */
function hasDecimalCommas(lines: readonly string[]): boolean {
  const isTwoNumbers = (cell: string): boolean => /^\d+( +-?\d+)+$/.test(cell) && !looksNumeric(cell);
  const isPartOfNumber = (word: string): boolean => /\d,\d/.test(word) && looksNumeric(word);
  return (
    lines.every((line) => line.split(' ').every((word) => !word.includes(',') || isPartOfNumber(word))) &&
    lines.some((line) => line.split(',').slice(1).some(isTwoNumbers))
  );
}

/** White space is the last resort: no line may have another delimiter, but for a title. */
function isSpaced(lines: readonly string[]): boolean {
  const rows = lines.slice(Number(lines.length > 2)).filter((line) => !line.startsWith('# '));
  if (rows.some((line) => /[\t;|]/.test(line))) return false;
  return (!rows.some((line) => line.includes(',')) || hasDecimalCommas(rows)) && looksSpaced(lines);
}

/** With exactly one space between cells, two in a row stand for an empty cell. */
const isSingleSpaced = (lines: readonly string[]): boolean =>
  !/^ | {2}/.test(lines[0]) &&
  new Set(lines.map((line) => line.replace(/"[^"]*"/g, '').split(' ').length)).size === 1;

function warnOfSpacedThousands(file: TextFile, lines: readonly string[]): void {
  if (!lines.every((line) => /\d \d/.test(line) && looksNumeric(line.trim()) && !line.includes(','))) return;
  file.warnings.push(
    `${file.name} was read as one column, with ${quote(lines[0].trim())} as one number. If spaces separate the cells, pass { delimiter: ' ' }; if thousands, { delimiter: ';' }.`,
  );
}

function* parseRows(name: string, text: string, delimiter: string): Steps<Row[]> {
  const { Parser } = require('csv-parse') as typeof import('csv-parse');
  const parser = new Parser(parserOptions(delimiter)).on('error', () => undefined);
  const bytes = Buffer.from(`${text}\n\n\n\n`);
  const rows: Row[] = [];
  let [line, cellCount] = [1, 0];
  for (let start = 0; start < bytes.length; start += CHUNK_BYTES) {
    if (yield { task: `Reading ${name}`, done: start, total: bytes.length }) {
      throw stoppedReading(name);
    }
    parser.write(bytes.subarray(start, start + CHUNK_BYTES));
    for (let cells; (cells = parser.read() as string[] | null); line++) {
      if ((cellCount += cells.length) > MOST_CELLS) throw tooManyCells(name);
      // An apostrophe is how a spreadsheet, and our own writer, keeps text from being a formula.
      const trimmed = cells.map((cell) =>
        (cell[0] === "'" && /^'+[=+\-@]/.test(cell) ? cell.slice(1) : cell).trim(),
      );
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

export function* readCsv(file: TextFile, givenDelimiter?: string): Steps<Sheet> {
  if (
    givenDelimiter !== undefined &&
    !(typeof givenDelimiter === 'string' && /^[^"\n]$/.test(givenDelimiter))
  ) {
    throw new InputError(`delimiter is ${quote(givenDelimiter)}. Give one character, such as ';'.`);
  }
  const declared = /^"?sep=([^"\n])"?[,;\t]*(?=\n)/i.exec(file.text);
  const text = composed(file.text.slice(declared?.[0].length));
  const known = givenDelimiter ?? declared?.[1];
  const lines = firstLines(text);
  if (lines.length > 0) {
    if (known === undefined ? isSpaced(lines) : known === ' ' && !isSingleSpaced(lines))
      return tidySheet(file, yield* spacedRows(file.name, text), ' ');
    if (known === undefined) warnOfSpacedThousands(file, lines);
  }
  const delimiter = known ?? detectDelimiter(text);
  return tidySheet(file, yield* parseRows(file.name, text, delimiter), delimiter);
}

// Delimited text to a sheet.
import type { CsvError, Options } from 'csv-parse';
import type { Steps } from '../../driver';
import { InputError, quote } from '../../input/errors';
import { stoppedReading } from '../lines';
import { MOST_CELLS, type Row, type Sheet, commonest, tidySheet, tooManyCells } from './sheet';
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
      const trimmed = cells.map((cell) => (/^'+[=+\-@]/.test(cell) ? cell.slice(1) : cell).trim());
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
  const text = file.text.slice(declared?.[0].length);
  const delimiter = givenDelimiter ?? declared?.[1] ?? detectDelimiter(text);
  return tidySheet(file, yield* parseRows(file.name, text, delimiter), delimiter);
}

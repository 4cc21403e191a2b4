// A sheet laid out for a spreadsheet's solver has blocks of different widths, for which an ordinary table is refused.
import { InputError, quote } from '../../input/errors';
import type { DataFile, TableOptions } from '../data-file';
import type { Row, Sheet } from '../tables/sheet';
import { readWorkbook } from '../tables/xlsx';

const DELIMITERS = ['\t', ';', ',', '|'];
/** Far more than a sheet laid out by hand, and little enough to read a second time without a pause. */
const LONGEST_TEXT = 2 ** 20;

export const isAboutUnevenRows = (error: unknown): boolean =>
  error instanceof InputError && error.message.includes('where the table has');

function padded({ notes, warnings }: DataFile, name: string, given: Row[], delimiter: string): Sheet {
  const fileColumns = [...Array(given.reduce((most, { cells }) => Math.max(most, cells.length), 0)).keys()];
  const rows = given
    .map(({ line, cells }) => ({ line, cells: fileColumns.map((column) => cells[column]?.trim() ?? '') }))
    .filter(({ cells }) => cells.some(Boolean));
  return { name, delimiter, rows, fileColumns, notes, warnings };
}

function unevenCsv(file: DataFile, given?: string): Sheet {
  const { parse } = require('csv-parse/sync') as typeof import('csv-parse/sync');
  const lines = file.text.split('\n');
  const reach = DELIMITERS.map((each) => lines.filter((line) => line.includes(each)).length);
  const delimiter = given ?? DELIMITERS[reach.indexOf(Math.max(...reach))];
  const records = parse(file.text, {
    delimiter,
    relax_column_count: true,
    relax_quotes: true,
    skip_records_with_error: true,
  });
  return padded(
    file,
    file.name,
    records.map((cells, at) => ({ line: at + 1, cells })),
    delimiter,
  );
}

/** The file's sheets with every cell where it stands. */
export function unevenSheets(file: DataFile, options: TableOptions): Sheet[] {
  if (!file.workbook) return file.text.length > LONGEST_TEXT ? [] : [unevenCsv(file, options.delimiter)];
  const chosen = options.sheet === undefined ? undefined : [options.sheet].flat();
  return readWorkbook(file.name, file.workbook)
    .filter(({ title, isHidden }, index) =>
      chosen ? chosen.includes(title) || chosen.includes(index) : !isHidden,
    )
    .map(({ title, rows }) => padded(file, `${file.name}, sheet ${quote(title)}`, rows, '\t'));
}

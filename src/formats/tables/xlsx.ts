import type { CellObject, WorkBook } from '@e965/xlsx';
import { InputError } from '../../input/errors';
import { MOST_CELLS, type Row, tooManyCells } from './sheet';

const MOST_UNPACKED_BYTES = 400 * 2 ** 20;

export const isZip = (bytes: Buffer): boolean =>
  bytes.subarray(0, 4).equals(Buffer.from('PK\x03\x04', 'latin1'));

/** From the archive's own directory, so that a huge workbook is refused before it is unpacked. */
function unpackedSize(bytes: Buffer): number {
  const entry = Buffer.from('PK\x01\x02', 'latin1');
  const end = bytes.lastIndexOf(Buffer.from('PK\x05\x06', 'latin1'));
  if (end < 0 || end + 20 > bytes.length) throw new Error('its end is missing');
  let total = 0;
  for (
    let at = bytes.indexOf(entry, bytes.readUInt32LE(end + 16));
    at >= 0 && at + 28 <= end;
    at = bytes.indexOf(entry, at + 46)
  )
    total += bytes.readUInt32LE(at + 24);
  return total;
}

/** A number in full, not as its format rounds it. Dates, errors and ids formatted with leading zeros stay as they are shown. */
function cellText(cell: CellObject | undefined): string {
  const isPaddedId = /^0\d+$/.test(cell?.w ?? '') && Number(cell!.w) === cell!.v;
  if (cell?.t === 'n' && !isPaddedId) return String(cell.v);
  if (cell?.t === 'd') return `date ${cell.w}`;
  return (cell?.w ?? String(cell?.v ?? '')).trim();
}

export interface WorkbookSheet {
  title: string;
  isHidden: boolean;
  rows: Row[];
}

function parseWorkbook(path: string, bytes: Buffer): WorkBook {
  try {
    if (unpackedSize(bytes) <= MOST_UNPACKED_BYTES) {
      return (require('@e965/xlsx') as typeof import('@e965/xlsx')).read(bytes, {
        dense: true,
        cellDates: true,
        cellFormula: false,
        cellHTML: false,
        WTF: true,
      });
    }
  } catch (error) {
    throw new InputError(
      `${path} is not a readable xlsx workbook (${(error as Error).message}). Save it again, as xlsx or CSV.`,
    );
  }
  throw new InputError(
    `${path} unpacks to over ${MOST_UNPACKED_BYTES / 2 ** 20} MB, the limit for a workbook. Save it as CSV.`,
  );
}

/** The sheets that are not empty. */
export function readWorkbook(path: string, bytes: Buffer): WorkbookSheet[] {
  const workbook = parseWorkbook(path, bytes);
  const sheets = workbook.SheetNames.map((title, index) => {
    const data = (workbook.Sheets[title]?.['!data'] ?? []) as (CellObject | undefined)[][];
    const width = data.reduce((most, cells) => Math.max(most, cells.length), 0);
    if (data.filter(Boolean).length * width > MOST_CELLS) throw tooManyCells(path);
    const rows = data.flatMap((cells, at) => ({
      line: at + 1,
      cells: Array.from({ length: width }, (_, column) => cellText(cells[column])),
    }));
    return {
      title,
      isHidden: Boolean(workbook.Workbook?.Sheets?.[index]?.Hidden),
      rows: rows.filter(({ cells }) => cells.some(Boolean)),
    };
  });
  return sheets.filter(({ rows }) => rows.length > 0);
}

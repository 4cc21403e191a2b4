// Durations such as 0:45:00, which count as minutes.
// The same text may be a name, such as the time slot 8:30, so it becomes a number only where a number belongs.
import { quote } from '../../input/errors';
import type { Sheet } from './sheet';

/** The days in front are how pandas and Python print them. */
const DURATION = /^(?:(\d+) days?,? )?(\d+):([0-5]\d)(?::([0-5]\d(?:[.,]\d+)?))?$/;

export const isDuration = (text: string): boolean => DURATION.test(text);

/** NaN for a text that is no duration. Two parts are hours and minutes, as in a spreadsheet. */
export function minutesOf(text: string): number {
  const parts = DURATION.exec(text);
  if (!parts) return NaN;
  const [, days = '0', hours, minutes, seconds = '0'] = parts;
  return (Number(days) * 24 + Number(hours)) * 60 + Number(minutes) + Number(seconds.replace(',', '.')) / 60;
}

/** A spreadsheet keeps a duration as a fraction of a day. Rounding to milliseconds undoes the error of that division. */
export function durationText(days: number): string {
  const milliseconds = Math.round(days * 86_400_000);
  const hours = Math.floor(milliseconds / 3_600_000);
  const minutes = Math.floor(milliseconds / 60_000) % 60;
  const seconds = (milliseconds % 60_000) / 1000;
  return `${hours}:${minutes < 10 ? '0' : ''}${minutes}:${seconds < 10 ? '0' : ''}${seconds}`;
}

export function noteDurations({ name, notes }: Sheet, example: string): void {
  const opening = `${name}: durations were read as minutes`;
  if (notes.some((note) => note.startsWith(opening))) return;
  notes.push(`${opening}, so ${quote(example)} is ${Number(minutesOf(example).toFixed(3))}.`);
}

/** 45.5 becomes 455e-1, which is the same number whatever the file's decimal mark. */
function withoutDecimalMark(value: number): string {
  const [whole, decimals] = String(value).split('.');
  return decimals ? `${whole}${decimals}e-${decimals.length}`.replace(/^0+/, '') : whole;
}

/** Enough to meet a duration in every column of a matrix that has gaps. */
const SAMPLE_ROWS = 50;

/** Where most columns hold durations, the table is a matrix of them. Its reader tells names from costs by their look. */
export function convertDurationMatrix(sheet: Sheet): void {
  const [top] = sheet.rows;
  const sample = sheet.rows.length > 1 ? sheet.rows.slice(1, SAMPLE_ROWS) : sheet.rows;
  if (!sample.some(({ cells }) => cells.some((cell) => cell.includes(':')))) return;
  const columns = [...top.cells.keys()].slice(1);
  const timed = columns.filter((column) => sample.some(({ cells }) => isDuration(cells[column])));
  // Two in three could still be a list of triples, with a time slot and a duration.
  if (3 * timed.length <= 2 * columns.length) return;
  // An empty corner shows that names run along both edges.
  const first = top.cells[0] === '' ? 1 : 0;
  let example: string | undefined;
  for (const { cells } of sheet.rows.slice(first)) {
    for (let column = first; column < cells.length; column++) {
      const minutes = minutesOf(cells[column]);
      if (Number.isNaN(minutes)) continue;
      if (minutes > 0) example ??= cells[column];
      cells[column] = withoutDecimalMark(minutes);
    }
  }
  if (example) noteDurations(sheet, example);
}

// Tables with white space between their cells, as people type them and as R, NumPy and pandas print them.
// A space may also stand inside a name, so a way of splitting counts only if it makes all rows equally wide.
import type { Steps } from '../../driver';
import { stoppedReading } from '../lines';
import { isDuration } from './durations';
import { looksNumeric } from './numbers';
import { MOST_CELLS, type Row, isStaircase, tooManyCells } from './sheet';

interface Line {
  line: number;
  text: string;
}

type Splitter = (text: string) => string[];

/** Titles and headings, above the rows that are equally wide. */
const MOST_TOP_LINES = 6;
const LINES_PER_STEP = 256;

const isValue = (cell: string): boolean => looksNumeric(cell) || isDuration(cell);
const unquoted = (cell: string): string =>
  /^".*"$/.test(cell) ? cell.slice(1, -1).replaceAll('""', '"') : cell;

const WORD = /"(?:[^"]|"")*"(?!\S)|\S+/g;
const atSpaces: Splitter = (text) => (text.match(WORD) ?? []).map(unquoted);

/** Aligned columns stand two spaces apart, but for the widest numbers. */
const atWideGaps: Splitter = (text) =>
  text
    .trim()
    .split(/\s{2,}|\t/)
    .flatMap((cell) => {
      const words = atSpaces(cell);
      return words.every(isValue) ? words : [unquoted(cell)];
    });

const afterName: Splitter = (text) => {
  const words = atSpaces(text);
  const nameLength = words.findLastIndex((word) => !isValue(word) && word !== '-') + 1;
  return nameLength > 1 ? [words.slice(0, nameLength).join(' '), ...words.slice(nameLength)] : words;
};

/** R ends each heading where the numbers below it end, and may leave just one space before the next. */
function aboveNumbers(heading: string, below: string, count: number): string[] {
  const ends = [...below.matchAll(WORD)].map((word) => word.index + word[0].length).slice(-count);
  const cells = ends.map((end, at) => heading.slice(ends[at - 1] ?? 0, end).trim());
  return cells.join(' ') === heading.trim().replace(/\s{2,}/g, ' ') ? cells : [];
}

/** Whether the line starts to the right of the first word of every row, and so leaves the corner empty. */
const isIndented = ({ text }: Line, body: readonly Line[]): boolean =>
  body.every((row) => text.search(/\S/) >= row.text.search(/\S(?!\S)/) + 1);

/** The cells of a line of headings over this body, or undefined if it is none. */
function headingsOf(top: Line, body: readonly Line[], rows: readonly Row[]): string[] | undefined {
  const width = rows[0].cells.length;
  const readings = [atWideGaps(top.text), atSpaces(top.text)];
  if (isIndented(top, body)) {
    const names = [...readings, aboveNumbers(top.text, body[0].text, width - 1)];
    const fitting = names.find((cells) => cells.length === width - 1);
    return fitting && ['', ...fitting];
  }
  // A line with a number of its own may be a row that lacks a cell.
  const isWords = (cells: string[]): boolean => top.text.startsWith('"') || !cells.some(isValue);
  const full = readings.find((cells) => cells.length === width && isWords(cells));
  if (full || !isWords(readings[1])) return full;
  // R's write.table leaves out the corner, and does not indent.
  const hasNames = rows.every(({ cells }, at) => !isValue(cells[0]) || body[at].text.startsWith('"'));
  return hasNames && width > 2 && readings[1].length === width - 1 ? ['', ...readings[1]] : undefined;
}

const asTitle = ({ line, text }: Line): Row => ({ line, cells: [text.trim()] });
const isTitle = ({ text }: Line): boolean => text.startsWith('# ') || !atSpaces(text).some(isValue);

/** The rows above the body. Undefined if they could be data that this way of splitting has got wrong. */
function topRows(top: readonly Line[], body: readonly Line[], rows: readonly Row[]): Row[] | undefined {
  if (top.length === 0) return [];
  // pandas prints the name of the index on a line of its own, under the headings.
  const corner =
    top.length > 1 && isIndented(top.at(-2)!, body) && isTitle(top.at(-1)!) ? top.at(-1) : undefined;
  const at = top.length - (corner ? 2 : 1);
  // A first line may have a year in it. More numbers than that above the headings are data.
  const isData = ({ text }: Line, index: number): boolean =>
    !text.startsWith('# ') && atSpaces(text).filter(isValue).length > Number(index === 0);
  if (top.slice(0, at).some(isData)) return undefined;
  const isHeaded = !rows[0].cells.some(isValue);
  const headings = isHeaded ? undefined : headingsOf(top[at], body, rows);
  if (!headings) return isHeaded || top.every(isTitle) ? top.map(asTitle) : undefined;
  if (corner) headings[0] = corner.text.trim();
  return [...top.slice(0, at).map(asTitle), { line: top[at].line, cells: headings }];
}

function* splitLines(name: string, lines: readonly Line[], split: Splitter): Steps<Row[]> {
  const rows: Row[] = [];
  let cellCount = 0;
  for (const { line, text } of lines) {
    const done = rows.push({ line, cells: split(text) });
    if ((cellCount += rows[done - 1].cells.length) > MOST_CELLS) throw tooManyCells(name);
    if (done % LINES_PER_STEP === 0 && (yield { task: `Reading ${name}`, done, total: lines.length }))
      throw stoppedReading(name);
  }
  return rows;
}

/** The table that these rows make, and how many of its lines had to be taken for titles. */
function fitted(lines: readonly Line[], split: readonly Row[]): { rows: Row[]; titles: number } | undefined {
  const width = split.at(-1)!.cells.length;
  let start = split.findLastIndex(({ cells }) => cells.length !== width) + 1;
  // Headings that leave the corner empty cannot be as wide as the rows: some of them have spaces.
  if (start + 1 < lines.length && isIndented(lines[start], lines.slice(start + 1))) {
    if (!split[start].cells.every(isValue)) start++;
  }
  const body = split.slice(start);
  if (width < 2 || start > MOST_TOP_LINES || !body.some(({ cells }) => cells.some(isValue))) return undefined;
  const top = topRows(lines.slice(0, start), lines.slice(start), body);
  return top && { rows: [...top, ...body], titles: top.filter(({ cells }) => cells.length === 1).length };
}

/** Rows of unequal width: a triangle, or a table whose faulty line the next step will name. */
function ragged(lines: readonly Line[], rows: Row[]): Row[] {
  if (lines.length > 1 && isIndented(lines[0], lines.slice(1)) && !isStaircase(rows))
    rows[0].cells.unshift('');
  return rows;
}

/** Whether most lines have several words and a number, and are not just names such as "Depot 1" or numbers such as "1 200". */
export function looksSpaced(sample: readonly string[]): boolean {
  const lines = sample.map((text) => text.trim());
  const rows = lines.map(atSpaces).filter((words) => words.length > 1 && words.some(isValue));
  if (2 * rows.length < lines.length || lines.slice(Number(lines.length > 1)).every(looksNumeric))
    return false;
  const isNumberedName = (text: string): boolean => /^\p{L}\S*( \p{L}\S*)* \d+$/u.test(text);
  if (!lines.slice(1).every((text) => isNumberedName(text) || !/\d/.test(text))) return true;
  // Only headings for all columns, over names that differ, tell a table from such a list.
  const width = atSpaces(lines[0]).length;
  const names = new Set(rows.map((words) => words.slice(0, -1).join(' ')));
  return names.size === rows.length && rows.every((words) => words.length === width);
}

export function* spacedRows(name: string, text: string): Steps<Row[]> {
  const lines = text
    .split('\n')
    .map((own, at) => ({ line: at + 1, text: own.trimEnd() }))
    .filter((line) => line.text !== '');
  const words = yield* splitLines(name, lines, atSpaces);
  let best = fitted(lines, words);
  // Without a space between a letter and the next word, no name can have been split.
  for (const split of /\p{L}\S* \S/u.test(text) ? [atWideGaps, afterName] : []) {
    const other = fitted(lines, yield* splitLines(name, lines, split));
    // Wide gaps are better evidence than single spaces, so they win a tie.
    const winsTie = split === atWideGaps && other?.titles === best?.titles;
    if (other && (!best || other.titles < best.titles || winsTie)) best = other;
  }
  return best?.rows ?? ragged(lines, words);
}

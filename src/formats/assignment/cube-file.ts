// Costs as bare numbers between white space, the last index fastest. In front of a cube, the public collections put
// nothing, or "3 n", or "3 n n n"; in front of a matrix, nothing, or "n". Without a header only the layout tells them apart.
import { type AnyAssignmentProblem, createProblem } from '../../assignment/problem';
import type { Steps } from '../../driver';
import { InputError, counted } from '../../input/errors';
import { forEachLine, numberAt } from '../lines';
import type { Row, Sheet } from '../tables/sheet';
import type { TextFile } from '../text-file';

interface Layout {
  numbers: number[];
  /** How many numbers each line has. */
  widths: number[];
  /** How many lines there are between empty ones. */
  blocks: number[];
}

interface Reading {
  sides: number[];
  /** How many numbers come before the costs. */
  header: number;
}

const product = (sides: readonly number[]): number => sides.reduce((total, side) => total * side, 1);
const areEqual = (counts: readonly number[]): boolean => counts.every((count) => count === counts[0]);

function* readLayout(file: TextFile): Steps<Layout> {
  const layout: Layout = { numbers: [], widths: [], blocks: [] };
  let previous = -1;
  yield* forEachLine(file, (words, line) => {
    for (const word of words)
      layout.numbers.push(/^(inf|infinity|∞)$/i.test(word) ? Infinity : numberAt(file, line, word, 'a cost'));
    layout.widths.push(words.length);
    if (line > previous + 1) layout.blocks.push(0);
    layout.blocks[layout.blocks.length - 1]++;
    previous = line;
  });
  return layout;
}

/** n³ costs, however they are spread over the lines. */
function asEqualCube({ numbers }: Layout): Reading | undefined {
  const size = Math.floor(Math.cbrt(numbers.length) + 1e-9);
  const header = numbers.length - size ** 3;
  const headers = [[], [size], [3, size], [size, size, size], [3, size, size, size]];
  const fits = headers.some(
    (known) => known.length === header && known.every((own, at) => own === numbers[at]),
  );
  return fits && size > 0 ? { sides: [size, size, size], header } : undefined;
}

function declared({ numbers }: Layout, sides: number[], header: number): Reading | undefined {
  const fits = sides.every((side) => Number.isInteger(side) && side > 0);
  return fits && header + product(sides) === numbers.length ? { sides, header } : undefined;
}

const endsLine = ({ widths }: Layout, count: number): boolean =>
  widths[0] === count || widths[0] + widths[1] === count;

/** After "3 a b c" or "a b c", or as equal blocks of lines. */
function asUnequalCube(layout: Layout): Reading | undefined {
  const { numbers, widths, blocks } = layout;
  if (blocks.length > 1 && blocks[0] > 1 && areEqual(blocks) && areEqual(widths))
    return { sides: [blocks.length, blocks[0], widths[0]], header: 0 };
  if (numbers[0] === 3 && endsLine(layout, 4)) return declared(layout, numbers.slice(1, 4), 4);
  return widths[0] === 3 ? declared(layout, numbers.slice(0, 3), 3) : undefined;
}

/** Equally long lines, or the costs after a line "n" or "rows columns". */
function asMatrix(layout: Layout, isAskedFor: boolean): Reading | undefined {
  const { numbers, widths } = layout;
  if (areEqual(widths) && (isAskedFor || (widths.length > 1 && widths[0] > 1)))
    return { sides: [widths.length, widths[0]], header: 0 };
  return widths[0] <= 2 ? declared(layout, [numbers[0], numbers[widths[0] - 1]], widths[0]) : undefined;
}

/** Whether the lines are those of a cube file: a header of its own, a block for each layer, or n² lines of n. */
function isLaidOutAs({ sides, header }: Reading, layout: Layout): boolean {
  const { widths, blocks } = layout;
  if (header > 0) return endsLine(layout, header) && (areEqual(sides) || !areEqual(widths));
  // Four lines of two are as likely to be a small matrix.
  return areEqual(widths) && widths[0] === sides[2] && (blocks.length === sides[0] || sides[0] > 2);
}

/** A table with tabs whose first line holds the columns' numbers. */
function hasEmptyCorner({ text }: TextFile, { widths }: Layout): boolean {
  return text.startsWith('\t') && widths[1] === widths[0] + 1 && areEqual(widths.slice(1));
}

function chooseReading(file: TextFile, layout: Layout, format?: string): Reading | undefined {
  const { widths } = layout;
  const matrix = hasEmptyCorner(file, layout)
    ? { sides: [widths.length - 1, widths[0]], header: widths[0] }
    : asMatrix(layout, format === 'matrix');
  if (format === 'matrix') return matrix;
  const cube = asEqualCube(layout) ?? asUnequalCube(layout);
  if (format === 'cube' || (cube && (!matrix || isLaidOutAs(cube, layout)))) return cube;
  if (!cube || !matrix) return matrix;
  // A 3 × 3 matrix that starts with 2 is not the header "2" and eight costs.
  if (cube.header > 0 && !endsLine(layout, cube.header) && areEqual(matrix.sides)) return matrix;
  file.warnings.push(
    `${file.name} was read as a ${cube.sides.join(' × ')} cube, but its lines also make a two-index problem, ` +
      `a matrix of ${matrix.sides.join(' × ')}. Say which with { format: 'matrix' } or { format: 'cube' }.`,
  );
  return cube;
}

function* asSheet(file: TextFile): Steps<Sheet> {
  const rows: Row[] = [];
  yield* forEachLine(file, (cells, line) => rows.push({ line, cells }));
  const { name, notes, warnings } = file;
  return { name, delimiter: ' ', rows, fileColumns: [...rows[0].cells.keys()], notes, warnings };
}

/** Whether the file starts with numbers, and has neither a table's delimiters nor names in front of its lines. */
export function isNumberFile({ text }: TextFile): boolean {
  return /^\s*[-+.\d][^,;|\n]*(\n|$)/.test(text) && !/^\s*\S.*\n\s*(?!inf)\p{L}\S*[^\n\d]+\d/iu.test(text);
}

/**
 * A matrix with no header is returned as a table, because its first row and column may be labels.
 * Undefined if the file is a table with tabs and an empty corner.
 */
export function* readNumberFile(
  file: TextFile,
  format?: string,
): Steps<AnyAssignmentProblem | Sheet | undefined> {
  const layout = yield* readLayout(file);
  const reading = chooseReading(file, layout, format);
  const { numbers } = layout;
  if (!reading) {
    throw new InputError(
      `${file.name} has ${counted(numbers.length, 'number')}, which is not n³ costs after a header "3 n" or "3 n n n"` +
        `${format === 'cube' ? '' : ', nor a matrix with equally long lines'}. It may be cut short.`,
    );
  }
  const { sides, header } = reading;
  if (sides.length === 2 && hasEmptyCorner(file, layout)) return undefined;
  if (sides.length === 2 && header === 0) return yield* asSheet(file);
  const [height, width] = sides.slice(-2);
  const matrixAt = (k: number): number[][] =>
    Array.from({ length: height }, (_, i) => {
      const start = header + (k * height + i) * width;
      return numbers.slice(start, start + width);
    });
  if (sides.length === 2) return createProblem({ costs: matrixAt(0) });
  return createProblem({ costs: Array.from({ length: sides[0] }, (_, k) => matrixAt(k)) });
}

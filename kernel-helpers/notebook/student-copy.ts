// An exercise notebook without its solutions.
import { InputError } from '../../src/input/errors';
import { type Cell, joined, readNotebook } from './format';

const SOLUTION = /^([ \t]*)\/\/ BEGIN SOLUTION[ \t]*\n(?:(?!BEGIN SOLUTION)[^])*?\/\/ END SOLUTION[ \t]*$/gm;
const SEED_LINE = /^const seed = .*$/m;

/** A cell tagged `solution` is left out, and all outputs are: they would give the answers away. */
export function studentCopy(path: string, seed?: string): string {
  const notebook = readNotebook(path);
  let hasSeed = false;
  const cells = notebook.cells.flatMap((cell, at): Cell[] => {
    if (cell.metadata.tags?.includes('solution')) return [];
    if (cell.cell_type !== 'code') return [cell];
    let source = joined(cell.source).replaceAll('\r\n', '\n').replace(SOLUTION, '$1// Your answer here');
    if (/(BEGIN|END)\s+SOLUTION/i.test(source))
      throw new InputError(
        `${path}, cell ${at + 1} has a solution marker without its partner. Put "// BEGIN SOLUTION" and "// END SOLUTION" on lines of their own.`,
      );
    hasSeed ||= SEED_LINE.test(source);
    if (seed !== undefined) {
      const literal = /^[1-9]\d{0,14}$/.test(seed) ? seed : JSON.stringify(seed);
      source = source.replace(SEED_LINE, () => `const seed = ${literal};`);
    }
    return [{ ...cell, source, outputs: [], execution_count: null }];
  });
  if (seed !== undefined && !hasSeed)
    throw new InputError(`${path} has no line "const seed = …" for --seed to set. Add one.`);
  return `${JSON.stringify({ ...notebook, cells }, null, 1)}\n`;
}

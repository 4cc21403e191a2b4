// Files of words separated by white space, as the public test collections have them.
import type { Steps } from '../driver';
import { InputError, quote } from '../input/errors';
import type { TextFile } from './text-file';

const NUMBER = /^[-+]?(\d+\.?\d*|\.\d+)([eE][-+]?\d+)?$/;
const LINES_PER_STEP = 2000;

export function stoppedReading(name: string): Error {
  return new Error(`Reading ${name} was stopped before its end, by the time limit or the signal.`);
}

/** Calls `visit` with the words and the number of each line that has any. */
export function* forEachLine(
  { name, text }: TextFile,
  visit: (words: string[], line: number) => void,
): Steps<void> {
  for (let start = 0, line = 1; start < text.length; line++) {
    const found = text.indexOf('\n', start);
    const end = found < 0 ? text.length : found;
    const content = text.slice(start, end).trim();
    if (content !== '') visit(content.split(/\s+/), line);
    start = end + 1;
    if (line % LINES_PER_STEP === 0 && (yield { task: `Reading ${name}`, done: start, total: text.length }))
      throw stoppedReading(name);
  }
}

export function numberAt(file: TextFile, line: number, word: string, meaning: string): number {
  const value = NUMBER.test(word) ? Number(word) : NaN;
  if (Number.isFinite(value)) return value;
  throw new InputError(
    `${file.name}, line ${line}: ${meaning} is ${quote(word)}. Write a plain number there.`,
  );
}

export function wholeAt(
  file: TextFile,
  line: number,
  word: string,
  meaning: string,
  least: number,
  most: number,
): number {
  const value = numberAt(file, line, word, meaning);
  if (Number.isInteger(value) && value >= least && value <= most) return value;
  throw new InputError(
    `${file.name}, line ${line}: ${meaning} is ${word}. Write a whole number from ${least} to ${most}.`,
  );
}

import { randomInt } from 'node:crypto';
import { lstatSync, mkdirSync, readFileSync, readdirSync } from 'node:fs';
import { join } from 'node:path';
import writeFileAtomic from 'write-file-atomic';
import { packageRoot } from '../package-root';
import { studentCopy } from './student-copy';

const shipped = (...parts: string[]): string => join(packageRoot, 'notebooks', ...parts);
const isNotebook = (name: string): boolean => name.endsWith('.ipynb');

/** Puts the lessons, their data and blank exercises into a folder, where it lacks them. Returns how many files it added. */
export function addLessons(folder: string): number {
  let count = 0;
  const add = (subfolder: string, name: string, content: () => string | Buffer): void => {
    mkdirSync(join(folder, subfolder), { recursive: true });
    const path = join(folder, subfolder, name);
    if (lstatSync(path, { throwIfNoEntry: false })) return;
    writeFileAtomic.sync(path, content());
    count++;
  };
  const filesIn = (subfolder: string): string[] =>
    readdirSync(shipped(subfolder), { withFileTypes: true }).flatMap((entry) =>
      entry.isFile() ? entry.name : [],
    );
  const seed = String(randomInt(2, 1_000_000));
  for (const name of filesIn('').filter(isNotebook)) add('', name, () => readFileSync(shipped(name)));
  for (const name of filesIn('data')) add('data', name, () => readFileSync(shipped('data', name)));
  for (const name of filesIn('solutions').filter(isNotebook))
    add('exercises', name, () => studentCopy(shipped('solutions', name), seed));
  return count;
}

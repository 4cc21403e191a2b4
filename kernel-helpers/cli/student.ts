import { existsSync } from 'node:fs';
import writeFileAtomic from 'write-file-atomic';
import { InputError } from '../../src/input/errors';
import { checkPaths } from '../notebook/execute';
import { studentCopy } from '../notebook/student-copy';

export interface StudentFlags {
  output: string;
  seed?: string;
}

export async function student(notebook: string, { output, seed }: StudentFlags): Promise<number> {
  checkPaths(notebook, output);
  if (existsSync(output))
    throw new InputError(
      `${output} exists, and may hold someone's work. Remove it, or give another --output.`,
    );
  await writeFileAtomic(output, studentCopy(notebook, seed));
  console.log(`Wrote ${output}, without solutions or outputs.`);
  return 0;
}

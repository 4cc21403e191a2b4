import { existsSync, mkdtempSync, readFileSync, rmSync, statSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { dirname, join, resolve } from 'node:path';
import writeFileAtomic from 'write-file-atomic';
import { InputError } from '../../src/input/errors';
import { runChild } from '../jupyter/child';
import { ensureJupyter } from '../jupyter/environment';
import { KERNEL_NAME } from '../jupyter/kernelspec';
import { packageRoot } from '../package-root';

export interface RunFlags {
  output?: string;
  allowErrors?: boolean;
}

function checkPaths(notebook: string, output?: string): void {
  if (!statSync(notebook, { throwIfNoEntry: false })?.isFile())
    throw new InputError(`There is no file ${notebook}. Give the path of a notebook.`);
  if (output === undefined) return;
  if (!existsSync(dirname(resolve(output))))
    throw new InputError(`There is no folder ${dirname(output)} for --output. Create it first.`);
  if (statSync(output, { throwIfNoEntry: false })?.isDirectory())
    throw new InputError(`--output ${output} is a folder. Give a file name.`);
}

export async function run(notebook: string, { output, allowErrors }: RunFlags): Promise<number> {
  checkPaths(notebook, output);
  const { python, env } = await ensureJupyter();
  const scratch = mkdtempSync(join(tmpdir(), 'tslab-optima-'));
  try {
    const executed = join(scratch, 'executed.ipynb');
    const script = join(packageRoot, 'python', 'run_notebook.py');
    const code = await runChild(
      python,
      ['-I', '-X', 'utf8', script, notebook, executed, KERNEL_NAME, allowErrors ? 'allow' : 'stop'],
      { env },
    );
    if (code !== 0) return code;
    if (output !== undefined) await writeFileAtomic(output, readFileSync(executed));
    console.log(
      output === undefined
        ? `Ran ${notebook}. To keep the outputs, add --output.`
        : `Ran ${notebook} and wrote ${output}.`,
    );
    return 0;
  } finally {
    rmSync(scratch, { recursive: true, force: true });
  }
}

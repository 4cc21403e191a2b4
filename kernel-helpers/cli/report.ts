import { createHash } from 'node:crypto';
import { readFileSync, statSync } from 'node:fs';
import { format, join, parse, resolve } from 'node:path';
import writeFileAtomic from 'write-file-atomic';
import { InputError } from '../../src/input/errors';
import { checkPaths, runScript, withExecuted } from '../notebook/execute';
import { packageRoot } from '../package-root';

export interface ReportFlags {
  output?: string;
  hideCode?: boolean;
  allowErrors?: boolean;
}

function isSameFile(first: string, second: string): boolean {
  const [one, other] = [first, second].map((path) => statSync(path, { throwIfNoEntry: false, bigint: true }));
  return one?.ino === other?.ino && one?.dev === other?.dev;
}

export async function report(notebook: string, flags: ReportFlags): Promise<number> {
  const output = flags.output ?? format({ ...parse(notebook), base: undefined, ext: '.html' });
  checkPaths(notebook, output);
  if (/\.ipynb$/i.test(output) || isSameFile(notebook, output))
    throw new InputError(`--output ${output} would replace a notebook. End it in .html.`);
  const settings = {
    notebook: resolve(notebook),
    hash: createHash('sha256').update(readFileSync(notebook)).digest('hex'),
    version: (require(join(packageRoot, 'package.json')) as { version: string }).version,
    node: process.versions.node,
    hideCode: Boolean(flags.hideCode),
    plotly: require.resolve('plotly.js-dist'),
    // The build that JupyterLab's own formulas match, with every extension and font inside.
    mathjax: require.resolve('mathjax/es5/tex-svg-full.js'),
  };
  return withExecuted(notebook, flags.allowErrors, async (executed) => {
    const page = `${executed}.html`;
    const code = await runScript('make_report.py', [executed, page, JSON.stringify(settings)]);
    if (code !== 0) return code;
    await writeFileAtomic(output, readFileSync(page));
    console.log(`Ran ${notebook} and wrote ${output}.`);
    return 0;
  });
}

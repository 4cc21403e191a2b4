import { existsSync, mkdirSync, statSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { InputError, counted } from '../../src/input/errors';
import { runChild } from '../jupyter/child';
import { ensureJupyter } from '../jupyter/environment';
import { KERNEL_NAME } from '../jupyter/kernelspec';
import { addLessons } from '../notebook/lessons';

/** Jupyter's news and update checks would reach for the network, and offer to upgrade a pinned install. */
function silenceAnnouncements(configFolder: string): void {
  const file = join(configFolder, 'labconfig', 'page_config.json');
  if (existsSync(file)) return;
  mkdirSync(join(file, '..'), { recursive: true });
  writeFileSync(
    file,
    JSON.stringify({ disabledExtensions: { '@jupyterlab/apputils-extension:announcements': true } }),
  );
}

function prepareFolder(place: string, withLessons: boolean): void {
  const found = statSync(place, { throwIfNoEntry: false });
  if (!found && place.endsWith('.ipynb'))
    throw new InputError(`There is no notebook ${place}. Check the path.`);
  if (found?.isFile()) return;
  mkdirSync(place, { recursive: true });
  try {
    const count = withLessons ? addLessons(place) : 0;
    if (count > 0) console.error(`Added ${counted(count, 'file')} of lessons and exercises to ${place}.`);
  } catch (error) {
    // A read-only folder is still worth opening.
    console.error(`Could not add the lessons to ${place}: ${(error as Error).message}`);
  }
}

/** `args` are a folder or notebook, if the first is no flag, and flags for JupyterLab. */
export async function lab(args: string[], { lessons }: { lessons: boolean }): Promise<number> {
  const [place] = args;
  if (place !== undefined && !place.startsWith('-')) prepareFolder(place, lessons);
  const { python, env } = await ensureJupyter();
  silenceAnnouncements(env.JUPYTER_CONFIG_DIR!);
  // Jupyter refuses a flag that is given twice, so ours give way to the user's.
  const unlessGiven = (pattern: RegExp, flag: string): string[] =>
    args.some((arg) => pattern.test(arg)) ? [] : [flag];
  const defaults = [
    ...unlessGiven(/^--(ServerApp\.)?ip(=|$)/, '--ip=127.0.0.1'),
    ...unlessGiven(/default_kernel_name/, `--MappingKernelManager.default_kernel_name=${KERNEL_NAME}`),
    // In a container, root is often the only user there is.
    ...(process.getuid?.() === 0 ? unlessGiven(/allow[-_]root/, '--allow-root') : []),
  ];
  // -I keeps a json.py in the user's folder from shadowing Python's own.
  return runChild(python, ['-I', '-X', 'utf8', '-m', 'jupyterlab', ...args, ...defaults], { env });
}

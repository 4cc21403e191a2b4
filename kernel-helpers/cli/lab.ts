import { existsSync, mkdirSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { InputError } from '../../src/input/errors';
import { runChild } from '../jupyter/child';
import { ensureJupyter } from '../jupyter/environment';
import { KERNEL_NAME } from '../jupyter/kernelspec';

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

/** `args` are a folder or notebook, if the first is no flag, and flags for JupyterLab. */
export async function lab(args: string[]): Promise<number> {
  const [place] = args;
  if (place !== undefined && !place.startsWith('-') && !existsSync(place)) {
    throw new InputError(`There is no folder ${place}. Create it first, or give another.`);
  }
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

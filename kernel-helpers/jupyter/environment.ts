// A private Jupyter in the user's cache folder: its packages, settings and kernel list touch nothing else.
import { createHash } from 'node:crypto';
import { existsSync, mkdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { delimiter, join, resolve } from 'node:path';
import envPaths from 'env-paths';
import { packageRoot } from '../package-root';
import { runChild } from './child';
import { writeKernelspec } from './kernelspec';
import { findPython } from './python';
import { SetupError } from './setup-error';

export interface Jupyter {
  python: string;
  env: NodeJS.ProcessEnv;
}

const requirements = join(packageRoot, 'python', 'requirements.txt');
const shortHash = (content: string | Buffer): string =>
  createHash('sha256').update(content).digest('hex').slice(0, 10);

async function lockFolder(folder: string): Promise<() => Promise<void>> {
  const { lock } = await import('proper-lockfile');
  try {
    return await lock(folder, { realpath: false });
  } catch (error) {
    if ((error as NodeJS.ErrnoException).code !== 'ELOCKED') throw error;
    console.error('Waiting for another tslab-optima to finish installing Jupyter…');
    return lock(folder, { realpath: false, retries: { retries: 1800, factor: 1, minTimeout: 1000 } });
  }
}

async function install(folder: string, python: string, env: NodeJS.ProcessEnv): Promise<void> {
  const systemPython = findPython();
  console.error(`Installing Jupyter into ${folder}\nThis happens once, and takes a minute or two.`);
  rmSync(folder, { recursive: true, force: true });
  console.error('[1/2] Making a virtual environment');
  if (await runChild(systemPython, ['-I', '-m', 'venv', folder], { env, isChatter: true })) {
    throw new SetupError(
      `Python could not make a virtual environment in ${folder}; its message is above. To use another folder, set TSLAB_OPTIMA_CACHE.`,
    );
  }
  console.error('[2/2] Fetching JupyterLab from PyPI');
  const pip = [
    '-I',
    '-m',
    'pip',
    'install',
    '--disable-pip-version-check',
    '--no-input',
    '--no-user',
    '--no-compile',
    '-r',
    requirements,
  ];
  if (await runChild(python, pip, { env, isChatter: true })) {
    throw new SetupError(
      'pip could not install Jupyter; its message is above. Check the network or proxy, then run the same command again.',
    );
  }
}

/** Installs Jupyter if it is not there yet, and returns the way to run it with our kernel. */
export async function ensureJupyter(): Promise<Jupyter> {
  const cache = resolve(process.env.TSLAB_OPTIMA_CACHE || envPaths('tslab-optima', { suffix: '' }).cache);
  const folder = join(cache, `venv-${shortHash(readFileSync(requirements))}`);
  const python =
    process.platform === 'win32' ? join(folder, 'Scripts', 'python.exe') : join(folder, 'bin', 'python');
  // One list of kernels for each installed copy of the package, so that copies never run each other's.
  const kernels = join(cache, `kernels-${shortHash(packageRoot + process.execPath)}`);
  const env = {
    ...process.env,
    JUPYTER_PATH: [kernels, process.env.JUPYTER_PATH].filter(Boolean).join(delimiter),
    JUPYTER_CONFIG_DIR: join(cache, 'config'),
    JUPYTER_DATA_DIR: join(cache, 'data'),
    IPYTHONDIR: join(cache, 'ipython'),
  };
  writeKernelspec(kernels);

  // The marker is written last, so an install that was cut short starts again.
  const marker = join(folder, 'complete');
  const isReady = (): boolean => existsSync(marker) && existsSync(python);
  if (!isReady()) {
    mkdirSync(cache, { recursive: true });
    const release = await lockFolder(folder);
    try {
      if (!isReady()) await install(folder, python, env);
      writeFileSync(marker, '');
    } finally {
      await release();
    }
  }
  return { python, env };
}

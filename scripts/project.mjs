// Plain JavaScript with no dependencies: these scripts run before anything is installed.
import { spawnSync } from 'node:child_process';
import { createHash } from 'node:crypto';
import { existsSync, readFileSync, readdirSync, statSync } from 'node:fs';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';

export const root = fileURLToPath(new URL('..', import.meta.url));
export const cli = join(root, 'dist', 'kernel-helpers', 'cli', 'main.js');

/**
 * Runs Node in the project's root, and exits if it fails.
 * @param {string[]} args
 */
export function runNode(args) {
  const { status } = spawnSync(process.execPath, args, { cwd: root, stdio: 'inherit' });
  if (status !== 0) process.exit(status ?? 1);
}

/**
 * @param {string} path
 * @returns {string[]}
 */
export function filesUnder(path) {
  if (!statSync(path).isDirectory()) return [path];
  return readdirSync(path)
    .sort()
    .flatMap((name) => filesUnder(join(path, name)));
}

/** The lessons and the exercises' sources, as paths from notebooks/. */
export function notebookNames() {
  return ['', 'solutions']
    .flatMap((folder) => readdirSync(join(root, 'notebooks', folder)).map((name) => join(folder, name)))
    .filter((name) => name.endsWith('.ipynb'));
}

/**
 * A record of the inputs that a step last finished with.
 * @param {string} file
 * @param {string[]} inputs
 */
function stamp(file, inputs) {
  const path = join(root, file);
  const digest = () => {
    const hash = createHash('sha256');
    for (const input of inputs.flatMap((name) => filesUnder(join(root, name)))) {
      hash.update(input.slice(root.length)).update(readFileSync(input));
    }
    return hash.digest('hex');
  };
  return { path, digest, isCurrent: () => existsSync(path) && readFileSync(path, 'utf8') === digest() };
}

export const installStamp = stamp('node_modules/.tslab-optima-installed', ['package-lock.json']);
export const buildStamp = stamp('node_modules/.tslab-optima-built', [
  'src',
  'kernel-helpers',
  'scripts',
  'tsconfig.json',
  'package.json',
]);

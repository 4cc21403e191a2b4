// Lists the test files itself, because Node versions and shells disagree on folders and globs.
import { join, resolve } from 'node:path';
import { filesUnder, root, runNode } from './project.mjs';

const chosen = process.argv.slice(2).map((path) => resolve(root, path));
const installsThePackage = join(root, 'test', 'package');
const files = chosen.length
  ? chosen.flatMap(filesUnder)
  : filesUnder(join(root, 'test')).filter((file) => !file.startsWith(installsThePackage));

// Up front, so that a first install shows its progress and does not count against a test's time limit.
runNode(['-e', `require('./dist/kernel-helpers/jupyter/environment').ensureJupyter()`]);
runNode([
  '--test',
  '--test-reporter=spec',
  '--test-concurrency=2',
  ...files.filter((file) => file.endsWith('.test.mjs')),
]);

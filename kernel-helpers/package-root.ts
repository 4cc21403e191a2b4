import { join } from 'node:path';

/** The folder with our package.json; this file runs from dist/kernel-helpers. */
export const packageRoot = join(__dirname, '..', '..');

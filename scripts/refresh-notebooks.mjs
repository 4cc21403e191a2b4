// Runs the notebooks (all, or those named) and saves their outputs in place.
import { readdirSync } from 'node:fs';
import { join } from 'node:path';
import { cli, root, runNode } from './project.mjs';

const folder = join(root, 'notebooks');
const named = process.argv.slice(2);
for (const name of named.length ? named : readdirSync(folder).filter((file) => file.endsWith('.ipynb'))) {
  runNode([cli, 'run', join(folder, name), '--output', join(folder, name)]);
}

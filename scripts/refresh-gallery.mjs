// Draws each picture of docs/gallery.md from the example above it.
import { readFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { join } from 'node:path';
import { compileFunction } from 'node:vm';
import { root } from './project.mjs';

const optima = createRequire(import.meta.url)('tslab-optima');
const page = readFileSync(join(root, 'docs', 'gallery.md'), 'utf8');
process.chdir(join(root, 'notebooks'));
for (const [, code, picture] of page.matchAll(/```ts\n([^]*?)\n```\s+!\[.*\]\((.*)\)/g)) {
  const draw = compileFunction(
    `return (async () => { ${code.replace(/.*$/, 'return $&')} })()`,
    Object.keys(optima),
  );
  await optima.io.save(join(root, 'docs', picture), await draw(...Object.values(optima)));
}

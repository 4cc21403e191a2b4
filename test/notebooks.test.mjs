import assert from 'node:assert/strict';
import { readFileSync, readdirSync, statSync } from 'node:fs';
import { join } from 'node:path';
import { test } from 'node:test';
import { codeCells, savedText } from './support/notebook.mjs';
import { root, runCli, scratch } from './support/paths.mjs';

const folder = join(root, 'notebooks');

for (const name of readdirSync(folder).filter((file) => file.endsWith('.ipynb'))) {
  test(`${name} runs, and its saved outputs are what it gives`, async () => {
    const [saved, fresh] = [join(folder, name), join(scratch(), name)];
    const { code, stderr } = await runCli(['run', saved, '--output', fresh]);
    assert.equal(code, 0, stderr);
    const texts = (path) =>
      codeCells(path).map((cell) =>
        cell.metadata.tags?.includes('timing') ? cell.outputs.length > 0 : savedText(cell),
      );
    assert.deepEqual(texts(saved), texts(fresh), 'run `npm run notebooks` to refresh the outputs');
    assert.ok(statSync(saved).size < 1_000_000);
    assert.ok(!readFileSync(fresh, 'utf8').includes(root), 'outputs name no local path');
  });
}

// danfojs-node installs only with our `overrides`, which npm ignores in a dependency. So we ship it bundled.
import { cpSync, readFileSync, readdirSync, writeFileSync } from 'node:fs';
import { join, relative } from 'node:path';
import { build } from 'esbuild';
import { filesUnder, root } from './project.mjs';

const source = join(root, 'node_modules', 'danfojs-node');

/** @param {string} folder */
const manifestOf = (folder) => JSON.parse(readFileSync(join(folder, 'package.json'), 'utf8'));

/** @param {string[]} bundledFiles */
function licenceNotices(bundledFiles) {
  const folders = new Set(
    bundledFiles.flatMap((file) => /^.*node_modules\/(@[^/]+\/)?[^/]+/.exec(file)?.[0] ?? []),
  );
  const notices = [...folders].sort().map((name) => {
    const folder = join(root, name);
    const manifest = manifestOf(folder);
    const texts = readdirSync(folder)
      .filter((file) => /^(licen[cs]e|notice)/i.test(file))
      .map((file) => readFileSync(join(folder, file), 'utf8'));
    return [`${manifest.name} ${manifest.version} (${manifest.license ?? 'see below'})`, ...texts].join(
      '\n\n',
    );
  });
  return notices.join(`\n\n${'-'.repeat(80)}\n\n`);
}

/** @param {string} target */
export async function bundleDanfo(target) {
  const { metafile } = await build({
    stdin: {
      // Production mode silences TensorFlow's banner.
      contents: `const danfo = require('danfojs-node'); danfo.tensorflow.enableProdMode(); module.exports = danfo;`,
      resolveDir: root,
    },
    absWorkingDir: root,
    outfile: join(target, 'index.js'),
    bundle: true,
    platform: 'node',
    target: 'node20',
    external: ['plotly.js-dist-min', 'encoding'],
    minifyWhitespace: true,
    legalComments: 'linked',
    metafile: true,
    logLevel: 'error',
  });
  for (const file of filesUnder(join(source, 'dist')).filter((name) => name.endsWith('.d.ts'))) {
    cpSync(file, join(target, relative(source, file)));
  }
  const { name, version, license, types } = manifestOf(source);
  writeFileSync(
    join(target, 'package.json'),
    JSON.stringify({ name, version, license, types, main: 'index.js' }),
  );
  writeFileSync(join(target, 'THIRD-PARTY-NOTICES.txt'), licenceNotices(Object.keys(metafile.inputs)));
}

// Installs and builds whatever is missing or out of date.
import { existsSync, writeFileSync } from 'node:fs';
import { buildStamp, cli, installStamp, runNode } from './project.mjs';

if (Number.parseInt(process.versions.node) < 20) {
  console.error(
    `tslab-optima needs Node 20 or later, and this is ${process.version}. See https://nodejs.org.`,
  );
  process.exit(1);
}

if (!installStamp.isCurrent()) {
  const npm = process.env.npm_execpath;
  if (!npm) throw new Error('Run this through npm, for example with `npm start`.');
  console.error('Installing the npm packages…');
  runNode([npm, 'ci', '--include=dev', '--no-audit', '--no-fund']);
  writeFileSync(installStamp.path, installStamp.digest());
}

if (!existsSync(cli) || !buildStamp.isCurrent()) runNode(['scripts/build.mjs']);

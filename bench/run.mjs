// Runs the suites that have a peer, or those named: npm run bench -- proofs
import { cpus } from 'node:os';

const SUITES = ['kernel', 'pcenter', 'assignment', 'flow', 'files'];
const chosen = process.argv.slice(2);

console.log(
  `${cpus().length} × ${cpus()[0].model}, ${process.platform} ${process.arch}, Node ${process.version}\n`,
);
if (chosen.join() !== 'proofs')
  console.log('| Work, and its peer | Ours (ms) | Peer (ms) | Ratio |\n|---|--:|--:|--:|');
for (const suite of chosen.length ? chosen : SUITES) await import(`./${suite}.mjs`);

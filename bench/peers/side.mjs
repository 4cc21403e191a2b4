// One side of one contest, in a process of its own so that its peak memory is its own. It reports each round.
import { timed } from '../measure.mjs';
import { CONTESTS } from './contests.mjs';

const [MOST_ROUNDS, ENOUGH_MS] = [7, 4000];
const [contest, side] = [CONTESTS[process.argv[2]], process.argv[3]];
const peer = contest.peers[side];
const [input, solve] = [await contest.input(), peer ? (peer.solve ?? (await peer.load())) : contest.ours];
const send = (message) => new Promise((resolve) => process.send(message, resolve));

await send('ready');
for (
  let [round, start] = [0, performance.now()];
  round < MOST_ROUNDS && performance.now() - start < ENOUGH_MS;
  round++
) {
  const { result, ms } = await timed(() => solve(input));
  if (result === null) break;
  await send(peer?.needs ? result : { answer: result, ms, kilobytes: process.resourceUsage().maxRSS });
}
process.disconnect();

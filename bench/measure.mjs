export const median = (values) => values.toSorted((a, b) => a - b)[Math.floor(values.length / 2)];

export async function timed(work) {
  const start = performance.now();
  const result = await work();
  return { result, ms: performance.now() - start };
}

/** Times ours and the peer in turns, so that both meet the same noise. `agree` throws if the answers differ. */
export async function race(name, { ours, peer, agree, rounds = 5 }) {
  const times = [];
  for (let round = 0; round < rounds; round++) {
    const [mine, theirs] = [await timed(ours), await timed(peer)];
    agree?.(mine.result, theirs.result);
    times.push([mine.ms, theirs.ms]);
  }
  report(name, times);
}

let hasHeading = false;

/** `times` holds pairs of our milliseconds and the peer's. */
export function report(name, times) {
  const [ours, peer] = [0, 1].map((side) => Number(median(times.map((pair) => pair[side])).toPrecision(3)));
  const ratio = Number(median(times.map(([mine, theirs]) => mine / theirs)).toPrecision(2));
  if (!hasHeading) console.log('| Work, and its peer | Ours (ms) | Peer (ms) | Ratio |\n|---|--:|--:|--:|');
  hasHeading = true;
  console.log(`| ${name} | ${ours} | ${peer} | ${ratio} |`);
}

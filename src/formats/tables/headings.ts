// Tells what a heading means, however it is spelt: "Capacity (t)", "UpperBound", "from_node", "stop_lat".
// A reader gives the usual names of a role in plain form, such as 'upperbound', the likeliest first.

/** How surely a heading has one of the names. Lower is surer. */
export const [EXACT, RESPELT, PREFIXED, SUFFIXED] = [0, 1, 2, 3];

export interface Match {
  sureness: number;
  /** The position of the name in its list. */
  rank: number;
}

/** Words that say what kind of value a column holds, and not what it is for. */
const FILLERS = new Set(
  `id ids name names label code key no nr num number index idx vid fid oid uid node vertex
   coordinate coordinates coord coords position pos value wgs wgs84 deg degrees dd
   km kms m mi miles t tons tonnes kg units eur euro euros usd gbp dollars`.split(/\s+/),
);

/** Beside one of these, a name means something else: a fixed cost is not a cost for each unit. */
const OTHER_MEANINGS = new Set(
  'fixed setup opening reverse reduced total cumulative residual remaining used min minimum max maximum speed factor rate share percent pct type unit class'.split(
    ' ',
  ),
);

/** A heading without its case, spaces and punctuation. */
export function plainName(heading: string): string {
  return heading
    .normalize('NFKC')
    .toLowerCase()
    .replace(/[^\p{L}\p{N}]/gu, '');
}

/** In lower case and without accents. Units are left out: in brackets, or after a slash, "per" or "in". */
export function wordsOf(heading: string): string[] {
  const words = heading
    .normalize('NFKD')
    .replace(/\p{M}/gu, '')
    .replace(/(?<=\S\s*)[([{].*|(?<=\p{L}\s*)\/.*/su, '')
    .replace(/(\p{Ll}|\d)(\p{Lu})/gu, '$1 $2')
    .replace(/(\p{Lu})(\p{Lu}\p{Ll}{2})/gu, '$1 $2')
    .toLowerCase()
    .split(/[^\p{L}\p{N}]+/u)
    .filter(Boolean);
  const unitAt = words.findIndex((word, at) => at > 0 && at < words.length - 1 && /^(per|in)$/.test(word));
  return unitAt < 0 ? words : words.slice(0, unitAt);
}

/** By sureness, the plain names that a heading could stand for. */
function readingsOf(heading: string): string[][] {
  const plain = plainName(heading);
  const words = wordsOf(heading);
  const core = words.filter((word) => !FILLERS.has(word));
  const keepsMeaning = (others: string[]): boolean => !others.some((word) => OTHER_MEANINGS.has(word));
  const cuts = (list: string[]): number[] => [...list.keys()].slice(1);
  const withSingulars = (names: string[]): string[] =>
    names.flatMap((name) =>
      /[a-z]{3}s$/.test(name) ? [name, name.replace(/ies$/, 'y').replace(/s$/, '')] : [name],
    );
  const endings = [core, words].flatMap((list) =>
    cuts(list).flatMap((at) => (keepsMeaning(list.slice(0, at)) ? [list.slice(at).join('')] : [])),
  );
  const beginnings = cuts(core).flatMap((at) =>
    keepsMeaning(core.slice(at)) ? [core.slice(0, at).join('')] : [],
  );
  return [
    [plain, plain.replace(/(name|id)$/, '')],
    withSingulars([words.join(''), core.join('')]),
    withSingulars(endings),
    // "x axis speed" is no coordinate.
    beginnings.filter((name) => name.length > 1),
  ];
}

const MOST_REMEMBERED = 10_000;
/** No column's role is spelt out at greater length. */
const LONGEST_HEADING = 100;
const remembered = new Map<string, string[][]>();

export function matchHeading(heading: string, names: readonly string[]): Match | undefined {
  if (remembered.size > MOST_REMEMBERED) remembered.clear();
  const readings =
    remembered.get(heading) ??
    (heading.length > LONGEST_HEADING ? [[plainName(heading)]] : readingsOf(heading));
  remembered.set(heading, readings);
  for (const [sureness, spellings] of readings.entries()) {
    const known = spellings.some((spelling) => names.includes(spelling));
    const rank = known ? names.findIndex((name) => spellings.includes(name)) : -1;
    // "site" itself goes before "site name" and "site id".
    if (rank >= 0)
      return {
        sureness,
        rank: rank + (spellings[0] === names[rank] ? 0 : /id$/.test(readings[0][0]) ? 0.5 : 0.25),
      };
  }
  return undefined;
}

/** Whether the heading has one of the names, at least this surely. */
export const hasName = (heading: string, names: readonly string[], sureness = RESPELT): boolean =>
  (matchHeading(heading, names)?.sureness ?? Infinity) <= sureness;

/** The columns that have one of the names, the best first. */
export function matchingColumns(
  headings: readonly string[],
  names: readonly string[],
): (Match & { column: number })[] {
  return headings
    .flatMap((heading, column) => {
      const match = matchHeading(heading, names);
      return match ? [{ ...match, column }] : [];
    })
    .sort((a, b) => a.sureness - b.sureness || a.rank - b.rank);
}

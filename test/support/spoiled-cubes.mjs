// Cubes with the numbers that modellers really write, the same for the same seed.
import { seededDraw } from '../../dist/src/random.js';

const BIG = [1e6, 1e9, 999999999, 1e12, 1e15, Number.MAX_SAFE_INTEGER, 1e18, 1e30, 1e100];

export const cubeOf = (size, costAt) => {
  const along = (item) => Array.from({ length: size }, (_, index) => item(index));
  return along((k) => along((i) => along((j) => costAt(k, i, j))));
};

const pick = (draw, items) => items[draw(0, items.length - 1)];
const longFloat = (draw) => draw(1, 2 ** 53 - 1) / 2 ** 53;

/** Each makes a function that draws an unspoiled cost. */
export const BASES = {
  whole: (draw) => () => draw(1, 100),
  ties: (draw) => () => draw(0, 2),
  signed: (draw) => () => draw(-50, 50),
  cents: (draw) => () => draw(0, 9999) / 100,
  tiny:
    (draw, power = pick(draw, [9, 12, 20, 40, 300, 320])) =>
    () =>
      Number(`${draw(1, 100)}e-${power}`),
  multiplied:
    (draw, unit = pick(draw, [0.1, 1e-12, Math.PI, 1e20])) =>
    () =>
      draw(1, 100) * unit,
  wide:
    (draw, most = pick(draw, [1, 9, 999])) =>
    () =>
      Number(`${draw(1, most)}e${draw(-9, 9)}`),
  vast: (draw) => () => Number(`${draw(-9, 9)}e${draw(-300, 98)}`),
  large: (draw) => () => draw(0, Number.MAX_SAFE_INTEGER),
  long: (draw) => () => longFloat(draw),
  longWide: (draw) => () => 10 ** (18 * longFloat(draw) - 9),
  sevenths:
    (draw, most = pick(draw, [3, 20, 100])) =>
    () =>
      draw(1, most) / 7,
  spreadsheetThirds: (draw) => () => Number((draw(1, 10) / 3).toPrecision(15)),
  addedTenths: (draw) => () => draw(0, 5) * 0.1 + draw(0, 5) * 0.1,
  nearTies:
    (draw, step = pick(draw, [Number.EPSILON, 1e-14, 1e-12, 1e-10])) =>
    () =>
      draw(1, 2) + draw(0, 9) * step,
};

function sprinkle(draw, values) {
  const percent = pick(draw, [1, 10, 50, 80, 95]);
  return (cost) => (draw(0, 99) < percent ? pick(draw, values) : cost);
}

/** Each makes a function that changes a cost. */
export const SPOILERS = {
  none: () => (cost) => cost,
  bigM: (draw) => sprinkle(draw, [pick(draw, BIG)]),
  negativeM: (draw) => sprinkle(draw, [-pick(draw, BIG)]),
  bothSigns: (draw, size, big = pick(draw, BIG)) => sprinkle(draw, [big, -big]),
  tiers: (draw) => sprinkle(draw, [pick(draw, BIG), pick(draw, BIG), pick(draw, [1, -1]) * pick(draw, BIG)]),
  penalty:
    (draw, size, extra = sprinkle(draw, [pick(draw, BIG)])) =>
    (cost) =>
      cost + extra(0),
  offset:
    (draw, size, offset = pick(draw, [...BIG, -1e15, 123456789012345])) =>
    (cost) =>
      cost + offset,
  lineOffsets: (draw, size) => {
    const offsets = Array.from({ length: 2 * size }, () => draw(0, 1e15));
    return (cost, k, i, j) => cost + offsets[i] + offsets[size + j];
  },
  forcedM: (draw, size) => {
    const bigs = Array.from({ length: size }, () => (draw(0, 3) === 0 ? pick(draw, BIG) : undefined));
    return (cost, k, i) => bigs[i] ?? cost;
  },
  forbidden: (draw) => sprinkle(draw, [Infinity]),
};

/** Unless they are given, the kind of costs, two spoilers and the direction are drawn. */
export function spoiledCube(seed, size, given = {}) {
  const draw = seededDraw(seed);
  const {
    base = pick(draw, Object.keys(BASES)),
    spoilers = [pick(draw, Object.keys(SPOILERS)), pick(draw, ['none', 'none', ...Object.keys(SPOILERS)])],
    maximize = draw(0, 1) === 1,
  } = given;
  const unspoiled = BASES[base](draw);
  const changes = spoilers.map((name) => SPOILERS[name](draw, size));
  const costs = cubeOf(size, (k, i, j) => {
    const cost = changes.reduce((changed, change) => change(changed, k, i, j), unspoiled());
    return cost === Infinity ? cost : Math.max(-1e100, Math.min(1e100, cost)) + 0;
  });
  return { costs, maximize, name: `seed ${seed}, side ${size}: ${base}, ${spoilers.join(', ')}` };
}

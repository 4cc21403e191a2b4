// The straight line through the globe is never longer than the way over its surface, and takes no trigonometry to
// measure. So most places can be seen to be too far away without their distance.
import { inSlices } from '../batches';
import type { Work } from '../work';
import type { Globe, Point } from './points';

/** Far above the rounding error of a chord or a distance, in kilometres for each degree of the largest coordinate. */
const MARGIN_PER_DEGREE = 1e-6;

export interface PlacesInSpace {
  /** x, y and z of each place, in kilometres from the centre. */
  positions: Float64Array;
  /** By how much rounding may lengthen a chord that ends at one of them. */
  margin: number;
}

export function* placeInSpace(points: readonly Point[], { radius, toRadians }: Globe): Work<PlacesInSpace> {
  const positions = new Float64Array(3 * points.length);
  let largest = 180;
  yield* inSlices(points.length, (start, end) => {
    for (let at = start; at < end; at++) {
      const latitude = toRadians(points[at][0]);
      const longitude = toRadians(points[at][1]);
      const fromAxis = radius * Math.cos(latitude);
      positions[3 * at] = fromAxis * Math.cos(longitude);
      positions[3 * at + 1] = fromAxis * Math.sin(longitude);
      positions[3 * at + 2] = radius * Math.sin(latitude);
      largest = Math.max(largest, Math.abs(points[at][0]), Math.abs(points[at][1]));
    }
  });
  return { positions, margin: MARGIN_PER_DEGREE * largest };
}

/** Writes a lower bound on the distance from one place to each of the others from `start` to just before `end`. */
export function writeChords(
  from: PlacesInSpace,
  place: number,
  others: PlacesInSpace,
  [start, end]: [number, number],
  chords: Float64Array,
): void {
  const x = from.positions[3 * place];
  const y = from.positions[3 * place + 1];
  const z = from.positions[3 * place + 2];
  const { positions } = others;
  const margin = from.margin + others.margin;
  for (let at = start; at < end; at++) {
    const dx = positions[3 * at] - x;
    const dy = positions[3 * at + 1] - y;
    const dz = positions[3 * at + 2] - z;
    chords[at] = Math.sqrt(dx * dx + dy * dy + dz * dz) - margin;
  }
}

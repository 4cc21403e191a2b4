// A column inside another is never needed, and a row whose columns include all of another row's is covered for free.
import type { Meter } from '../driver';
import { type CoverInstance, entryCount, restrict, transpose } from './instance';

/** Each list as a row of bits. */
class Bits {
  private readonly words: number;
  private readonly bits: Int32Array;

  constructor(lists: readonly Int32Array[], universe: number) {
    const words = (this.words = (universe + 31) >> 5);
    const bits = (this.bits = new Int32Array(lists.length * words));
    lists.forEach((list, owner) => {
      for (let at = 0; at < list.length; at++) bits[owner * words + (list[at] >> 5)] |= 1 << (list[at] & 31);
    });
  }

  isInside(inner: number, outer: number): boolean {
    const { bits, words } = this;
    for (let word = 0; word < words; word++)
      if (bits[inner * words + word] & ~bits[outer * words + word]) return false;
    return true;
  }
}

function maximalColumns({ columns, rowCount }: CoverInstance, meter: Meter): number[] {
  const bits = new Bits(columns, rowCount);
  const keptAt = Array.from({ length: rowCount }, (): number[] => []);
  const kept: number[] = [];
  for (const column of [...columns.keys()].sort((a, b) => columns[b].length - columns[a].length)) {
    const rows = columns[column];
    if (rows.length === 0) break;
    // Whatever holds this column holds its rarest row.
    let rivals = keptAt[rows[0]];
    for (let at = 1; at < rows.length; at++)
      if (keptAt[rows[at]].length < rivals.length) rivals = keptAt[rows[at]];
    let rival = 0;
    while (rival < rivals.length && !bits.isInside(column, rivals[rival])) rival++;
    meter.work += 2 * rival;
    if (rival < rivals.length) continue;
    kept.push(column);
    for (let at = 0; at < rows.length; at++) keptAt[rows[at]].push(column);
  }
  return kept;
}

export function impliedRows({ columns, rowCount }: CoverInstance, meter: Meter): Uint8Array {
  const rows = transpose(columns, rowCount);
  const bits = new Bits(rows, columns.length);
  const isImplied = new Uint8Array(rowCount);
  for (let row = 0; row < rowCount; row++) {
    if (isImplied[row] || rows[row].length === 0) continue;
    const others = columns[rows[row][rows[row].length - 1]];
    for (let at = 0; at < others.length; at++) {
      const other = others[at];
      if (
        other !== row &&
        !isImplied[other] &&
        rows[other].length >= rows[row].length &&
        bits.isInside(row, other)
      )
        isImplied[other] = 1;
    }
    meter.work += 2 * others.length;
  }
  return isImplied;
}

/** Keeps whether a cover of each size exists, but not every cover. */
export function reduce(instance: CoverInstance, meter: Meter, mostRounds = 8): CoverInstance {
  for (let round = 0; round < mostRounds; round++) {
    meter.work += 6 * entryCount(instance);
    instance = restrict(instance, maximalColumns(instance, meter), new Uint8Array(instance.rowCount));
    const isImplied = impliedRows(instance, meter);
    if (!isImplied.includes(1)) break;
    instance = restrict(instance, [...instance.columns.keys()], isImplied);
  }
  return instance;
}

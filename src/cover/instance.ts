// A set cover: choose at most `budget` columns so that every row is in one of them.

export interface CoverInstance {
  rowCount: number;
  /** The rows of each column, ascending. */
  columns: Int32Array[];
  /** What each column and each row is called outside. */
  columnIds: number[];
  rowIds: number[];
}

export function transpose(lists: readonly Int32Array[], count: number): Int32Array[] {
  const start = new Int32Array(count + 1);
  for (const list of lists) for (let at = 0; at < list.length; at++) start[list[at] + 1]++;
  for (let item = 0; item < count; item++) start[item + 1] += start[item];
  const [flat, next] = [new Int32Array(start[count]), start.slice()];
  lists.forEach((list, owner) => {
    for (let at = 0; at < list.length; at++) flat[next[list[at]]++] = owner;
  });
  return Array.from({ length: count }, (_, item) => flat.subarray(start[item], start[item + 1]));
}

export const entryCount = ({ columns }: CoverInstance): number =>
  columns.reduce((total, rows) => total + rows.length, columns.length);

/** The instance with only these columns, and without the rows that `isDropped` marks. */
export function restrict(
  instance: CoverInstance,
  kept: readonly number[],
  isDropped: Uint8Array,
): CoverInstance {
  const newRow = new Int32Array(instance.rowCount);
  const rowIds = instance.rowIds.filter((_, row) => !isDropped[row]);
  for (let row = 0, count = 0; row < instance.rowCount; row++) newRow[row] = isDropped[row] ? -1 : count++;
  const flat = new Int32Array(kept.reduce((total, column) => total + instance.columns[column].length, 0));
  let end = 0;
  const columns = kept.map((column) => {
    const [rows, start] = [instance.columns[column], end];
    for (let at = 0; at < rows.length; at++) if (newRow[rows[at]] >= 0) flat[end++] = newRow[rows[at]];
    return flat.subarray(start, end);
  });
  return {
    rowCount: rowIds.length,
    columns,
    columnIds: kept.map((column) => instance.columnIds[column]),
    rowIds,
  };
}

import { inspect } from 'node:util';
import { formatScalar } from '../../src/exact/format';
import { isFraction } from '../../src/exact/scalar';
import type { Cell, Table } from './table';

function cellText({ text, highlighted, struck, rank }: Cell): string {
  const marked = (struck ? `~${text}~` : text) + (rank === undefined ? '' : `^${rank}`);
  return highlighted ? `[${marked}]` : marked;
}

export function tableText({ title, columnLabels, rowLabels, cells, footnote }: Table): string {
  const rows = cells.map((row, at) => [...(rowLabels ? [rowLabels[at]] : []), ...row.map(cellText)]);
  if (columnLabels) rows.unshift([...(rowLabels ? [''] : []), ...columnLabels]);
  const widths = (rows[0] ?? []).map((_, column) =>
    rows.reduce((most, row) => Math.max(most, row[column].length), 0),
  );
  const isRight = (column: number): boolean => cells[0]?.[column - (rowLabels ? 1 : 0)]?.isNumber ?? false;
  const lines = rows.map((row) =>
    row
      .map((text, column) => (isRight(column) ? text.padStart(widths[column]) : text.padEnd(widths[column])))
      .join('  ')
      .trimEnd(),
  );
  return [title, ...lines, footnote].filter((line) => line !== undefined).join('\n');
}

const DEPTH = 4;
const MOST_ITEMS = 100;

/** The value with its fractions made to print as 1/3, as deep as it will be shown. */
function withReadableFractions(value: unknown, depth: number): unknown {
  if (isFraction(value)) return { [inspect.custom]: () => formatScalar(value, true) };
  const isPlain =
    typeof value === 'object' && value !== null && Object.getPrototypeOf(value) === Object.prototype;
  if (depth < 0 || !(isPlain || Array.isArray(value))) return value;
  let copy: Record<string, unknown> | undefined;
  for (const key of Object.keys(Array.isArray(value) ? value.slice(0, MOST_ITEMS) : value)) {
    // Through the descriptor, so that showing a value never runs its getters.
    const item: unknown = Object.getOwnPropertyDescriptor(value, key)?.value;
    const readable = withReadableFractions(item, depth - 1);
    if (Object.is(readable, item)) continue;
    copy ??= (
      Array.isArray(value)
        ? value.slice()
        : Object.create(Object.prototype, Object.getOwnPropertyDescriptors({ ...value }))
    ) as Record<string, unknown>;
    copy[key] = readable;
  }
  return copy ?? value;
}

/** Any value, much as console.log writes it. */
export function valueText(value: unknown): string {
  if (typeof value === 'string') return value;
  return inspect(withReadableFractions(value, DEPTH - 1), {
    depth: DEPTH - 1,
    maxArrayLength: MOST_ITEMS,
    breakLength: 100,
  });
}

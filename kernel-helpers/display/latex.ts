import { escapeLatex } from './escape';
import type { Cell, Table } from './table';

const SYMBOLS: Record<string, string> = {
  '⋯': '\\cdots',
  '⋮': '\\vdots',
  '⋱': '\\ddots',
  '∞': '\\infty',
  '-∞': '-\\infty',
  NaN: '\\text{NaN}',
};

const labelLatex = (label: string): string =>
  Object.hasOwn(SYMBOLS, label) ? SYMBOLS[label] : escapeLatex(label);

/** `text` comes from formatScalar. */
export function numberLatex(text: string): string {
  return (
    SYMBOLS[text] ??
    text
      .replace(/^(-?)(\d+)\/(\d+)$/, '$1\\frac{$2}{$3}')
      .replace(/e\+?(-?\d+)$/, '\\cdot 10^{$1}')
      .replace('…', '\\ldots')
  );
}

function cellLatex({ text, isNumber, highlighted, struck, rank }: Cell): string {
  let latex = isNumber ? numberLatex(text) : escapeLatex(text);
  if (struck) latex = `\\cancel{${latex}}`;
  if (rank !== undefined) latex = `{${latex}}^{${escapeLatex(rank)}}`;
  return highlighted ? `\\boxed{${latex}}` : latex;
}

/** Math-mode source, without delimiters. */
export function tableLatex({ title, columnLabels, rowLabels, cells }: Table): string {
  const rows = cells.map((row, at) =>
    [...(rowLabels ? [labelLatex(rowLabels[at])] : []), ...row.map(cellLatex)].join(' & '),
  );
  const head = columnLabels
    ? `${[...(rowLabels ? [''] : []), ...columnLabels.map(labelLatex)].join(' & ')} \\\\ \\hline `
    : '';
  const alignment = (rowLabels ? 'l|' : '') + 'r'.repeat(cells[0]?.length || 1);
  const array = `\\begin{array}{${alignment}} ${head}${rows.join(' \\\\ ')} \\end{array}`;
  const body = rowLabels || columnLabels ? array : `\\left(${array}\\right)`;
  return title === undefined ? body : `${escapeLatex(title)}\\colon\\quad ${body}`;
}

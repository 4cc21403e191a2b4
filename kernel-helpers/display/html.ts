// Styles are inline because an untrusted notebook loses its <style> elements. Colours are translucent
// and the text keeps the theme's own, so the same output suits light and dark.
import { escapeAttribute, escapeHtml } from './escape';
import type { Cell, Table } from './table';

const HIGHLIGHT = 'font-weight:bold;border:2px solid rgb(213,94,0)';
const HIGHLIGHT_FILL = 'rgba(230,159,0,0.3)';

function cellHtml({ text, isNumber, unrounded, highlighted, struck, rank, heat }: Cell): string {
  const fill =
    heat === undefined ? highlighted && HIGHLIGHT_FILL : `rgba(30,136,229,${(0.04 + 0.6 * heat).toFixed(2)})`;
  const style = [!isNumber && 'text-align:left', highlighted && HIGHLIGHT, fill && `background-color:${fill}`]
    .filter(Boolean)
    .join(';');
  const content = struck ? `<del style="color:rgb(213,94,0)">${escapeHtml(text)}</del>` : escapeHtml(text);
  const mark = rank === undefined ? '' : `<sup style="color:rgb(120,120,120)"> ${escapeHtml(rank)}</sup>`;
  const attributes =
    (style && ` style="${style}"`) + (unrounded ? ` title="${escapeAttribute(unrounded)}"` : '');
  return `<td${attributes}>${content}${mark}</td>`;
}

export function tableHtml({ title, columnLabels, rowLabels, cells, footnote }: Table): string {
  const heading = (label: string, isLeft: boolean): string =>
    `<th${isLeft ? ' style="text-align:left"' : ''}>${escapeHtml(label)}</th>`;
  const headings = columnLabels
    ?.map((label, column) => heading(label, !cells[0]?.[column].isNumber))
    .join('');
  const head =
    headings === undefined ? '' : `<thead><tr>${rowLabels ? '<th></th>' : ''}${headings}</tr></thead>`;
  const body = cells.map(
    (row, at) => `<tr>${rowLabels ? heading(rowLabels[at], true) : ''}${row.map(cellHtml).join('')}</tr>`,
  );
  return [
    '<div style="display:inline-block;vertical-align:top;margin:4px 28px 6px 0">',
    title === undefined ? '' : `<div><i>${escapeHtml(title)}</i></div>`,
    `<table style="margin:2px 0">${head}<tbody>${body.join('')}</tbody></table>`,
    footnote ? noteHtml(footnote) : '',
    '</div>',
  ].join('');
}

export function noteHtml(text: string): string {
  return `<div style="color:rgb(120,120,120);font-size:90%">${escapeHtml(text)}</div>`;
}

export function warningHtml(text: string): string {
  const style = `margin:4px 0;padding:4px 8px;border-left:4px solid rgb(230,159,0);background-color:rgba(230,159,0,0.15)`;
  return `<div role="note" style="${style}"><b>Warning:</b> ${escapeHtml(text)}</div>`;
}

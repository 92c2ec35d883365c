import { cellText, hasHeader, type Cell, type Column, type TableDescription } from '@shared/views/table';
import { namingColumns, panelsOf, type ColumnNeed, type Panel } from '../columns';
import type { LatexText } from './escape';

/** In characters of the table's font: the width of the page, the space between columns, and where text may wrap. */
const LINE = 108;
const GUTTER = 2;
const READABLE = 30;
/** A tabular can't cross pages, so a long one is cut after about this many lines. */
const MOST_LINES = 48;

function needsOf({ columns, rows }: TableDescription): ColumnNeed[] {
  return columns.map(({ label }, at) => {
    const body = rows.reduce((most, row) => Math.max(most, cellText(row[at]).length), 0);
    const word = Math.max(...label.split(' ').map(({ length }) => length + 1));
    return { least: Math.min(READABLE, Math.max(body, word)) + GUTTER, most: Math.max(body, label.length) + GUTTER };
  });
}

function columnSpec({ kind }: Column, width: number, need: ColumnNeed): string {
  if (width >= need.most) return kind === 'number' ? 'r' : 'l';
  const share = ((width - GUTTER) / LINE).toFixed(3);
  return `>{\\ragged${kind === 'number' ? 'left' : 'right'}\\arraybackslash}p{${share}\\linewidth}`;
}

function cellSource(cell: Cell, text: LatexText): string {
  const source = text.of(cell.value === undefined ? cellText(cell) : cellText(cell).replace(/^-/, '−'));
  if (cell.tone === 'best') return `\\textbf{${source}}`;
  return cell.tone === 'concern' ? `\\textit{${source}}` : source;
}

function pagesOf(rows: Cell[][], { columns, widths }: Panel): Cell[][][] {
  const pages: Cell[][][] = [[]];
  let used = 0;
  for (const row of rows) {
    const lines = Math.max(
      ...columns.map((column, at) => Math.ceil(cellText(row[column]).length / (widths[at] - GUTTER))),
    );
    if (used > 0 && used + lines > MOST_LINES) {
      pages.push([]);
      used = 0;
    }
    pages[pages.length - 1].push(row);
    used += lines;
  }
  return pages;
}

/** Each part is a minipage, which can be pasted into a paper's own `table`. */
export function latexTable(table: TableDescription, text: LatexText): string {
  const needs = needsOf(table);
  const tabulars = panelsOf(needs, namingColumns(table.rows), LINE).flatMap((panel) => {
    const line = (cells: string[]): string => `${panel.columns.map((at) => cells[at]).join(' & ')} \\\\`;
    const spec = panel.columns.map((column, at) => columnSpec(table.columns[column], panel.widths[at], needs[column]));
    return pagesOf(table.rows, panel).map((rows) => [
      `\\begin{tabular}{@{}${spec.join('')}@{}}`,
      '\\toprule',
      ...(hasHeader(table) ? [line(table.columns.map(({ label }) => text.of(label))), '\\midrule'] : []),
      ...rows.map((row) => line(row.map((cell) => cellSource(cell, text)))),
      '\\bottomrule',
      '\\end{tabular}',
    ]);
  });
  const notes =
    table.notes.length > 0 ? [`\\par\\smallskip{\\footnotesize ${text.of(table.notes.join(' '))}\\par}`] : [];
  const parts = tabulars.map((tabular, index) => [
    '\\begin{minipage}{\\linewidth}',
    `\\textbf{${text.of(table.title)}${index > 0 ? ' (continued)' : ''}}\\par\\smallskip`,
    '\\small\\setlength{\\tabcolsep}{4pt}',
    ...tabular,
    ...(index === tabulars.length - 1 ? notes : []),
    '\\end{minipage}',
  ]);
  return parts.map((part) => part.join('\n')).join('\n\n');
}

import { blankAfter, longestTails } from '@shared/views/tables/decimal-alignment';
import { hasHeader, type Cell, type Column, type TableDescription } from '@shared/views/tables/table';
import { namingColumns, panelsOf, type ColumnNeed, type Panel } from '../columns';
import type { LatexText } from './escape';

/** In digits of the table's font: the width of the page, the space between columns, and where text may wrap. */
const LINE = 103;
const GUTTER = 2;
const READABLE = 26;
/** A tabular can't cross pages, so a long one is cut after about this many lines. */
const MOST_LINES = 48;

interface Entry {
  source: string;
  /** About, in digits. */
  width: number;
  lines: number;
}

function widthOf(words: string, text: LatexText): number {
  const printed = text.spelt(words);
  return printed.length + 0.6 * (printed.match(/[\p{Lu}mw<−%_]/gu)?.length ?? 0);
}

function entryOf(cell: Cell, { kind }: Column, tail: string, text: LatexText): Entry {
  const { value, aside = '', tone } = cell;
  const shown = value === undefined ? cell.text : cell.text.replace(/^-/, '−');
  const emphasis = { best: '\\textbf', concern: '\\textit', danger: '\\textbf' }[tone as string];
  const aligned = (words: string): string => {
    const blank = blankAfter(words, tail);
    return text.of(words) + (blank && `\\phantom{${text.of(blank)}}`);
  };
  const main = emphasis ? `${emphasis}{${aligned(shown)}}` : aligned(shown);
  const widths = [shown, aside].map((words) => widthOf(words + blankAfter(words, tail), text));
  if (!aside) return { source: main, width: widths[0], lines: 1 };
  if (kind !== 'number') return { source: `${main} ${text.of(aside)}`, width: widths[0] + widths[1] + 1, lines: 1 };
  const source = `\\begin{tabular}[t]{@{}r@{}}${main}\\\\${aligned(aside)}\\end{tabular}`;
  return { source, width: Math.max(...widths), lines: 2 };
}

function needOf(label: string, entries: Entry[], text: LatexText): ColumnNeed {
  const body = entries.reduce((most, { width }) => Math.max(most, width), 0);
  const word = Math.max(...label.split(' ').map((part) => widthOf(part, text)));
  return {
    least: Math.min(READABLE, Math.max(body, word)) + GUTTER,
    most: Math.max(body, widthOf(label, text)) + GUTTER,
  };
}

function columnSpec({ kind }: Column, width: number, need: ColumnNeed): string {
  if (width >= need.most - 0.01) return kind === 'number' ? 'r' : 'l';
  const share = ((width - GUTTER) / LINE).toFixed(3);
  return `>{\\ragged${kind === 'number' ? 'left' : 'right'}\\arraybackslash}p{${share}\\linewidth}`;
}

function pagesOf(rows: Entry[][], { columns, widths }: Panel): Entry[][][] {
  const pages: Entry[][][] = [[]];
  let used = 0;
  for (const row of rows) {
    const depths = columns.map(
      (column, at) => row[column].lines * Math.ceil(row[column].width / (widths[at] - GUTTER + 0.01)),
    );
    if (used > 0 && used + Math.max(...depths) > MOST_LINES) {
      pages.push([]);
      used = 0;
    }
    pages[pages.length - 1].push(row);
    used += Math.max(...depths);
  }
  return pages;
}

/** Each part is a minipage, which can be pasted into a paper's own `table`. */
export function latexTable(table: TableDescription, text: LatexText): string {
  const { title, columns, notes } = table;
  const tails = longestTails(table);
  const entries = table.rows.map((row) => row.map((cell, at) => entryOf(cell, columns[at], tails[at], text)));
  const needs = columns.map(({ label }, at) =>
    needOf(
      label,
      entries.map((row) => row[at]),
      text,
    ),
  );
  const tabulars = panelsOf(needs, namingColumns(table.rows), LINE).flatMap((panel) => {
    const line = (cells: string[]): string => `${panel.columns.map((at) => cells[at]).join(' & ')} \\\\`;
    const spec = panel.columns.map((column, at) => columnSpec(columns[column], panel.widths[at], needs[column]));
    return pagesOf(entries, panel).map((rows) => [
      `\\begin{tabular}{@{}${spec.join('')}@{}}`,
      '\\toprule',
      ...(hasHeader(table) ? [line(columns.map(({ label }) => text.of(label))), '\\midrule'] : []),
      ...rows.map((row) => line(row.map(({ source }) => source))),
      '\\bottomrule',
      '\\end{tabular}',
    ]);
  });
  const footnote = notes.length > 0 ? [`\\par\\smallskip{\\footnotesize ${text.of(notes.join(' '))}\\par}`] : [];
  const parts = tabulars.map((tabular, index) => [
    '\\begin{minipage}{\\linewidth}',
    `\\textbf{${text.of(title)}${index > 0 ? ' (continued)' : ''}}\\par\\smallskip`,
    '\\small\\setlength{\\tabcolsep}{4pt}',
    ...tabular,
    ...(index === tabulars.length - 1 ? footnote : []),
    '\\end{minipage}',
  ]);
  return parts.map((part) => part.join('\n')).join('\n\n');
}

import { blankAfter, longestTails } from '@shared/views/tables/decimal-alignment';
import { sparkPoints } from '@shared/views/tables/sparkline';
import { hasHeader, type Cell, type Column, type TableDescription } from '@shared/views/tables/table';
import { cellColour, cellFill, COLOURS } from '../palette';
import { markup, type Markup } from './markup';

/** A longer name may wrap. */
const LONG_TEXT = 28;

function aligned(text: string, room: string): Markup {
  const blank = blankAfter(text, room);
  return markup`${text}${blank && markup`<span data-blank="${blank}"></span>`}`;
}

function sparkline(values: number[]): Markup {
  return markup`<svg class="spark" viewBox="0 0 64 14" aria-hidden="true"><polyline points="${sparkPoints(values, 64, 14).join(' ')}"/></svg>`;
}

function cellElement(cell: Cell, { kind }: Column, room: string, namesRow: boolean): Markup {
  const { text, aside, tone } = cell;
  const [colour, fill] = [cellColour(cell), cellFill(cell)];
  const style = [colour !== COLOURS.text && `color:${colour}`, fill && `background:${fill}`].filter(Boolean).join(';');
  const classes = [kind, tone === 'best' && 'best', text.length > LONG_TEXT && 'long'].filter(Boolean).join(' ');
  const attributes = markup` class="${classes}"${style && markup` style="${style}"`}`;
  const content = cell.spark
    ? sparkline(cell.spark)
    : [aligned(text, room), aside && markup` <small>${aligned(aside, room)}</small>`];
  return namesRow ? markup`<th scope="row"${attributes}>${content}</th>` : markup`<td${attributes}>${content}</td>`;
}

export function tableSection(table: TableDescription): Markup {
  const { title, columns, rows, notes } = table;
  const tails = longestTails(table);
  const labels = columns.map(({ label, kind }) => markup`<th scope="col" class="${kind}">${label}</th>`);
  const body = rows.map(
    (row) => markup`<tr>${row.map((cell, at) => cellElement(cell, columns[at], tails[at], at === 0))}</tr>\n`,
  );
  const isSlim = columns.length < 5 && columns.every(({ kind }) => kind !== 'prose');
  return markup`<section>
<h3>${title}</h3>
<div class="scroller" tabindex="0"><table aria-label="${title}"${isSlim && markup` class="slim"`}>
${hasHeader(table) && markup`<thead><tr>${labels}</tr></thead>`}
<tbody>
${body}</tbody>
</table></div>
${notes.length > 0 && markup`<p class="note">${notes.join(' ')}</p>`}
</section>
`;
}

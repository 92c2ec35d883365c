import { longestTails, tailOf } from '@shared/views/tables/decimal-alignment';
import { sparkPoints } from '@shared/views/tables/sparkline';
import { hasHeader, type Cell, type Column, type TableDescription } from '@shared/views/tables/table';
import { COLUMN_WIDTH } from '../charts/rows';
import { leastWidth, namingColumns, panelsOf, stretched, type ColumnNeed, type Panel } from '../columns';
import { cellColour, cellFill, COLOURS } from '../palette';
import {
  baselineOf,
  heightOf,
  leading,
  LEFT,
  lineHeight,
  paragraph,
  spaced,
  together,
  type Paper,
  type Strip,
} from './flow';
import { BLOCK_GAP, STYLES } from './styles';
import type { Span } from './typesetter';

/** A table takes the first size at which it fits across the page. */
const SIZES = [8.2, 7.6, 7];
const PADDING = { x: 4, y: 2.4 };
/** In ems: a name wraps only beyond this width, and a sentence keeps at least as much. */
const READABLE = 15;
/** A table up to this height is moved to the next page rather than split. */
const SHORT_TABLE = 230;
const LEAST_ROWS = 2;
const SPARK_WIDTH = 44;

/** A sentence stands clear of the figure before it. */
const leftPadding = (kind: Column['kind']): number => PADDING.x * (kind === 'prose' ? 2.5 : 1);

/** A cell's paragraphs, each with the room to leave on its right. */
interface Content {
  parts: { spans: Span[]; inset: number }[];
  fill?: string;
  spark?: number[];
}

function contentOf({ typesetter }: Paper, cell: Cell, { kind }: Column, tail: string, size: number): Content {
  if (cell.spark) return { spark: cell.spark, parts: [{ spans: [{ text: ' ', size }], inset: SPARK_WIDTH }] };
  const face = cell.tone === 'best' ? 'bold' : 'regular';
  const main: Span = { text: cell.text, size, face, colour: cellColour(cell) };
  const fill = cellFill(cell);
  const aside: Span[] = cell.aside ? [{ text: cell.aside, size, colour: fill ? COLOURS.text : COLOURS.muted }] : [];
  if (kind !== 'number') return { fill, parts: [{ spans: [{ ...main, text: `${main.text} ` }, ...aside], inset: 0 }] };
  const widthOf = (text: string): number => typesetter.width([{ size, text, tabular: true }]);
  const aligned = (span: Span): Content['parts'][number] => ({
    spans: [{ ...span, tabular: true }],
    inset: Math.max(0, widthOf(tail) - widthOf(tailOf(span.text) ?? tail)),
  });
  return { fill, parts: [main, ...aside].map(aligned) };
}

/** The header, then the rows. */
function gridOf(paper: Paper, table: TableDescription, size: number): Content[][] {
  const tails = longestTails(table);
  return [
    table.columns.map(({ label }) => ({
      parts: [{ spans: [{ text: label, size, face: 'bold', colour: COLOURS.muted }], inset: 0 }],
    })),
    ...table.rows.map((row) => row.map((cell, at) => contentOf(paper, cell, table.columns[at], tails[at], size))),
  ];
}

function needsOf({ typesetter }: Paper, grid: Content[][], kinds: Column['kind'][], size: number): ColumnNeed[] {
  const widest = (widths: number[]): number => widths.reduce((most, width) => Math.max(most, width), 0);
  const whole = ({ spans, inset }: Content['parts'][number]): number => typesetter.width(spans) + inset;
  return grid[0].map((header, at) => {
    const body = widest(grid.slice(1).flatMap((row) => row[at].parts.map(whole)));
    const least = Math.min(READABLE * size, Math.max(body, typesetter.longestWord(header.parts[0].spans)));
    const margin = leftPadding(kinds[at]) + PADDING.x + 0.1;
    return { least: least + margin, most: Math.max(body, whole(header.parts[0])) + margin };
  });
}

function rowStrip(
  paper: Paper,
  row: Content[],
  kinds: Column['kind'][],
  panel: Panel,
  size: number,
  isHeader: boolean,
): Strip {
  const { document, typesetter } = paper;
  const cells = panel.columns.map((column, at) =>
    row[column].parts.flatMap(({ spans, inset }) =>
      typesetter
        .wrap(spans, panel.widths[at] - leftPadding(kinds[column]) - PADDING.x)
        .map((line) => ({ line, inset })),
    ),
  );
  const depth = Math.max(...cells.map((lines) => lines.length));
  const height = depth * lineHeight(size) + 2 * PADDING.y;
  const draw = (top: number): void => {
    let left = LEFT;
    panel.columns.forEach((column, at) => {
      const [width, { fill, spark }] = [panel.widths[at], row[column]];
      if (fill) document.rect(left, top, width, height).fill(fill);
      if (spark) {
        const corners = sparkPoints(spark, SPARK_WIDTH, size).map(
          ([x, y]) => `${left + PADDING.x + x} ${top + 1.5 * PADDING.y + y}`,
        );
        document
          .path(`M${corners.join('L')}`)
          .lineWidth(0.6)
          .lineJoin('round')
          .stroke(COLOURS.accent);
      }
      const first = isHeader ? depth - cells[at].length : 0;
      cells[at].forEach(({ line, inset }, index) => {
        const x =
          kinds[column] === 'number' ? width - PADDING.x - inset - typesetter.width(line) : leftPadding(kinds[column]);
        typesetter.draw(line, left + x, baselineOf(top + PADDING.y + (first + index) * lineHeight(size), size));
      });
      left += width;
    });
    document.moveTo(LEFT, top + height).lineTo(left, top + height);
    document.lineWidth(isHeader ? 0.8 : 0.4).stroke(isHeader ? COLOURS.rule : COLOURS.grid);
  };
  return { height, draw };
}

function fitted(paper: Paper, table: TableDescription): { size: number; grid: Content[][]; needs: ColumnNeed[] } {
  for (let attempt = 0; ; attempt++) {
    const size = SIZES[attempt];
    const grid = gridOf(paper, table, size);
    const needs = needsOf(
      paper,
      grid,
      table.columns.map(({ kind }) => kind),
      size,
    );
    if (leastWidth(needs) <= COLUMN_WIDTH || attempt === SIZES.length - 1) return { size, grid, needs };
  }
}

export function tableStrips(paper: Paper, table: TableDescription): Strip[] {
  const { size, grid, needs } = fitted(paper, table);
  const kinds = table.columns.map(({ kind }) => kind);
  const caption = (text: string): Strip[] => (table.title ? paragraph(paper, [{ ...STYLES.caption, text }]) : []);
  const names = namingColumns(table.rows);
  const panels = panelsOf(needs, names, COLUMN_WIDTH).map((panel) => stretched(panel, kinds, COLUMN_WIDTH));
  return panels.flatMap((panel, index) => {
    // A row with nothing in this panel is in another.
    const isBlank = (row: Cell[]): boolean =>
      panel.columns.slice(names).every((at) => !row[at].text) && row.slice(names).some(({ text }) => text);
    const [labels, ...rows] = grid
      .filter((_, at) => at === 0 || !isBlank(table.rows[at - 1]))
      .map((row, at) => rowStrip(paper, row, kinds, panel, size, at === 0));
    const header = hasHeader(table) ? [labels] : [];
    const reminder = [...caption(`${table.title} (continued)`), ...header];
    const notes = index === panels.length - 1 && table.notes.length > 0 ? [table.notes.join(' ')] : [];
    const body = rows.map((row, at) => {
      const isNearAnEnd = at < LEAST_ROWS - 1 || at >= rows.length - LEAST_ROWS;
      return { ...row, reminder, keepWithNext: at < rows.length - 1 ? isNearAnEnd : notes.length > 0 };
    });
    const strips = [
      ...leading(index === 0 ? [...caption(table.title), ...header] : reminder),
      ...body,
      ...notes.flatMap((text) => spaced(4, paragraph(paper, [{ ...STYLES.note, text }]))),
    ];
    return spaced(BLOCK_GAP, heightOf(strips) <= SHORT_TABLE ? together(strips) : strips);
  });
}

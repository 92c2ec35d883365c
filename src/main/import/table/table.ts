import type { Source } from '../bytes/open-file';
import { cellType, type CellType } from '../cells/cell-type';
import { bareRole, describeName, type NameMeaning } from '../columns/roles';
import type { Choices, Journal } from '../journal';
import { madeUnique } from '../names';
import { Refusal } from '@shared/errors';
import { countWhere, indicesWhere } from '../statistics';
import { counted, examples, printable, quoted, setting } from '../wording';
import { alignNames, checkWidths } from './alignment';
import { findBodies, noData, type Body, type Span } from './body';
import type { Grid } from './grid';
import { filledRight, findHeader, type Header, type LabelRow } from './header';

export interface Column extends NameMeaning {
  index: number;
  /** Unique in the table. */
  name: string;
  /** What the header says that the column holds; empty if it says nothing. */
  field: string;
  /** Whose it is, by a header row of tickers; otherwise empty. */
  ticker: string;
  /** Its cell in every header row. */
  labels: string[];
  type: CellType;
}

export interface Table extends Source, Span {
  columns: Column[];
  /** Rows of data from all over the table. */
  sample: number[];
}

const PREVIEW_ROWS = 50;
const HEADER_CHOICES = 50;

export const sampleOf = (table: Table, column: Column): string[] =>
  table.sample.map((row) => table.grid.cell(row, column.index)).filter((cell) => cellType(cell) !== 'missing');

export const citeCell = ({ grid }: Table, row: number, column: Column): string =>
  `${quoted(grid.cell(row, column.index))} (line ${grid.line(row)})`;

export const citeRow = (grid: Grid, row: number): string =>
  `line ${grid.line(row)} (${quoted(grid.row(row).join(' '))})`;

/** The top of the file, and the rows just above each table. */
function headerChoices(grid: Grid, bodies: Body[]): Choices {
  const top = indicesWhere(Math.min(grid.rowCount, HEADER_CHOICES), (row) => row <= (bodies[0]?.first ?? Infinity));
  const above = bodies.flatMap(({ first }) => [first - 3, first - 2, first - 1]).filter((row) => row >= 0);
  const rows = [...new Set([...top, ...above])].sort((a, b) => a - b);
  const choices = rows.map((row) => ({ value: grid.line(row), label: citeRow(grid, row) }));
  return [{ value: 0, label: 'none' }, ...choices];
}

/** A series with a short life can be blank in every sampled row. */
function typeBeyondSample(grid: Grid, body: Body, column: number): CellType {
  for (let row = body.first; row <= body.last; row++) {
    if (cellType(grid.cell(row, column)) === 'number') return 'number';
  }
  return 'missing';
}

function nameColumns(source: Source, body: Body, header: Header): Column[] {
  const aligned = (label: LabelRow | null): string[] =>
    label ? alignNames(label.cells, label.row, source, body).map((cell) => printable(cell, 200)) : [];
  const labels = header.labels.map(aligned);
  const width = Math.max(body.types.length, aligned(header.fields).length);
  const fields = header.series ? filledRight(aligned(header.fields), width) : aligned(header.fields);
  const tickers = filledRight(aligned(header.series), width);
  const severalTickers = new Set(tickers.filter((_, index) => body.types[index] === 'number')).size > 1;

  const columns = Array.from({ length: width }, (_, index): Column => {
    const sampled = body.types[index] ?? 'missing';
    const own = labels.map((cells) => cells[index] ?? '').filter(Boolean);
    // In a stacked header the dates' own name may be on any row, under a corner such as "Price".
    const dateName =
      index === 0 || sampled === 'date'
        ? [fields[index] ?? '', ...own].find(
            (label, at) => (at ? bareRole(label) : describeName(label).role) === 'date',
          )
        : undefined;
    const field = dateName ?? fields[index] ?? '';
    const type = sampled === 'missing' && field ? typeBeyondSample(source.grid, body, index) : sampled;
    const ticker = dateName || type === 'date' ? '' : tickers[index];
    const name = (severalTickers && ticker ? `${field} ${ticker}`.trim() : field) || `Column ${index + 1}`;
    return { index, name, field, ticker, labels: own, type, ...describeName(field) };
  });
  const names = madeUnique(columns.map(({ name }) => name));
  return columns.map((column, index) => ({ ...column, name: names[index] }));
}

function reportSkippedRows(grid: Grid, span: Span, header: Header, others: Body[], journal: Journal): void {
  const namesDates = ({ cells }: LabelRow): boolean => cells.length === 1 && bareRole(cells[0]) === 'date';
  const used = [header.fields, header.series, ...header.labels.filter(namesDates)].map((label) => label?.row);
  const skipped = indicesWhere(grid.rowCount, (row) => (row < span.first || row > span.last) && !used.includes(row));
  if (skipped.length > 0) {
    const shown = examples(skipped, (row) => citeRow(grid, row));
    journal.note('skipped-lines', `${counted(skipped.length, 'line')} above or below the data skipped: ${shown}.`);
  }
  const rivals = others.filter(({ types, sample }) => types.includes('date') && sample.length > 2);
  if (rivals.length > 0) {
    const starts = examples(rivals, ({ first }) => `line ${grid.line(first)}`);
    journal.warn(
      'other-tables',
      `The file holds other dated tables, from ${starts}. To read one, set ${setting('headerRow')}.`,
    );
  }
}

/** Rows just below the last good one that still hold values are damaged data, to be reported as such, not a footer. */
function lastDataRow(grid: Grid, body: Body): number {
  const continues = (row: number): boolean =>
    grid.line(row) === grid.line(row - 1) + 1 &&
    grid.row(row).length >= body.types.length &&
    body.types.some((type, column) => type === 'number' && cellType(grid.cell(row, column)) === 'number');
  let { last } = body;
  while (body.types.includes('date') && last + 1 < grid.rowCount && continues(last + 1)) last++;
  return last;
}

export function readTable(source: Source, journal: Journal): Table {
  const { grid } = source;
  if (grid.rowCount === 0) throw noData(grid);
  const found = findBodies(grid);
  const choices = headerChoices(grid, found);
  const line = journal.options.headerRow;
  const [stated] = line
    ? indicesWhere(grid.rowCount, (row) => grid.line(row) === line)
    : [line === 0 ? null : undefined];
  const body = !line
    ? found[0]
    : typeof stated === 'number' && stated + 1 < grid.rowCount
      ? findBodies(grid, stated + 1)[0]
      : undefined;
  if (!body) {
    const top = indicesWhere(Math.min(grid.rowCount, PREVIEW_ROWS), () => true);
    journal.preview.rows = top.map((row) => grid.row(row));
    if (line)
      throw journal.question(
        'headerRow',
        `Line ${line} is not a header with data below it. Change ${setting('headerRow')}.`,
        choices,
      );
    if (journal.options.separator === undefined || source.separator === null) throw noData(grid);
    throw new Refusal(`With that separator the file has no rows of data. Change ${setting('separator')}.`, 'separator');
  }

  const header = findHeader(grid, body, stated);
  const lines = [header.fields, header.series].flatMap((label) => (label ? [grid.line(label.row)] : []));
  journal.decide(
    'headerRow',
    lines.length === 0 ? 'none' : `line ${lines.join(', with the series on line ')}`,
    choices,
  );
  const span = { first: header.firstDataRow, last: lastDataRow(grid, body) };
  const columns = nameColumns(source, body, header);
  const shown = indicesWhere(Math.min(span.last - span.first + 1, PREVIEW_ROWS), () => true);
  Object.assign(journal.preview, {
    header: columns.map(({ name }) => name),
    rows: shown.map((at) => columns.map(({ index }) => grid.cell(span.first + at, index))),
    rowCount: span.last - span.first + 1,
  });

  const { fields } = header;
  const dateCount = (row: number): number => countWhere(grid.row(row), (cell) => cellType(cell) === 'date');
  if (!body.types.includes('date') && body.first > 0 && dateCount(fields?.row ?? body.first - 1) > 2) {
    throw new Refusal('The dates run across a row. Transpose the table, so that each date has a row of its own.');
  }
  const named = fields && alignNames(fields.cells, fields.row, source, body).length;
  const written = fields && source.separator !== 'spaces' ? grid.width(fields.row) : 0;
  const tickerWidth = header.series?.cells.length ?? 0;
  checkWidths(source, body, named === null ? null : Math.max(named, written, tickerWidth), journal);
  reportSkippedRows(
    grid,
    span,
    header,
    found.filter(({ last }) => last < span.first || last > span.last),
    journal,
  );
  return { ...source, ...span, columns, sample: body.sample };
}

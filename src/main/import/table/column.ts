import type { Source } from '../bytes/open-file';
import { cellType, type CellType } from '../cells/cell-type';
import { bareRole, describeName, priceRank, type NameMeaning } from '../columns/roles';
import { madeUnique } from '../names';
import { printable } from '../wording';
import { alignNames } from './alignment';
import type { Body } from './body';
import type { Grid } from './grid';
import { filledRight, type Header, type LabelRow } from './header';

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

/** A series with a short life can be blank in every sampled row. */
function typeBeyondSample(grid: Grid, body: Body, column: number): CellType {
  for (let row = body.first; row <= body.last; row++) {
    if (cellType(grid.cell(row, column)) === 'number') return 'number';
  }
  return 'missing';
}

/** Where every name is a ticker and a field, as in LOW.Close, the ticker is not read as a word. */
function withTickerPrefixes(columns: Column[]): Column[] {
  const meanings = new Map<Column, NameMeaning>();
  for (const column of columns.filter(({ type, field, role }) => type === 'number' && field && role !== 'date')) {
    const [, ticker, field = ''] = /^([A-Z][A-Z\d.-]*)[._](\p{Lu}?\p{Ll}.*)$/u.exec(column.field) ?? [];
    const role = bareRole(field);
    if (role === null) return columns;
    meanings.set(column, { role, rest: ticker });
  }
  const tickersOf = (some: NameMeaning[]): number => new Set(some.map(({ rest }) => rest)).size;
  const all = [...meanings.values()];
  if (all.length < 2 || tickersOf(all.filter(({ role }) => priceRank(role) > 0)) < tickersOf(all)) return columns;
  return columns.map((column) => ({ ...column, ...meanings.get(column) }));
}

export function nameColumns(source: Source, body: Body, header: Header): Column[] {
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
  return withTickerPrefixes(columns).map((column, index) => ({ ...column, name: names[index] }));
}

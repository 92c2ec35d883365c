// Tables with a row for each cell of a study, or for each quantity or test of each cell.
import type { StudyRun } from '../../results/study';
import { gridNames, isAt, valuesText } from '../../study/grid';
import { rateAt, type Rate, type RejectionRates, type StudyCell } from '../../study/statistics';
import { numberCell, numberColumn, textCell, textColumn, type Cell, type TableDescription } from '../tables/table';
import { formatCount, formatFixed, formatLevel } from '../text/format';
import { seriesHeading, seriesOf } from './series';
import { sizeText, type Standpoint } from './sweep';

export const ERRORS_NOTE = 'Monte Carlo standard errors are in brackets.';

export interface CellRow {
  /** The quantity or the test, if the table has them. */
  subject?: string;
  series: string;
  cell: StudyCell;
}

export type Figure<Row> = [label: string, cell: (row: Row) => Cell];

/** Every cell, or those of one size, or of one point: a series at a time, and then a size at a time. */
export function cellRows(
  { result, details }: StudyRun,
  { sampleSize, point }: Partial<Standpoint>,
  quantity?: string,
): CellRow[] {
  return seriesOf(details.plan, quantity).flatMap(({ label, holds }) =>
    result.cells
      .filter((cell) => holds(cell) && isAt(cell, point) && (sampleSize ?? cell.sampleSize) === cell.sampleSize)
      .sort((a, b) => a.sampleSize - b.sampleSize)
      .map((cell) => ({ series: label, cell })),
  );
}

export function rateCell({ rate, error }: Rate = { rate: null, error: null }): Cell {
  const cell = numberCell(rate === null ? null : 100 * rate, (percent) => formatFixed(percent, 1));
  return rate === null || error === null ? cell : { ...cell, aside: `(${formatFixed(100 * error, 1)})` };
}

export function rejectionFigures<Row>(levels: number[], ratesOf: (row: Row) => RejectionRates): Figure<Row>[] {
  return levels.map((level) => [
    `At ${formatLevel(level)}`,
    (row) => rateCell(rateAt({ rejectionRates: ratesOf(row) }, level)),
  ]);
}

interface CellTable<Row> {
  title: string;
  /** What the rows' subjects are. */
  heading?: string;
  rows: Row[];
  figures: Figure<Row>[];
  notes: string[];
}

/** The title says what all the rows share; the first columns say what they don't. */
export function cellTable<Row extends CellRow>(
  run: StudyRun,
  { title, heading, rows, figures, notes }: CellTable<Row>,
): TableDescription {
  const { plan } = run.details;
  const varies = (key: (row: Row) => unknown): boolean => new Set(rows.map(key)).size > 1;
  const bySize = varies(({ cell }) => cell.sampleSize);
  const varied = gridNames(plan.study).filter((name) => varies(({ cell }) => cell.point?.[name]));
  const bySeries = !heading || varies(({ series }) => series);
  const bySubject = heading && (varies(({ subject }) => subject) || !(bySeries || bySize || varied.length > 0));
  const keys: Figure<Row>[] = [];
  if (bySubject) keys.push([heading, ({ subject = '' }) => textCell(subject)]);
  if (bySeries) keys.push([seriesHeading(plan), ({ series }) => textCell(series)]);
  const numbers: Figure<Row>[] = varied.map((name) => [name, ({ cell }) => numberCell(cell.point?.[name], String)]);
  if (bySize) numbers.unshift(['T', ({ cell }) => numberCell(cell.sampleSize, formatCount)]);
  numbers.push(...figures);
  const shared = rows.slice(0, 1).map(({ subject, series, cell }) => {
    const held = Object.entries(cell.point ?? {}).filter(([name]) => !varied.includes(name));
    const place = [!bySize && sizeText(cell.sampleSize), valuesText(Object.fromEntries(held))]
      .filter(Boolean)
      .join(', ');
    return [
      heading && !bySubject ? `: ${subject}` : '',
      place && ` at ${place}`,
      bySeries || seriesOf(plan).length === 1 ? '' : `, ${series}`,
    ];
  });
  return {
    title: title + shared.flat().join(''),
    columns: [...keys.map(([label]) => textColumn(label)), ...numbers.map(([label]) => numberColumn(label))],
    rows: rows.map((row) => [...keys, ...numbers].map(([, cell]) => cell(row))),
    notes,
  };
}

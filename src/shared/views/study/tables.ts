import type { StudyRun } from '../../results/study';
import { REASON_NAMES, REASONS } from '../../study/rows';
import { QUANTILE_LEVELS, type Measures, type QuantityStatistics, type StudyCell } from '../../study/statistics';
import { numberCell, numberColumn, textCell, textColumn, type Cell, type TableDescription } from '../tables/table';
import { formatCount, formatFixed, formatNearOne, formatNumber, formatPValue } from '../text/format';
import { seriesHeading, seriesOf } from './series';

/** The rows of a table: each of the quantities in each cell, or in those of one size. */
export interface StudyRows {
  quantities: string[];
  sampleSize?: number;
}

interface Row {
  quantity: string;
  series: string;
  cell: StudyCell;
  statistics: QuantityStatistics;
}

type Figure = [label: string, cell: (row: Row) => Cell];

const ERRORS_NOTE = 'Monte Carlo standard errors are in brackets.';

export const formatPercent = (share: number): string => `${+(100 * share).toPrecision(6)}%`;
const percentage = (share: number): string => formatFixed(100 * share, 1);
const moment = (value: number): string => (Math.abs(value) < 1000 ? formatFixed(value) : formatNumber(value));

function rowsOf({ result, details }: StudyRun, { quantities, sampleSize }: StudyRows): Row[] {
  return quantities.flatMap((quantity) =>
    seriesOf(details.plan, quantity).flatMap(({ label, holds }) =>
      result.cells
        .filter((cell) => holds(cell) && (sampleSize ?? cell.sampleSize) === cell.sampleSize)
        .map((cell) => ({ quantity, series: label, cell, statistics: cell.statistics[quantity] })),
    ),
  );
}

function measure(
  label: string,
  name: keyof Measures,
  format = (value: number): string => formatNumber(value, 3),
): Figure {
  const formatError =
    format === percentage || format === moment ? format : (error: number): string => formatNumber(error, 2);
  return [
    label,
    ({ statistics }) => {
      const [value, error] = [statistics[name], statistics.errors[name]];
      const cell = numberCell(value !== null && format === percentage ? 100 * value : value, () => format(value ?? 0));
      return value === null || error === null ? cell : { ...cell, aside: `(${formatError(error)})` };
    },
  ];
}

/** The title says what all the rows share; the first columns say what they don't. */
function tableOf(run: StudyRun, subject: string, rows: Row[], figures: Figure[], notes: string[]): TableDescription {
  const varies = (key: (row: Row) => unknown): boolean => new Set(rows.map(key)).size > 1;
  const [bySeries, bySize] = [varies(({ series }) => series), varies(({ cell }) => cell.sampleSize)];
  const byQuantity = varies(({ quantity }) => quantity) || !(bySeries || bySize);
  const keys: Figure[] = [];
  if (byQuantity) keys.push(['Quantity', ({ quantity }) => textCell(quantity)]);
  if (bySeries) keys.push([seriesHeading(run.details.plan), ({ series }) => textCell(series)]);
  const numbers: Figure[] = bySize
    ? [['T', ({ cell }) => numberCell(cell.sampleSize, formatCount)], ...figures]
    : figures;
  const shared = rows
    .slice(0, 1)
    .map(({ quantity, series, cell }) => [
      byQuantity ? '' : `: ${quantity}`,
      bySize ? '' : ` at T = ${formatCount(cell.sampleSize)}`,
      bySeries || seriesOf(run.details.plan).length === 1 ? '' : `, ${series}`,
    ]);
  return {
    title: subject + shared.flat().join(''),
    columns: [...keys.map(([label]) => textColumn(label)), ...numbers.map(([label]) => numberColumn(label))],
    rows: rows.map((row) => [...keys, ...numbers].map(([, cell]) => cell(row))),
    notes,
  };
}

export function accuracyTable(run: StudyRun, which: StudyRows, subject = 'Accuracy'): TableDescription {
  const figures: Figure[] = [
    ['Used', ({ cell }) => numberCell(cell.used, formatCount)],
    ['True', ({ statistics }) => numberCell(statistics.truth, formatNearOne)],
    ['Mean', ({ statistics }) => numberCell(statistics.mean, formatNearOne)],
    measure('Bias', 'bias'),
    measure('SD', 'sd'),
    measure('RMSE', 'rmse'),
    measure('MAD', 'mad'),
  ];
  const notes = [ERRORS_NOTE, "The mean's is that of the bias. MAD is the mean absolute error about the true value."];
  return tableOf(run, subject, rowsOf(run, which), figures, [notes.join(' ')]);
}

export function momentsTable(run: StudyRun, which: StudyRows): TableDescription {
  const quantile = (level: number): Figure => [
    level === 0.5 ? 'Median' : formatPercent(level),
    ({ statistics }) => numberCell(statistics.quantiles[QUANTILE_LEVELS.indexOf(level)], formatNearOne),
  ];
  const figures: Figure[] = [
    ...[0.05, 0.5, 0.95].map(quantile),
    measure('Skewness', 'skewness', moment),
    measure('Kurtosis', 'kurtosis', moment),
    ['Jarque-Bera', ({ statistics }) => numberCell(statistics.jarqueBera, moment)],
    [
      'p',
      ({ statistics: { jarqueBeraPValue: p } }) =>
        numberCell(p, formatPValue, p !== null && p < 0.05 ? 'concern' : undefined),
    ],
  ];
  const note = `${ERRORS_NOTE} A normal has skewness 0 and kurtosis 3; a small p says that the estimates are not normal.`;
  return tableOf(run, 'Quantiles and moments', rowsOf(run, which), figures, [note]);
}

/** It has no rows if nothing was tested or met a bound. */
export function inferenceTable(run: StudyRun, which: StudyRows): TableDescription {
  const { level } = run.result.study;
  const rows = rowsOf(run, which).filter(({ statistics }) => statistics.tested > 0 || statistics.shareAtBound);
  const figures: Figure[] = [
    ['Tested', ({ statistics }) => numberCell(statistics.tested, formatCount)],
    measure('Coverage (%)', 'coverage', percentage),
    ['Null value', ({ statistics }) => numberCell(statistics.nullValue, formatNearOne)],
    measure('Rejected (%)', 'rejectionRate', percentage),
    measure('At a bound (%)', 'shareAtBound', percentage),
  ];
  const note =
    `${ERRORS_NOTE} Intervals are ${formatPercent(1 - level)} and z-tests two-sided at ${formatPercent(level)}, among ` +
    'the replications that have a standard error. Rejections are the size where the null value is true, and else the power.';
  return tableOf(run, 'Coverage and tests', rows, figures, [note]);
}

export function exclusionsTable({ result: { cells }, details: { plan } }: StudyRun): TableDescription {
  const reasons = REASON_NAMES.filter((reason) => cells.some(({ excluded }) => excluded[reason]));
  const kept = REASON_NAMES.filter((reason) => cells.some(({ flagged }) => flagged[reason]));
  const count = (value = 0): Cell => numberCell(value, formatCount, value ? undefined : 'muted');
  return {
    title: 'Replications used and left out',
    columns: [
      textColumn(seriesHeading(plan)),
      ...['T', 'Used', ...reasons.map((reason) => `Out: ${reason}`), ...kept.map((reason) => `Kept: ${reason}`)].map(
        numberColumn,
      ),
    ],
    rows: seriesOf(plan).flatMap(({ label, holds }) =>
      cells
        .filter(holds)
        .map(({ sampleSize, used, excluded, flagged }) => [
          textCell(label),
          ...[
            sampleSize,
            used,
            ...reasons.map((reason) => excluded[reason]),
            ...kept.map((reason) => flagged[reason]),
          ].map((value) => count(value)),
        ]),
    ),
    notes: [
      reasons.length ? 'One that is left out counts under its first reason.' : 'No replication is left out.',
      ...[...new Set([...reasons, ...kept])].map((reason) => `${reason}: ${REASONS[reason]}`),
    ],
  };
}

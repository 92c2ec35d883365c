import type { StudyRun } from '../../results/study';
import { FORECAST_PERIODS, levelsOf } from '../../study/measures';
import { REASON_NAMES, REASONS } from '../../study/rows';
import { QUANTILE_LEVELS, type Measures, type QuantityStatistics, type RejectionRates } from '../../study/statistics';
import { numberCell, type Cell, type TableDescription } from '../tables/table';
import { formatCount, formatFixed, formatLevel, formatNearOne, formatNumber, formatPValue } from '../text/format';
import { cellRows, cellTable, ERRORS_NOTE, rateCell, rejectionFigures, type CellRow, type Figure } from './cell-table';
import type { Standpoint } from './sweep';

/** The rows of a table: each of the quantities in each cell, or in those of one size or point. */
export interface StudyRows extends Partial<Standpoint> {
  quantities: string[];
}

type Row = CellRow & { statistics: QuantityStatistics };

const moment = (value: number): string => (Math.abs(value) < 1000 ? formatFixed(value) : formatNumber(value));

function rowsOf(run: StudyRun, which: StudyRows): Row[] {
  return which.quantities.flatMap((subject) =>
    cellRows(run, which, subject).map((row) => ({ ...row, subject, statistics: row.cell.statistics[subject] })),
  );
}

function measure(label: string, name: keyof Measures, format?: (value: number) => string): Figure<Row> {
  return [
    label,
    ({ statistics }) => {
      const [value, error] = [statistics[name], statistics.errors[name]];
      const cell = numberCell(value, format ?? ((each) => formatNumber(each, 3)));
      return value === null || error === null
        ? cell
        : { ...cell, aside: `(${format?.(error) ?? formatNumber(error, 2)})` };
    },
  ];
}

const share = (label: string, name: keyof Measures): Figure<Row> => [
  label,
  ({ statistics }) => rateCell({ rate: statistics[name], error: statistics.errors[name] }),
];

const quantile = (level: number): Figure<Row> => [
  level === 0.5 ? 'Median' : formatLevel(level),
  ({ statistics }) => numberCell(statistics.quantiles[QUANTILE_LEVELS.indexOf(level)], formatNearOne),
];

function tableOf(run: StudyRun, title: string, rows: Row[], figures: Figure<Row>[], notes: string[]): TableDescription {
  return cellTable(run, { title, heading: 'Quantity', rows, figures, notes });
}

export function accuracyTable(run: StudyRun, which: StudyRows, subject = 'Accuracy'): TableDescription {
  const figures: Figure<Row>[] = [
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
  const figures: Figure<Row>[] = [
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
  const levels = rows.every(({ statistics }) => statistics.rejectionRates) ? levelsOf(level) : [level];
  const ratesOf = ({ statistics: { rejectionRates, rejectionRate, errors } }: Row): RejectionRates =>
    rejectionRates ?? [{ level, rate: rejectionRate, error: errors.rejectionRate }];
  const figures: Figure<Row>[] = [
    ['Tested', ({ statistics }) => numberCell(statistics.tested, formatCount)],
    share('Coverage', 'coverage'),
    ['Null value', ({ statistics }) => numberCell(statistics.nullValue, formatNearOne)],
    ...rejectionFigures(levels, ratesOf),
    ...(rows.some(({ statistics }) => statistics.shareAtBound) ? [share('On a bound', 'shareAtBound')] : []),
  ];
  const note =
    `In percent: the coverage of ${formatLevel(1 - level)} intervals, and rejections by two-sided z-tests at each level, among ` +
    `the replications that have a standard error. Rejections are the size where the null value is true, and else the power. ${ERRORS_NOTE}`;
  return tableOf(run, 'Coverage and tests', rows, figures, [note]);
}

export function lossTable(run: StudyRun, which: StudyRows): TableDescription {
  const figures: Figure<Row>[] = [
    ['Used', ({ cell }) => numberCell(cell.used, formatCount)],
    measure('Mean', 'mean'),
    ...[0.05, 0.5, 0.95].map(quantile),
  ];
  const note =
    `The mean of v/f − ln(v/f) − 1 over the ${FORECAST_PERIODS} periods after each sample, for the true variance v and its one-step ` +
    `forecast f. A volatility that is 10% off loses about 0.02. ${ERRORS_NOTE}`;
  const heading = which.quantities.length > 1 ? 'Quantity' : undefined;
  return cellTable(run, { title: 'Forecast loss', heading, rows: rowsOf(run, which), figures, notes: [note] });
}

export function exclusionsTable(run: StudyRun): TableDescription {
  const { cells } = run.result;
  const reasons = REASON_NAMES.filter((reason) => cells.some(({ excluded }) => excluded[reason]));
  const kept = REASON_NAMES.filter((reason) => cells.some(({ flagged }) => flagged[reason]));
  const count = (value = 0): Cell => numberCell(value, formatCount, value ? undefined : 'muted');
  const figures: Figure<CellRow>[] = [
    ['Used', ({ cell }) => count(cell.used)],
    ...reasons.map((reason): Figure<CellRow> => [`Out: ${reason}`, ({ cell }) => count(cell.excluded[reason])]),
    ...kept.map((reason): Figure<CellRow> => [`Kept: ${reason}`, ({ cell }) => count(cell.flagged[reason])]),
  ];
  const notes = [
    reasons.length ? 'One that is left out counts under its first reason.' : 'No replication is left out.',
    ...[...new Set([...reasons, ...kept])].map((reason) => `${reason}: ${REASONS[reason]}`),
  ];
  // A grid has too many cells to list those of which there is nothing to say.
  const rows = cellRows(run, {}).filter(
    ({ cell }) => !cell.point || Object.keys({ ...cell.excluded, ...cell.flagged }).length > 0,
  );
  if (rows.length < cells.length) notes.push('Every other cell uses all its replications.');
  return cellTable(run, { title: 'Replications used and left out', rows, figures, notes });
}

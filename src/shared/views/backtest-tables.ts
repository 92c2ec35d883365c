import type { BacktestRun } from '../records';
import { isViolation, type BacktestComparison, type BacktestResult, type TrafficLight } from '../results/backtest';
import type { TestResult } from '../results/common';
import { formatEstimate } from './fit-tables';
import { counted, formatCount, formatDate, formatFixed, formatLevel, formatNumber, formatPValue } from './format';
import { countedPeriods, formatConfidence, METHOD_LABELS, optionalReturnCell, unitRemark } from './risk-wording';
import { figuresTable, numberCell, numberColumn, proseColumn, textCell, textColumn } from './table';
import type { Cell, TableDescription } from './table';
import { testsTable } from './test-table';

const MOST_FAILURES_LISTED = 25;
const MOST_PARAMETERS_LISTED = 40;
const MOST_YEARS_LISTED = 40;

const countCell = (count: number, isConcern = false): Cell =>
  numberCell(count, formatCount, isConcern ? 'concern' : undefined);
const percentCell = (share: number): Cell => numberCell(100 * share, (percent) => `${formatFixed(percent)}%`);

export function backtestDesign({ level, method, window, windowKind, refitEvery, data }: BacktestResult): string {
  const size =
    windowKind === 'rolling'
      ? `a rolling window of ${formatCount(window)}`
      : `a window that expands from ${formatCount(window)}`;
  const interval = countedPeriods(refitEvery, data).replace(/^1 /, '');
  return `One-period ${formatConfidence(level)} value at risk, ${METHOD_LABELS[method]}, refitted every ${interval} on ${size} returns.`;
}

function testsOf({ kupiec, independence, christoffersen, dynamicQuantile, shortfall }: BacktestResult): TestResult[] {
  return [kupiec, independence, christoffersen, dynamicQuantile, shortfall];
}

export function backtestVerdict(result: BacktestResult): { sentence: string; isConcern: boolean } {
  const made = testsOf(result).filter(({ pValue }) => pValue !== null);
  const rejections = made.filter(({ verdict }) => verdict === 'concern').length;
  const { latest, whole } = result.trafficLight;
  const light =
    latest.forecasts < whole.forecasts
      ? `${latest.zone} over the last ${latest.forecasts} forecasts, and ${whole.zone} over all`
      : whole.zone;
  const outcome = rejections
    ? `${rejections} of ${made.length} tests reject${rejections === 1 ? 's' : ''}`
    : `None of ${made.length} tests rejects`;
  return {
    sentence: `${outcome} the model at the 5% level. Basel's traffic light is ${light}.`,
    isConcern: rejections > 0 || latest.zone !== 'green' || whole.zone !== 'green',
  };
}

export function backtestSummaryTable(result: BacktestResult): TableDescription {
  const { forecasts, violations, expectedViolations, level, refits, skipped, data } = result;
  return figuresTable(
    'Summary',
    [
      ['Forecasts', countCell(forecasts), skipped ? `${formatCount(skipped)} more missing` : ''],
      [
        'Violations',
        countCell(violations, result.kupiec.verdict === 'concern'),
        `${formatFixed(expectedViolations, 1)} expected`,
      ],
      ['Violation rate', percentCell(violations / forecasts), `${formatLevel(level)} expected`],
      ['Mean loss', optionalReturnCell(result.meanViolationLoss, data), 'on violations'],
      ['Mean ES', optionalReturnCell(result.meanViolationShortfall, data), 'forecast for them'],
      ['QLIKE', numberCell(result.qlike, (loss) => formatFixed(loss, 4)), 'lower is better'],
      ['Refits', countCell(refits.total), refits.atBound ? `${formatCount(refits.atBound)} at a bound` : ''],
      ['Failed refits', countCell(refits.failed.length, refits.failed.length > 0)],
    ],
    [`A violation is a loss larger than the value at risk. Losses are log returns${unitRemark(data)}.`],
  );
}

export function backtestTestsTable(result: BacktestResult): TableDescription {
  return testsTable('Tests of the forecasts', testsOf(result));
}

export function trafficLightTable({ trafficLight: { latest, whole } }: BacktestResult): TableDescription {
  const row = (
    span: string,
    { forecasts, violations, cumulativeProbability, zone, plusFactor }: TrafficLight,
  ): Cell[] => [
    textCell(`${span} ${counted(forecasts, 'forecast')}`),
    textCell(zone, zone === 'green' ? 'fine' : 'concern'),
    countCell(violations),
    numberCell(100 * cumulativeProbability, (percent) => `${formatFixed(percent, 3)}%`),
    numberCell(plusFactor, formatFixed),
  ];
  return {
    title: 'Basel traffic light',
    columns: [...['Span', 'Zone'].map(textColumn), ...['Violations', 'Probability', 'Plus factor'].map(numberColumn)],
    rows: [...(latest.forecasts < whole.forecasts ? [row('Last', latest)] : []), row('All', whole)],
    notes: [
      'The probability is that of no more violations from a correct model: yellow from 95%, red from 99.99%.',
      'Basel defines the plus factor for 250 days at 99% confidence only.',
    ],
  };
}

/** It has no rows without dates, or within one year. */
export function violationsByYearTable({ data, result, details }: BacktestRun): TableDescription {
  const dates = data.series[0].dates?.slice(-result.n);
  const years = Map.groupBy(
    dates ? details.times.keys() : [],
    (index) => dates?.[details.times[index]].slice(0, 4) ?? '',
  );
  const rows = [...years].map(([year, indices]) => {
    const violations = indices.filter((index) => isViolation(details, index)).length;
    const worst = indices.reduce((most, index) => Math.max(most, -details.returns[index]), -Infinity);
    return [
      textCell(year),
      countCell(indices.length),
      countCell(violations),
      numberCell(indices.length * result.level, (expected) => formatFixed(expected, 1)),
      optionalReturnCell(worst, data),
    ];
  });
  return {
    title: 'Violations by year',
    columns: [textColumn('Year'), ...['Forecasts', 'Violations', 'Expected', 'Largest loss'].map(numberColumn)],
    rows: rows.length > 1 ? rows.slice(-MOST_YEARS_LISTED) : [],
    notes: rows.length > MOST_YEARS_LISTED ? [`The last ${MOST_YEARS_LISTED} years are listed.`] : [],
  };
}

const shortenedNotes = (count: number, most: number): string[] =>
  count > most ? [`The first ${most} of ${formatCount(count)} are listed; the JSON has them all.`] : [];

export function failedRefitsTable({ refits: { failed } }: BacktestResult): TableDescription {
  return {
    title: 'Failed refits',
    columns: [...['For forecasts from', 'In its place'].map(textColumn), proseColumn('Reason')],
    rows: failed
      .slice(0, MOST_FAILURES_LISTED)
      .map(({ observation, date, carriedOver, reason }) => [
        textCell(date ? formatDate(date) : `return ${formatCount(observation)}`),
        textCell(carriedOver ? 'last good estimates' : 'no forecasts'),
        textCell(reason, 'concern'),
      ]),
    notes: shortenedNotes(failed.length, MOST_FAILURES_LISTED),
  };
}

export function refitEstimatesTable({ refits: { parameters }, recipe }: BacktestResult): TableDescription {
  return {
    title: 'Estimates across the refits',
    columns: [textColumn('Parameter'), ...['First', 'Lowest', 'Highest', 'Last'].map(numberColumn)],
    rows: parameters
      .slice(0, MOST_PARAMETERS_LISTED)
      .map(({ series, name, first, lowest, highest, last }) => [
        { text: name, ...(recipe.correlation && { aside: `(${series ?? 'DCC'})` }) },
        ...[first, lowest, highest, last].map((value) => numberCell(value, formatEstimate)),
      ]),
    notes: shortenedNotes(parameters.length, MOST_PARAMETERS_LISTED),
  };
}

export function backtestComparisonTable({
  runs,
  forecasts,
  qlike,
  quantileLoss,
}: BacktestComparison): TableDescription {
  return {
    title: 'Diebold-Mariano tests',
    columns: [
      textColumn('Mean loss'),
      ...[...runs.map(({ id }) => `Run ${id}`), 'Statistic', 'p-value'].map(numberColumn),
      proseColumn('What it means'),
    ],
    rows: [qlike, ...(quantileLoss ? [quantileLoss] : [])].map(({ label, means, test }) => [
      textCell(label[0].toUpperCase() + label.slice(1)),
      ...means.map((mean, which) =>
        numberCell(mean, (loss) => formatNumber(loss, 5), mean < means[1 - which] ? 'best' : undefined),
      ),
      numberCell(test.statistic, formatFixed),
      numberCell(test.pValue, formatPValue),
      textCell(test.meaning),
    ]),
    notes: [
      ...runs.map(({ id, name }) => `Run ${id} is "${name}".`),
      `Over the ${counted(forecasts, 'period')} that both forecast. Lower is better.`,
      `QLIKE scores the variance, and the quantile loss the value at risk${quantileLoss ? '' : ', which needs runs at one level'}.`,
    ],
  };
}

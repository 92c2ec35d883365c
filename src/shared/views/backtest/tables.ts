import type { BacktestRun } from '../../records';
import {
  isViolation,
  type BacktestComparison,
  type BacktestResult,
  type BacktestScores,
  type TrafficLight,
} from '../../results/backtest';
import type { TestResult } from '../../results/common';
import { formatEstimate } from '../fit/tables';
import { testsTable } from '../fit/test-table';
import { alignedReturnCells, formatConfidence, optionalReturnCell, unitRemark } from '../forecast/risk-wording';
import {
  figuresTable,
  numberCell,
  numberColumn,
  proseColumn,
  textCell,
  textColumn,
  type Cell,
  type TableDescription,
} from '../tables/table';
import { counted, formatCount, formatDate, formatFixed, formatLevel, formatNumber, formatPValue } from '../text/format';
import { returnName } from '../text/units';

const MOST_FAILURES_LISTED = 25;
const MOST_PARAMETERS_LISTED = 40;
const MOST_YEARS_LISTED = 40;

const countCell = (count: number, isConcern = false): Cell =>
  numberCell(count, formatCount, isConcern ? 'concern' : undefined);
const percentCell = (share: number): Cell => numberCell(100 * share, (percent) => `${formatFixed(percent, 3)}%`);

export function testsOf({
  kupiec,
  independence,
  christoffersen,
  dynamicQuantile,
  shortfall,
  qlike,
}: BacktestScores): TestResult[] {
  return [kupiec, independence, christoffersen, dynamicQuantile, ...(qlike === null ? [] : [shortfall])];
}

export const ZONE_TONES = { green: 'fine', yellow: 'concern', red: 'danger' } as const;

/** It has no rows for a backtest at one level. */
export function levelsTable({ levels = [] }: BacktestResult): TableDescription {
  const pValue = ({ pValue: value, verdict }: TestResult): Cell =>
    numberCell(value, formatPValue, verdict === 'concern' ? verdict : undefined);
  return {
    title: 'By level',
    columns: [
      textColumn('Confidence'),
      ...['Violations', 'Expected', 'Kupiec', 'Independence', 'Dynamic quantile', 'Shortfall'].map(numberColumn),
      textColumn('Zone'),
    ],
    rows: (levels.length > 1 ? levels : []).map(
      ({ level, violations, expectedViolations, trafficLight: { whole }, ...tests }) => [
        textCell(formatConfidence(level)),
        countCell(violations),
        numberCell(expectedViolations, (expected) => formatFixed(expected, 1)),
        ...[tests.kupiec, tests.independence, tests.dynamicQuantile, tests.shortfall].map(pValue),
        textCell(whole.zone, ZONE_TONES[whole.zone]),
      ],
    ),
    notes: [
      `Each test's figure is its p-value, and the zone is over all the forecasts. The tables below are at ${formatConfidence(levels[0]?.level ?? 0)}.`,
    ],
  };
}

export function backtestSummaryTable(result: BacktestResult): TableDescription {
  const { forecasts, violations, expectedViolations, level, refits, skipped, data } = result;
  const lossCell = alignedReturnCells(result.meanViolationLoss ?? 0, data);
  const ofModel: [string, Cell, string?][] = [
    ['Mean ES', lossCell(result.meanViolationShortfall), 'forecast for them'],
    ['QLIKE', numberCell(result.qlike, (loss) => formatFixed(loss, 3)), 'lower is better'],
    ['Refits', countCell(refits.total), refits.atBound ? `${formatCount(refits.atBound)} at a bound` : ''],
    ['Failed refits', countCell(refits.failed.length, refits.failed.length > 0)],
  ];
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
      ['Mean loss', lossCell(result.meanViolationLoss), 'on violations'],
      ...(result.recipe ? ofModel : []),
    ],
    [
      `A violation is a loss larger than the value at risk. Losses are ${returnName(data).toLowerCase()}s${unitRemark(data)}.`,
    ],
  );
}

export function backtestTestsTable(result: BacktestResult): TableDescription {
  const overlap =
    'The forecasts overlap, so their violations come in runs. The tests and the traffic light allow for that, and compare forecasts a whole horizon apart.';
  return {
    ...testsTable('Tests of the forecasts', testsOf(result)),
    notes: (result.horizon ?? 1) > 1 ? [overlap] : [],
  };
}

export function trafficLightTable({ trafficLight: { latest, whole } }: BacktestResult): TableDescription {
  const row = (
    span: string,
    { forecasts, violations, cumulativeProbability, zone, plusFactor }: TrafficLight,
  ): Cell[] => [
    textCell(`${span} ${counted(forecasts, 'forecast')}`),
    textCell(zone, ZONE_TONES[zone]),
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
      'Basel defines the plus factor for 250 one-day forecasts at 99% confidence only.',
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
        { text: name, ...(recipe?.correlation && { aside: `(${series ?? 'DCC'})` }) },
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
    rows: [qlike, quantileLoss]
      .filter((loss) => loss !== null)
      .map(({ label, means, test }) => [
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

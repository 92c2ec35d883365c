import type { TestResult } from '../../results/common';
import type { UnitRootTests } from '../../results/exploration';
import { numberCell, numberColumn, proseColumn, textCell, textColumn, type TableDescription } from '../tables/table';
import { formatCount, formatFixed, formatNumber, formatPValue } from '../text/format';

function formatStatistic(value: number): string {
  return Math.abs(value) >= 1 && Math.abs(value) < 1e9 ? formatFixed(value) : formatNumber(value, 3);
}

/** Any tests, each with its sentence. Lags and degrees of freedom have a column only where some test has them. */
export function testsTable(title: string, tests: TestResult[]): TableDescription {
  const counts = (
    [
      ['lags', 'Lags'],
      ['degreesOfFreedom', 'df'],
    ] as const
  ).filter(([key]) => tests.some((test) => test[key] !== null));
  return {
    title,
    columns: [
      textColumn('Test'),
      ...counts.map(([, label]) => numberColumn(label)),
      numberColumn('Statistic'),
      numberColumn('p-value'),
      proseColumn('What it means'),
    ],
    rows: tests.map((test) => [
      textCell(test.label),
      ...counts.map(([key]) => numberCell(test[key], formatCount)),
      numberCell(test.statistic, formatStatistic),
      numberCell(test.pValue, formatPValue),
      textCell(test.meaning, test.verdict === 'neutral' ? undefined : test.verdict),
    ]),
    notes: [],
  };
}

export function unitRootTable(of: 'log-prices' | 'returns', { adf, pp, kpss }: UnitRootTests): TableDescription {
  return testsTable(`Unit-root tests on ${of.replace('-', ' ')}`, [adf, pp, kpss]);
}

import type { BacktestRun, ForecastRun, RankingRun } from '@shared/records';
import { isViolation } from '@shared/results/backtest';
import type { Fan } from '@shared/results/forecast';
import { levelsOf } from '@shared/risk/backtest-levels';
import type { DataColumn } from './table';

const rootOf = (variance: number | null): number | null => (variance === null ? null : Math.sqrt(variance));

function fanColumns(name: string, { probabilities, values }: Fan): DataColumn[] {
  return probabilities.map((probability, at) => ({ name: `${name}.quantile${probability}`, values: values[at] }));
}

/** A row for each period ahead. A risk figure's name holds its level, and says that it is of the sum of the returns. */
export function forecastColumns({ result }: ForecastRun): DataColumn[] {
  const { dates, mean, variance, levels } = result;
  const bounded = [
    { name: 'boundedVariance', values: result.boundedVariance },
    { name: 'boundedVolatility', values: result.boundedVariance?.map(rootOf) },
    { name: 'boundedCumulativeVariance', values: result.boundedCumulativeVariance },
    { name: `boundedCumulativeShortfall${levels[0]}`, values: result.boundedShortfall },
  ];
  return [
    ...(dates ? [{ name: 'date', values: dates }] : []),
    { name: 'periodsAhead', values: mean.map((_, step) => step + 1) },
    { name: 'mean', values: mean },
    { name: 'variance', values: variance },
    { name: 'volatility', values: variance.map(rootOf) },
    { name: 'cumulativeMean', values: result.cumulativeMean },
    { name: 'cumulativeVariance', values: result.cumulativeVariance },
    { name: `cumulativeValueAtRisk${levels[0]}`, values: result.valueAtRisk },
    { name: `cumulativeExpectedShortfall${levels[0]}`, values: result.expectedShortfall },
    ...fanColumns('volatility', result.volatilityFan),
    ...fanColumns('cumulativeReturn', result.returnFan),
    ...(variance.includes(null) ? bounded.flatMap(({ name, values }) => (values ? { name, values } : [])) : []),
  ];
}

const atTimes = (time: DataColumn, times: number[]): DataColumn => ({
  name: time.name,
  values: times.map((at) => time.values[at]),
});

/** A row for each forecast. `time` has one for each of the run's observations. */
export function backtestColumns(run: BacktestRun, time: DataColumn): DataColumn[] {
  const { times, returns, mean, volatility } = run.details;
  return [
    atTimes(time, times),
    { name: 'return', values: returns },
    { name: 'mean', values: mean },
    { name: 'volatility', values: volatility },
    ...levelsOf(run).flatMap(({ scores: { level }, details }, index) => [
      { name: `valueAtRisk${level}`, values: details.valueAtRisk },
      { name: `expectedShortfall${level}`, values: details.expectedShortfall },
      { name: `violation${index ? level : ''}`, values: times.map((_, at) => Number(isViolation(details, at))) },
    ]),
  ].filter(({ values }) => values.length > 0);
}

export function rankingColumns({ result, details }: RankingRun, time: DataColumn): DataColumn[] {
  return [
    atTimes(time, details.times),
    ...details.losses.map((values, place) => ({ name: `qlike: ${result.models[place].title}`, values })),
  ];
}

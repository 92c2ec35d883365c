import type { BacktestRun, ForecastRun } from '@shared/records';
import { isViolation } from '@shared/results/backtest';
import type { Fan } from '@shared/results/forecast';
import type { DataColumn } from './table';

const rootOf = (variance: number | null): number | null => (variance === null ? null : Math.sqrt(variance));

function fanColumns(name: string, { probabilities, values }: Fan): DataColumn[] {
  return probabilities.map((probability, at) => ({ name: `${name}.quantile${probability}`, values: values[at] }));
}

/** A row for each period ahead. A risk figure's name holds its level, and says that it is of the sum of the returns. */
export function forecastColumns({ result }: ForecastRun): DataColumn[] {
  const { dates, mean, variance, levels } = result;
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
  ];
}

/** A row for each forecast. `time` has one for each of the run's observations. */
export function backtestColumns({ result: { level }, details }: BacktestRun, time: DataColumn): DataColumn[] {
  return [
    { name: time.name, values: details.times.map((at) => time.values[at]) },
    { name: 'return', values: details.returns },
    { name: 'mean', values: details.mean },
    { name: 'volatility', values: details.volatility },
    { name: `valueAtRisk${level}`, values: details.valueAtRisk },
    { name: `expectedShortfall${level}`, values: details.expectedShortfall },
    { name: 'violation', values: details.times.map((_, at) => Number(isViolation(details, at))) },
  ];
}

import { Refusal } from '@shared/errors';
import type { Series } from '@shared/import';
import type { CorrelationRun, FitRun, Run } from '@shared/records';
import { assetRun } from '@shared/views/correlation/asset-run';
import { batchColumns } from './batch';
import { backtestColumns, forecastColumns, rankingColumns } from './risk';
import type { DataColumn } from './table';

/** The dates of the last `count` returns, or their numbers from 1, as the charts count them. */
function timeColumn({ dates, returns }: Series, count: number): DataColumn {
  if (dates) return { name: 'date', values: dates.slice(-count) };
  return { name: 'observation', values: Array.from({ length: count }, (_, t) => returns.length - count + t + 1) };
}

function fitColumns({ data, details: { volatility, standardisedResiduals } }: FitRun): DataColumn[] {
  return [
    { name: 'return', values: data.series[0].returns.slice(-volatility.length) },
    { name: 'residual', values: volatility.map((sigma, t) => sigma * standardisedResiduals[t]) },
    { name: 'volatility', values: volatility },
    { name: 'standardisedResidual', values: standardisedResiduals },
  ];
}

function assetColumns(run: CorrelationRun): DataColumn[] {
  return run.data.series.flatMap((series, index) =>
    fitColumns(assetRun(run, index)).map(({ name, values }) => ({ name: `${name}: ${series.name}`, values })),
  );
}

function seriesOf(run: Run): DataColumn[] {
  switch (run.kind) {
    case 'fit':
      return [timeColumn(run.data.series[0], run.result.n), ...fitColumns(run)];
    case 'correlation':
      return [timeColumn(run.data.series[0], run.result.n), ...assetColumns(run)];
    case 'forecast':
      return forecastColumns(run);
    case 'backtest':
      return backtestColumns(run, timeColumn(run.data.series[0], run.result.n));
    case 'ranking':
      return rankingColumns(run, timeColumn(run.data.series[0], run.result.n));
    case 'batch':
      return batchColumns(run);
    default:
      throw new Refusal(
        `Run ${run.id} is a ${run.kind}, which has no series to export. Its report has all its figures.`,
      );
  }
}

/** A plain table has no place for a warning, so the rows of a run that did not converge each say so. */
export function dataColumns(run: Run): DataColumn[] {
  const columns = seriesOf(run);
  if (run.status !== 'not-converged') return columns;
  return [...columns, { name: 'runStatus', values: columns[0].values.map(() => run.status) }];
}

import type { BatchRun } from '@shared/records';
import { breachesOf, type BatchRow } from '@shared/results/batch';
import { changeOf } from '@shared/views/batch/tables';
import type { DataColumn, DataRow } from './table';

export function batchColumns({ result: { rows, level, basis } }: BatchRun): DataColumn[] {
  const isTested = ({ update }: BatchRow): boolean => update?.change === 'refitted' && update.breaches !== null;
  const fields: Record<string, (row: BatchRow) => DataRow[number] | undefined> = {
    series: ({ name }) => name,
    file: ({ file }) => file,
    status: ({ status }) => status,
    from: ({ data }) => data?.from,
    to: ({ data }) => data?.to,
    n: ({ n }) => n,
    periodsPerYear: ({ data }) => data?.frequency.periodsPerYear,
    logLikelihood: ({ logLikelihood }) => logLikelihood,
    volatility: ({ volatility }) => volatility,
    change: changeOf,
    percentile: ({ outlook }) => outlook?.percentile,
    [`valueAtRisk${level}`]: ({ valueAtRisk }) => valueAtRisk,
    [`expectedShortfall${level}`]: ({ expectedShortfall }) => expectedShortfall,
    ...(basis !== null && { breaches: (row) => (isTested(row) ? breachesOf(row).length : null) }),
    warnings: ({ warnings }) => [...new Set(warnings.map(({ code }) => code))].join(' '),
    reason: ({ reason }) => reason,
  };
  return Object.entries(fields).map(([name, of]) => ({ name, values: rows.map((row) => of(row) ?? null) }));
}

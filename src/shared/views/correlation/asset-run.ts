import type { CorrelationRun, FitRun } from '../../records';

/** One asset of a CCC or DCC run, seen as a fit of its own. It keeps the run's id. */
export function assetRun({ result, details, data, ...record }: CorrelationRun, index: number): FitRun {
  const asset = result.assets[index];
  return {
    ...record,
    kind: 'fit',
    series: asset.data.series,
    status: asset.status,
    warningCount: asset.warnings.length,
    data: { ...data, series: [data.series[index]] },
    result: { ...asset, id: record.id, kind: 'fit' },
    details: details.assets[index],
  };
}

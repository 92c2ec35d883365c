import { filled } from '../numerics/vectors';
import type { Sample } from '../sample';
import type { RegressorValues } from '../simulation/asset';

/** The rows from `from` up to `to` are fitted, and those from `to` up to `until` are forecast. */
export interface Window {
  from: number;
  to: number;
  until: number;
}

export function regressorRows(
  { meanRegressors, varianceRegressors }: Sample,
  from: number,
  to: number,
): RegressorValues {
  const cut = (column: number[]): number[] => column.slice(from, to);
  return { meanRegressors: meanRegressors.map(cut), varianceRegressors: varianceRegressors.map(cut) };
}

export function rowsOf(sample: Sample, from: number, to: number): Sample {
  return {
    ...sample,
    ...regressorRows(sample, from, to),
    returns: filled(to - from, (row) => sample.returns[from + row]),
    ranges: sample.ranges?.slice(from, to),
    measure: sample.measure?.slice(from, to),
  };
}

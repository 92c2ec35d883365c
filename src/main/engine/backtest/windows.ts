import { filled } from '../numerics/vectors';
import type { Sample } from '../sample';

/** The rows from `from` up to `to` are fitted, and those from `to` up to `until` are forecast. */
export interface Window {
  from: number;
  to: number;
  until: number;
}

export function rowsOf({ returns, meanRegressors, varianceRegressors }: Sample, from: number, to: number): Sample {
  const cut = (column: ArrayLike<number>): number[] => filled(to - from, (row) => column[from + row]);
  return {
    returns: cut(returns),
    meanRegressors: meanRegressors.map(cut),
    varianceRegressors: varianceRegressors.map(cut),
  };
}

import type { Horizons } from '@main/engine/outlook/outlook';
import type { ImportedData } from '@shared/import';
import type { Warning } from '@shared/results/common';
import { spansAhead } from '@shared/results/outlook';
import { columnNames, type Regressors } from '../data/regressors';
import { regressorsAhead } from '../risk/periods-ahead';

/** How far an outlook of these data reaches, and what it must assume of the regressors. */
export function horizonsOf(data: ImportedData, regressors: Regressors): { horizons: Horizons; warnings: Warning[] } {
  const periods = spansAhead(data.frequency).map((span) => span.periods);
  if (columnNames(regressors).length === 0) {
    return { horizons: { periods, regressors: { meanRegressors: [], varianceRegressors: [] } }, warnings: [] };
  }
  const { ahead, warnings } = regressorsAhead(data, regressors, Math.max(...periods));
  return { horizons: { periods, regressors: ahead }, warnings };
}

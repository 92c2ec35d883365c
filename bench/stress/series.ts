// The returns and regressors of the stress test's windows.
import { readFileSync } from 'node:fs';
import { basename } from 'node:path';
import { weekdayOf } from '@main/api/data/calendar';
import { weekdayIndex } from '@main/api/data/regressors';
import type { Sample } from '@main/engine/sample';
import { importFiles } from '@main/import';
import type { Series } from '@shared/import';
import type { ModelSpec, Regressor } from '@shared/models/spec';

const SP500 = 'node_modules/vega-datasets/data/sp500-2000.csv';
const read = new Map<string, Series>();

export async function load(file = SP500): Promise<void> {
  if (!read.has(file))
    read.set(file, (await importFiles([{ name: basename(file), bytes: readFileSync(file) }], {})).series[0]);
}

export const lengthOf = (file = SP500): number => (read.get(file) as Series).returns.length;

/** `turbulence` is ln of a moving average of earlier |r|: like log volume, it is lasting, and far from 0. */
function columnOf({ returns, dates }: Series, { column }: Regressor): number[] {
  if (column !== 'turbulence') return (dates ?? []).map((date) => Number(weekdayOf(date) === weekdayIndex(column)));
  let level = 0.01;
  return returns.map((_, t) => Math.log((level = 0.98 * level + 0.02 * Math.abs(returns[t - 1] ?? level))));
}

export function sampleOf(file = SP500, model: ModelSpec, start: number, size: number): Sample {
  const series = read.get(file) as Series;
  const cut = (regressor: Regressor): number[] => columnOf(series, regressor).slice(start, start + size);
  return {
    returns: series.returns.slice(start, start + size),
    meanRegressors: model.meanRegressors.map(cut),
    varianceRegressors: model.varianceRegressors.map(cut),
  };
}

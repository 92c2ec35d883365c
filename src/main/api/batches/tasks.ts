import type { Sample } from '@main/engine';
import type { FittedSample, Horizons } from '@main/engine/outlook/outlook';
import { risksSince, watchSeries } from '@main/engine/outlook/watch';
import { readEach, type EachOptions, type Reading } from '@main/import/each-series';
import type { TaskTable } from '@main/jobs/serve-tasks';
import { toFailure } from '@shared/errors';
import type { ImportOptions, SourceFile } from '@shared/import';
import type { RowFindings } from '@shared/results/batch';
import type { Recipe } from '@shared/risk/requests';
import type { ProgressListener } from '@shared/transport/progress';

export interface WatchJob {
  sample: Sample;
  horizons: Horizons;
  /** The earlier batch's estimates, to be tested on the last `count` returns. */
  earlier?: Pick<FittedSample, 'parameters' | 'guarding'> & { count: number };
}

export type Watched = { risks: number[] | null } & ({ findings: RowFindings } | { reason: string });

const sameDates = (a: string[], b: string[]): boolean => a.length === b.length && a.every((date, t) => date === b[t]);

/** By file. Series that have the same dates share one list of them, which then crosses between threads once. */
async function readBatch(
  { files, options, each }: { files: SourceFile[]; options: ImportOptions; each: EachOptions },
  onProgress: ProgressListener,
): Promise<Reading[][]> {
  const byFile: Reading[][] = [];
  let lastDates: string[] = [];
  for (const file of files) {
    const readings: Reading[] = [];
    for await (const reading of readEach(file, options, each)) {
      readings.push(reading);
      const series = 'data' in reading && reading.data.series[0];
      if (series && series.dates)
        series.dates = lastDates = sameDates(series.dates, lastDates) ? lastDates : series.dates;
    }
    onProgress({ stage: 'Reading', done: byFile.push(readings), total: files.length });
  }
  return byFile;
}

function watchBatch(
  { jobs, recipe, level }: { jobs: WatchJob[]; recipe: Recipe; level: number },
  onProgress: ProgressListener,
): Watched[] {
  return jobs.map(({ sample, horizons, earlier }, done) => {
    onProgress({ stage: 'Fitting', done, total: jobs.length });
    let risks: number[] | null = null;
    try {
      if (earlier) risks = risksSince({ ...earlier, model: recipe.model, sample }, earlier.count, level);
      return { risks, findings: watchSeries(sample, recipe, level, horizons) };
    } catch (error) {
      // Even a fault of Vollab's own spoils only its row.
      const { kind, message } = toFailure(error);
      return { risks, reason: kind === 'internal' ? `Vollab itself failed on this series: ${message}` : message };
    }
  });
}

export const BATCH_TASKS = { readBatch, watchBatch } satisfies TaskTable;

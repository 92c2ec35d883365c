import { Refusal, toFailure } from '@shared/errors';
import type { ImportedData } from '@shared/import';
import { regressorsOf } from '@shared/models/auto';
import type { BatchResult, BatchRow } from '@shared/results/batch';
import type { Context } from '../context';
import { observe, type Observations } from '../data/observations';
import { horizonsOf } from '../fits/horizons';
import { together } from '../workers/together';
import { inGroups, type Entry } from './reading';
import type { Watched, WatchJob } from './tasks';

export type Settings = Pick<BatchResult, 'recipe' | 'level'>;

/** An entry, and for an update what to test the earlier estimates on. */
export type RowRequest = Entry & { earlier?: (observations: Observations) => WatchJob['earlier'] };

export interface MadeRow {
  row: BatchRow;
  snapshot: ImportedData | null;
  /** The earlier estimates' value at risk for each new return. */
  risks: number[] | null;
}

const NO_FIGURES = { logLikelihood: null, volatility: null, valueAtRisk: null, expectedShortfall: null };

function refused({ name, file, data }: Entry, reason: string): MadeRow {
  const row = { name, file, status: 'refused' as const, reason, n: null, data: null, ...NO_FIGURES, warnings: [] };
  return { row, snapshot: data, risks: null };
}

type Prepared = MadeRow | { job: WatchJob; finish: (watched: Watched) => MadeRow };

function prepared(request: RowRequest, { recipe }: Settings): Prepared {
  const { name, file, data, earlier } = request;
  if (!data) return refused(request, request.reason);
  const regressors = regressorsOf(recipe.model);
  try {
    const observations = observe({ data, origin: { type: 'files', files: [file] } }, regressors);
    const { sample, description, warnings } = observations;
    const { from, to, unit, frequency } = description;
    const extent = { n: sample.returns.length, data: { from, to, unit, frequency } };
    const { horizons, warnings: assumed } = horizonsOf(observations.data, regressors);
    const finish = ({ risks, ...watched }: Watched): MadeRow => {
      if ('reason' in watched)
        return { row: { ...refused(request, watched.reason).row, ...extent }, snapshot: data, risks };
      const { findings } = watched;
      const row = { name, file, ...extent, ...findings, warnings: [...findings.warnings, ...assumed, ...warnings] };
      return { row, snapshot: data, risks };
    };
    return { job: { sample, horizons, earlier: earlier?.(observations) }, finish };
  } catch (error) {
    if (error instanceof Refusal) return refused(request, toFailure(error).message);
    throw error;
  }
}

/** Fits and forecasts each series, across the workers. */
export async function makeRows(requests: RowRequest[], settings: Settings, context: Context): Promise<MadeRow[]> {
  if (requests.length === 0) return [];
  const work = async (group: RowRequest[], { pool, control }: Context): Promise<MadeRow[]> => {
    const all = group.map((request) => prepared(request, settings));
    const jobs = all.flatMap((each) => ('job' in each ? each.job : []));
    const watched = jobs.length > 0 ? await pool.run('watchBatch', { ...settings, jobs }, control) : [];
    let next = 0;
    return all.map((each) => ('job' in each ? each.finish(watched[next++]) : each));
  };
  const groups = inGroups(requests, context.pool.threads);
  return (await together(groups, context, work, 'Fitting each series', ({ length }) => length)).flat();
}

import { Refusal } from '@shared/errors';
import type { ImportOptions } from '@shared/import';
import type { Run } from '@shared/records';
import type { StoredBatch } from '@shared/results/batch';
import type { LoadedSource } from '../data/source';

/** How a batch's request records its files. */
export interface BatchOrigin extends Pick<LoadedSource['origin'], 'type' | 'id' | 'files'> {
  options: ImportOptions;
  allSeries: boolean;
  /** The batch that these files update. */
  updates?: number;
}

/** A run as it leaves the API. */
export function withoutSnapshots<Kept extends Run>(run: Kept): Kept {
  if (run.kind !== 'batch') return run;
  return Object.fromEntries(Object.entries(run).filter(([part]) => part !== 'details')) as Kept;
}

/** One series of a batch, as the source of another analysis. `run` is straight from the store. */
export function seriesOfBatch(run: Run, name: string | undefined): LoadedSource {
  const { id } = run;
  if (run.kind !== 'batch') {
    throw new Refusal(`Run ${id} is a ${run.kind}, and only a batch has series to choose from.`, 'series');
  }
  const { result, details } = run as StoredBatch;
  const at = result.rows.findIndex((row) => row.name === name);
  if (at < 0) {
    const cause = name === undefined ? `Run ${id} is a batch.` : `Run ${id} has no series "${name}".`;
    throw new Refusal(`${cause} Name one of its series, such as "${result.rows[0].name}".`, 'series');
  }
  const data = details.snapshots[at];
  if (!data) throw new Refusal(`"${name}" could not be read. ${result.rows[at].reason}`, 'series');
  return { data, origin: { type: 'run', id, series: name, files: data.sources } };
}

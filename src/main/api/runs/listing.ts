import type { Store } from '@main/store';
import { unlessRefused } from '@shared/errors';
import type { ListedRun } from '@shared/records';
import type { LoadedSource } from '../data/source';

/** Newest first. A run made from another's data has them from where that one had. */
export function listedRuns({ runs }: Store): ListedRun[] {
  const listed = new Map<number, ListedRun>();
  for (const run of runs.list().reverse()) {
    // A damaged run is still listed, so that it can be deleted.
    const { source } = (unlessRefused(() => runs.origin(run.id).request) ?? {}) as { source?: LoadedSource['origin'] };
    const {
      type,
      id,
      series,
      files = [],
    } = run.kind === 'study' ? ({} as Partial<LoadedSource['origin']>) : (source ?? {});
    let from: ListedRun['from'] = null;
    if (id !== undefined && type === 'dataset') from = { type, id };
    else if (id !== undefined) from = series === undefined ? (listed.get(id)?.from ?? null) : { type: 'batch', id };
    listed.set(run.id, { ...run, files, from });
  }
  return [...listed.values()].reverse();
}

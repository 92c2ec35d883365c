import type { Store } from '@main/store';
import { unlessRefused } from '@shared/errors';
import type { ListedRun } from '@shared/records';
import type { BatchOrigin } from '../batches/stored';
import type { LoadedSource } from '../data/source';

type Origin = Partial<LoadedSource['origin'] & Pick<BatchOrigin, 'updates'>>;

/** Newest first. A run made from another's data has them from where that one had. */
export function listedRuns({ runs }: Store): ListedRun[] {
  const listed = new Map<number, ListedRun>();
  const ofBatch = (id: number): ListedRun['from'] => listed.get(id)?.from ?? { type: 'batch', id };
  const fromOf = (kind: ListedRun['kind'], { type, id, series, updates }: Origin): ListedRun['from'] => {
    if (kind === 'batch') return updates === undefined ? null : ofBatch(updates);
    if (id === undefined) return null;
    if (type === 'dataset') return { type, id };
    return series === undefined ? (listed.get(id)?.from ?? null) : ofBatch(id);
  };
  for (const run of runs.list().reverse()) {
    // A damaged run is still listed, so that it can be deleted.
    const request = run.kind === 'study' ? null : unlessRefused(() => runs.origin(run.id).request);
    const origin = (request as { source?: Origin } | null)?.source ?? {};
    listed.set(run.id, { ...run, files: origin.files ?? [], from: fromOf(run.kind, origin) });
  }
  return [...listed.values()].reverse();
}

import type { NewRun } from '@main/store';
import type { Run } from '@shared/records';
import type { DataSource } from '@shared/requests';
import type { Context } from './context';
import { VERSION } from './installation';
import type { Observations } from './observations';
import { onlySeries } from './source';

type Findings = Pick<NewRun, 'name' | 'status' | 'warningCount' | 'result' | 'details'>;

/** Keeps a run. Its request names its files and the options that read them; the snapshot stands for their bytes. */
export function recordRun<Kind extends Run['kind']>(
  kind: Kind,
  request: { source: DataSource },
  { data, origin }: Observations,
  findings: Findings,
  { store, control }: Context,
): Extract<Run, { kind: Kind }> {
  control.signal.throwIfAborted();
  const series = onlySeries(data).name;
  const run = { ...findings, kind, series, version: VERSION, seed: null, data };
  return store.runs.add({ ...run, request: { ...request, source: origin } }) as Extract<Run, { kind: Kind }>;
}

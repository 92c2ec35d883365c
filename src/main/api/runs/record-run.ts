import type { Bulk, NewRun } from '@main/store';
import type { DataRun } from '@shared/records';
import type { DataSource } from '@shared/requests';
import type { Context } from '../context';
import type { Observations } from '../data/observations';
import { VERSION } from '../installation';

type Findings = Pick<NewRun, 'name' | 'status' | 'warningCount' | 'result' | 'details'> & Partial<Pick<NewRun, 'seed'>>;

/** Keeps a run. Its request names its files and the options that read them; the snapshot stands for their bytes. */
export async function recordRun<Kind extends DataRun['kind']>(
  kind: Kind,
  request: { source: DataSource },
  { data, origin, description }: Pick<Observations, 'data' | 'origin' | 'description'>,
  findings: Findings,
  { store, control }: Context,
  bulk?: Bulk,
): Promise<Extract<DataRun, { kind: Kind }>> {
  control.signal.throwIfAborted();
  const run = { seed: null, ...findings, kind, series: description.series, version: VERSION, data };
  const kept = await store.whenFree(() => store.runs.add({ ...run, request: { ...request, source: origin } }, bulk));
  return kept as Extract<DataRun, { kind: Kind }>;
}

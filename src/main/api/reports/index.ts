import { dirname, join } from 'node:path';
import { isDeepStrictEqual } from 'node:util';
import type { ExportJob, ExportTarget } from '@main/reports';
import type { PackedTable } from '@main/reports/data/packed';
import { Refusal } from '@shared/errors';
import type { DataFormat, ExportedFile } from '@shared/operations/reports';
import type { Run } from '@shared/records';
import type { StudyRun } from '@shared/results/study';
import type { Exclusions } from '@shared/study/schema';
import { withoutSnapshots } from '../batches/stored';
import type { Context, UseCases } from '../context';
import { replicationTable } from '../studies';
import { listPresets } from '../studies/planning';
import { summarised } from '../studies/summarise';

async function replicationsOf({ id, result }: StudyRun, format: DataFormat, context: Context): Promise<PackedTable> {
  if (result.completed === 0) throw new Refusal(`Study ${id} has no replications yet. Resume it first.`);
  const { refuseTooLarge } = await import('@main/reports/data/table');
  const { packTable } = await import('@main/reports/data/packed');
  const table = await replicationTable(id, context);
  refuseTooLarge(table.rowCount, table.columns.length, format);
  return packTable(table.columns, table.rows(), context.control.signal);
}

/** Otherwise the file would have other figures than the screen that it was asked from. */
function refuseOtherRules(run: Run, viewed: Exclusions | undefined): void {
  if (run.kind !== 'study' || !viewed || isDeepStrictEqual(viewed, run.result.study.exclusions)) return;
  throw new Refusal(
    `The figures shown follow other exclusion rules than run ${run.id} has. Keep them as a new run, and export that.`,
  );
}

const fontFolder = ({ installation }: Context): string => join(dirname(installation.worker), 'fonts');

/** An unfinished study is stored without its statistics. */
async function partOf(stored: Run, context: Context): Promise<Pick<ExportJob, 'run' | 'request'>> {
  const isPartial = stored.kind === 'study' && stored.status === 'unfinished';
  const run = isPartial ? await summarised(stored, context) : withoutSnapshots(stored);
  return { run, request: context.store.runs.origin(run.id).request };
}

async function exportRun(
  { id, exclusions }: { id: number; exclusions?: Exclusions },
  target: ExportTarget,
  context: Context,
): Promise<ExportedFile> {
  const { store, pool, control } = context;
  const stored = store.runs.get(id);
  refuseOtherRules(stored, exclusions);
  control.onProgress({ stage: `Writing the ${target.content}`, done: 0, total: 1 });
  const isStudy = stored.kind === 'study';
  const job = {
    ...(await partOf(stored, context)),
    target,
    presets: isStudy ? await listPresets(context) : [],
    replications: isStudy && target.content === 'data' ? await replicationsOf(stored, target.format, context) : null,
    fontFolder: fontFolder(context),
  };
  return pool.run('exportRun', job, control);
}

export const reportUseCases = {
  report: ({ format, ...run }, context) => exportRun(run, { content: 'report', format }, context),
  exportData: ({ format, ...run }, context) => exportRun(run, { content: 'data', format }, context),

  async combinedReport({ ids, ...rest }, context) {
    const { store, pool, control } = context;
    const runs = [...new Set(ids)].map((id) => store.runs.get(id));
    control.onProgress({ stage: 'Writing the report', done: 0, total: 1 });
    const parts = await Promise.all(runs.map((run) => partOf(run, context)));
    const presets = runs.some(({ kind }) => kind === 'study') ? await listPresets(context) : [];
    return pool.run('exportCombined', { ...rest, parts, presets, fontFolder: fontFolder(context) }, control);
  },
} satisfies Partial<UseCases>;

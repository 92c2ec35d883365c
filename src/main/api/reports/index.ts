import { dirname, join } from 'node:path';
import type { ExportTarget } from '@main/reports';
import type { PackedTable } from '@main/reports/data/packed';
import { Refusal } from '@shared/errors';
import type { DataFormat, ExportedFile } from '@shared/operations/reports';
import type { StudyRun } from '@shared/results/study';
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

async function exportRun(id: number, target: ExportTarget, context: Context): Promise<ExportedFile> {
  const { store, pool, installation, control } = context;
  const stored = store.runs.get(id);
  control.onProgress({ stage: `Writing the ${target.content}`, done: 0, total: 1 });
  const isStudy = stored.kind === 'study';
  const job = {
    // An unfinished study is stored without its statistics.
    run: isStudy && stored.status === 'unfinished' ? await summarised(stored, context) : stored,
    request: store.runs.origin(id).request,
    target,
    presets: isStudy ? await listPresets(context) : [],
    replications: isStudy && target.content === 'data' ? await replicationsOf(stored, target.format, context) : null,
    fontFolder: join(dirname(installation.worker), 'fonts'),
  };
  return pool.run('exportRun', job, control);
}

export const reportUseCases = {
  report: ({ id, format }, context) => exportRun(id, { content: 'report', format }, context),
  exportData: ({ id, format }, context) => exportRun(id, { content: 'data', format }, context),
} satisfies Partial<UseCases>;

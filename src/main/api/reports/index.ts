import { dirname, join } from 'node:path';
import type { ExportTarget } from '@main/reports';
import type { ExportedFile } from '@shared/operations/reports';
import type { Context, UseCases } from '../context';

function exportRun(
  id: number,
  target: ExportTarget,
  { store, pool, installation, control }: Context,
): Promise<ExportedFile> {
  const run = store.runs.get(id);
  const { request } = store.runs.origin(id);
  const fontFolder = join(dirname(installation.worker), 'fonts');
  control.onProgress({ stage: `Writing the ${target.content}`, done: 0, total: 1 });
  return pool.run('exportRun', { run, request, target, fontFolder }, control);
}

export const reportUseCases = {
  report: ({ id, format }, context) => exportRun(id, { content: 'report', format }, context),
  exportData: ({ id, format }, context) => exportRun(id, { content: 'data', format }, context),
} satisfies Partial<UseCases>;

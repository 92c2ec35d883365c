import { readFile } from 'node:fs/promises';
import { basename } from 'node:path';
import { VollabError } from '@shared/errors';
import type { ImportOptions, SourceFile } from '@shared/import';
import type { Dataset } from '@shared/records';
import type { Context, UseCases } from '../context';

export async function addDataset(
  name: string,
  file: SourceFile,
  options: ImportOptions,
  context: Context,
): Promise<Dataset> {
  const { preview, data } = await context.pool.run('inspect', { file, options }, context.control);
  if (preview.problem && !preview.problem.field) throw new VollabError(preview.problem);
  return context.store.datasets.add(name, file, { options, preview, data });
}

export const datasetUseCases = {
  addDataset: ({ file, options }, context) => addDataset(file.name, file, options, context),

  async addSampleDataset(_, context) {
    const { sample } = context.installation;
    return addDataset('Simulated sample', { name: basename(sample), bytes: await readFile(sample) }, {}, context);
  },

  listDatasets: (_, { store }) => store.datasets.list(),

  getDataset: ({ id }, { store }) => store.datasets.get(id),

  async rereadDataset({ id, options }, { store, pool, control }) {
    const { preview, data } = await pool.run('inspect', { file: store.datasets.file(id), options }, control);
    return store.datasets.replaceReading(id, { options, preview, data });
  },

  renameDataset: ({ id, name }, { store }) => store.datasets.rename(id, name),

  deleteDataset({ id }, { store }) {
    store.datasets.delete(id);
    return null;
  },
} satisfies Partial<UseCases>;

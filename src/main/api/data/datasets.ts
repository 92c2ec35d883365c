import { readFile } from 'node:fs/promises';
import { basename } from 'node:path';
import { isDeepStrictEqual } from 'node:util';
import { unlessRefused, VollabError } from '@shared/errors';
import type { ImportOptions, SourceFile } from '@shared/import';
import type { Dataset, DatasetSummary } from '@shared/records';
import type { Context, UseCases } from '../context';

/** A file that is already kept, under the same name and options, is not kept again. */
export async function addDataset(
  name: string,
  file: SourceFile,
  options: ImportOptions,
  context: Context,
): Promise<Dataset> {
  const { preview, data } = await context.pool.run('inspect', { file, options }, context.control);
  if (preview.problem && !preview.problem.field) throw new VollabError(preview.problem);
  const { datasets } = context.store;
  const isTwin = ({ id, n }: DatasetSummary): boolean => {
    if (n !== (data?.series[0].returns.length ?? null)) return false;
    const kept = datasets.file(id);
    const isSameFile = kept.name === file.name && Buffer.compare(kept.bytes, file.bytes) === 0;
    return isSameFile && isDeepStrictEqual(datasets.get(id).options, JSON.parse(JSON.stringify(options)));
  };
  const twin = datasets.list().find((listed) => unlessRefused(() => isTwin(listed)));
  const reading = { options, preview, data };
  return context.store.whenFree(() =>
    twin ? datasets.replaceReading(twin.id, reading) : datasets.add(name, file, reading),
  );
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
    return store.whenFree(() => store.datasets.replaceReading(id, { options, preview, data }));
  },

  renameDataset: ({ id, name }, { store }) => store.whenFree(() => store.datasets.rename(id, name)),

  async deleteDataset({ id }, { store }) {
    await store.whenFree(() => store.datasets.delete(id));
    return null;
  },
} satisfies Partial<UseCases>;

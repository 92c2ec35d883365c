import { isDeepStrictEqual } from 'node:util';
import type { NewRun } from '@main/store';
import { unlessRefused } from '@shared/errors';
import { recipeTitle } from '@shared/models/recipe';
import type { BatchRequest, BatchSource } from '@shared/operations/batches';
import type { BatchRun, RunSummary } from '@shared/records';
import type { BatchResult, StoredBatch } from '@shared/results/batch';
import { forecastRequestSchema, recipeSchema } from '@shared/risk/requests';
import { formatCount } from '@shared/views/text/format';
import type { Context, UseCases } from '../context';
import type { LoadedSource } from '../data/source';
import { fit } from '../fits/fit';
import { VERSION } from '../installation';
import { forecast } from '../risk/forecast';
import { runOfKind } from '../runs';
import { readEntries, withUniqueNames, type BatchFiles, type Entry } from './reading';
import { makeRows, type MadeRow, type Settings } from './rows';
import { withoutSnapshots, type BatchOrigin } from './stored';
import { updatedRows } from './update';

const storedBatch = (id: number, context: Context): StoredBatch => runOfKind(id, ['batch'], context) as StoredBatch;

const originOf = (id: number, { store }: Context): BatchOrigin =>
  (store.runs.origin(id).request as { source: BatchOrigin }).source;

const originOfFiles = ({ files, options, allSeries }: BatchFiles): BatchOrigin => ({
  type: 'files',
  files: files.map(({ name }) => name),
  options,
  allSeries,
});

async function entriesOf(
  source: BatchSource,
  { recipe }: Settings,
  context: Context,
): Promise<{ entries: Entry[]; origin: BatchOrigin }> {
  if (source.type === 'run') {
    const { result, details } = storedBatch(source.id, context);
    const entries = result.rows.map(({ name, file, reason = '' }, at): Entry => {
      const data = details.snapshots[at];
      return data ? { name, file, data } : { name, file, data, reason };
    });
    return { entries, origin: { ...originOf(source.id, context), ...source, updates: undefined } };
  }
  const { datasets } = context.store;
  const files =
    source.type === 'files'
      ? source
      : { ...source, files: [datasets.file(source.id)], options: datasets.get(source.id).options };
  const entries = withUniqueNames(await readEntries(files, recipe.model, context));
  return { entries, origin: { ...originOfFiles(files), ...(source.type === 'dataset' && source) } };
}

async function recordBatch(
  made: MadeRow[],
  { recipe, level, basis }: Omit<BatchResult, 'id' | 'kind' | 'status' | 'rows'>,
  { source, name = `Watchlist: ${recipeTitle(recipe)}` }: { source: BatchOrigin; name?: string },
  { store, control }: Context,
): Promise<BatchRun> {
  control.signal.throwIfAborted();
  const rows = made.map(({ row }) => row);
  const status = rows.some((row) => row.status === 'converged') ? 'converged' : 'not-converged';
  const run: NewRun = {
    kind: 'batch',
    name,
    series: rows.length === 1 ? rows[0].name : `${formatCount(rows.length)} series`,
    status,
    warningCount: rows.filter((row) => row.status !== 'converged' || row.warnings.length > 0).length,
    version: VERSION,
    seed: null,
    request: { source, ...recipe, level },
    data: null,
    result: { status, recipe, level, basis, rows },
    details: { snapshots: made.map(({ snapshot }) => snapshot) },
  };
  return withoutSnapshots((await store.whenFree(() => store.runs.add(run))) as BatchRun);
}

export const batchUseCases = {
  async batch({ source, level, ...rest }, context) {
    const settings = { recipe: recipeSchema.parse(rest), level };
    context.store.open();
    const { entries, origin } = await entriesOf(source, settings, context);
    const made = await makeRows(entries, settings, context);
    return recordBatch(made, { ...settings, basis: null }, { source: origin }, context);
  },

  async updateBatch({ id, files, options: changes }, context) {
    context.store.open();
    const earlier = storedBatch(id, context);
    const { recipe, level } = earlier.result;
    const { options, allSeries } = originOf(id, context);
    const newer = { files, options: { ...options, to: undefined, ...changes }, allSeries };
    const made = await updatedRows(earlier, await readEntries(newer, recipe.model, context), context);
    return recordBatch(
      made,
      { recipe, level, basis: id },
      { source: { ...originOfFiles(newer), updates: id }, name: earlier.name },
      context,
    );
  },

  openBatchRow({ id, name }, context) {
    const { runs } = context.store;
    const all = runs.list();
    // Its request has the settings, and is far quicker to read than its series.
    const isBatch = all.some((run) => run.id === id && run.kind === 'batch');
    const { level, ...rest } = isBatch ? (runs.origin(id).request as BatchRequest) : storedBatch(id, context).result;
    const recipe = recipeSchema.parse(rest);
    const source = { type: 'run', id, series: name } as const;
    const isItsOwn = ({ id: other }: RunSummary): boolean => {
      const request = runs.origin(other).request as { source: LoadedSource['origin'] };
      const isSameData = isDeepStrictEqual(request.source, { ...source, files: request.source.files });
      return isSameData && isDeepStrictEqual(recipeSchema.parse(request), recipe);
    };
    const { model, ...method } = recipe;
    const kind = model.family === 'auto' ? 'forecast' : 'fit';
    const made = all.findLast((run) => run.id > id && run.kind === kind && unlessRefused(() => isItsOwn(run)));
    if (made) return runOfKind(made.id, [kind], context);
    return model.family === 'auto'
      ? forecast(forecastRequestSchema.parse({ source, ...recipe, levels: [level] }), context)
      : fit({ source, model, ...method }, context);
  },
} satisfies Partial<UseCases>;

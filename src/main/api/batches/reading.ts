import type { Reading } from '@main/import/each-series';
import { Refusal } from '@shared/errors';
import { MEGABYTE } from '@shared/file-limits';
import type { ImportedData, ImportOptions, SourceFile } from '@shared/import';
import { regressorsOf, type ForecasterSpec } from '@shared/models/auto';
import type { BatchFile } from '@shared/operations/batches';
import { MAX_BATCH_SERIES } from '@shared/results/batch';
import { counted } from '@shared/views/text/format';
import type { Context } from '../context';
import { columnNames, needsBars, weekdayIndex } from '../data/regressors';
import { together } from '../workers/together';

/** One series of a batch, before it is fitted. */
export type Entry = { name: string; file: string } & ({ data: ImportedData } | { data: null; reason: string });

export interface BatchFiles {
  files: BatchFile[];
  options: ImportOptions;
  allSeries: boolean;
}

/** Each thread that shares a file parses all of it, so they may hold only this much between them. */
const SHARED_BYTES = 32 * MEGABYTE;
/** A smaller file is read sooner than a second thread starts. */
const LEAST_SHARED_BYTES = MEGABYTE;

/** Enough groups to keep the workers evenly busy, and few enough that sending them costs little. */
export function inGroups<Item>(items: Item[], threads: number): Item[][] {
  const size = Math.min(25, Math.ceil(items.length / (4 * threads)));
  return Array.from({ length: Math.ceil(items.length / size) }, (_, at) => items.slice(at * size, (at + 1) * size));
}

function sharesOf(files: SourceFile[], allSeries: boolean, threads: number): number {
  if (files.length !== 1 || !allSeries || files[0].bytes.length < LEAST_SHARED_BYTES) return 1;
  return Math.max(1, Math.min(threads, Math.floor(SHARED_BYTES / files[0].bytes.length)));
}

function entryOf(reading: Reading, file: string, columns: string[]): Entry {
  const { name } = reading;
  if (!('data' in reading)) return { name, file, data: null, reason: reading.reason };
  const { data } = reading;
  const lacking = columns.find(
    (column) => weekdayIndex(column) < 0 && !data.columns.some((own) => own.name === column),
  );
  if (lacking === undefined) return { name, file, data };
  return { name, file, data: null, reason: `The file has no numeric column "${lacking}" for the model to use.` };
}

/** Series of one name are told apart by their files, and failing that by a number. */
export function withUniqueNames<Named extends { name: string; file: string }>(
  items: Named[],
  reserved: string[] = [],
): Named[] {
  const counts = Map.groupBy([...reserved, ...items.map(({ name }) => name)], (name) => name);
  const taken = new Set(reserved);
  return items.map((item) => {
    const isShared = counts.get(item.name)?.length !== 1 && item.name !== item.file;
    const stem = isShared ? `${item.name} in ${item.file}` : item.name;
    let name = stem;
    for (let copy = 2; taken.has(name); copy++) name = `${stem} (${copy})`;
    taken.add(name);
    return { ...item, name };
  });
}

/** In the order of the files, and of each file's series. */
export async function readEntries(
  { files, options, allSeries }: BatchFiles,
  model: ForecasterSpec,
  context: Context,
): Promise<Entry[]> {
  const { threads } = context.pool;
  const readable = files.filter((file) => 'bytes' in file);
  const columns = columnNames(regressorsOf(model));
  const wanted = { columns, bars: needsBars(model), allSeries, isShared: files.length > 1 };
  const of = sharesOf(readable, allSeries, threads);
  const tasks = inGroups(readable, threads).flatMap((group) =>
    Array.from({ length: of }, (_, index) => ({ files: group, options, each: { ...wanted, share: { index, of } } })),
  );
  const read = (task: (typeof tasks)[number], { pool, control }: Context): Promise<Reading[][]> =>
    pool.run('readBatch', task, control);
  const found = tasks.length > 0 ? await together(tasks, context, read, 'Reading the files') : [];
  const byFile = of > 1 ? [found.flat(2).sort((a, b) => a.place - b.place)] : found.flat();

  const asked = new Set(byFile.flat().map((reading) => reading.asked));
  const absent = allSeries ? undefined : options.series?.find((name) => !asked.has(name));
  if (absent !== undefined && wanted.isShared) {
    throw new Refusal(`None of the files has a series "${absent}". Check its name.`, 'series');
  }
  let next = 0;
  const entries = files.flatMap((file): Entry[] =>
    'bytes' in file
      ? byFile[next++].map((reading) => entryOf(reading, file.name, columns))
      : [{ name: file.name, file: file.name, data: null, reason: file.fault }],
  );
  if (entries.length <= MAX_BATCH_SERIES) return entries;
  throw new Refusal(
    `The files hold ${entries.length} series, and a batch takes at most ${counted(MAX_BATCH_SERIES, 'row')}. Split them.`,
  );
}

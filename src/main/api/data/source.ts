import { Refusal, VollabError } from '@shared/errors';
import type { ImportedData, ImportOptions, Series } from '@shared/import';
import { HAR_SPANS } from '@shared/models/first-order-families';
import type { DataRun, Dataset } from '@shared/records';
import type { DataSource } from '@shared/requests';
import { seriesOfBatch } from '../batches/stored';
import type { Context } from '../context';
import { inWeeks } from './weekly';

export interface LoadedSource {
  data: ImportedData;
  /** The source as a run records it. */
  origin: {
    type: DataSource['type'];
    id?: number;
    ids?: number[];
    series?: string;
    files: string[];
    options?: ImportOptions;
    weekly?: boolean;
  };
  /** For a snapshot: the run's first observation. Earlier rows are there only for lagged regressors. */
  firstObservation?: number;
}

export function snapshotOf(run: DataRun): LoadedSource {
  const { id, data, result } = run;
  // HAR's regression counts no rows for its first month, but needs them all again.
  const uncounted = run.kind === 'fit' && run.result.model.family === 'har' ? HAR_SPANS[2] : 0;
  const firstObservation = Math.max(0, data.series[0].returns.length - result.n - uncounted);
  return { data, origin: { type: 'run', id, files: data.sources }, firstObservation };
}

function readableDataset(id: number, { store }: Context): Dataset {
  const dataset = store.datasets.get(id);
  if (dataset.preview.problem) throw new VollabError(dataset.preview.problem);
  return dataset;
}

async function readSource(
  source: DataSource,
  columns: string[],
  context: Context,
  bars: boolean,
): Promise<LoadedSource> {
  const { store, pool, control } = context;
  if (source.type === 'run') {
    const run = store.runs.get(source.id);
    if (run.kind === 'batch' || source.series !== undefined) return seriesOfBatch(run, source.series);
    if (run.data) return snapshotOf(run);
    throw new Refusal(
      `Run ${run.id} is a ${run.kind}, which has no data of its own. Choose a file, a dataset or another run.`,
    );
  }
  if (source.type === 'files') {
    const { type, files, options } = source;
    const data = await pool.run('read', { files, options, columns, bars }, control);
    return { data, origin: { type, files: data.sources, options } };
  }
  if (source.type === 'datasets') {
    const files = source.ids.map((id) => ({
      ...store.datasets.file(id),
      options: readableDataset(id, context).options,
    }));
    const data = await pool.run('read', { files, options: {}, columns, bars }, control);
    return { data, origin: { ...source, files: data.sources } };
  }
  const { options, data: stored } = readableDataset(source.id, context);
  const data =
    stored && columns.length === 0 && !bars
      ? stored
      : await pool.run('read', { files: [store.datasets.file(source.id)], options, columns, bars }, control);
  return { data, origin: { ...source, files: data.sources, options } };
}

const ownRows = ({ data, firstObservation = 0 }: LoadedSource): ImportedData =>
  sliceRows(data, firstObservation, data.series[0].returns.length);

/** `weeksLike` is a date on which one of a weekly source's weeks ends. */
interface Wishes {
  bars?: boolean;
  weeksLike?: string;
}

/** Reads a source with the further columns named, and its bars if asked. A snapshot has only what its run used. */
export async function loadSource(
  source: DataSource,
  columns: string[],
  context: Context,
  { bars = false, weeksLike }: Wishes = {},
): Promise<LoadedSource> {
  const loaded = await readSource(source, columns, context, bars);
  if (!source.weekly || loaded.data.frequency.label === 'weekly') return loaded;
  return { data: inWeeks(ownRows(loaded), columns, weeksLike), origin: { ...loaded.origin, weekly: true } };
}

/** The data of a source, without a snapshot's earlier rows. */
export async function loadData(source: DataSource, context: Context): Promise<ImportedData> {
  return ownRows(await loadSource(source, [], context));
}

/** The returns from `start` up to, but not including, `end`, with their dates, prices, bars and columns. */
export function sliceRows(data: ImportedData, start: number, end: number): ImportedData {
  if (start === 0 && end === data.series[0].returns.length) return data;
  return {
    ...data,
    series: data.series.map(({ name, dates, prices, returns, bars }) => ({
      name,
      dates: dates && dates.slice(start, end),
      prices: prices && prices.slice(start, end + 1),
      returns: returns.slice(start, end),
      ...(bars && {
        bars: { open: bars.open.slice(start, end), high: bars.high.slice(start, end), low: bars.low.slice(start, end) },
      }),
    })),
    columns: data.columns.map(({ name, values }) => ({ name, values: values.slice(start, end) })),
  };
}

/** The first few names. */
export function seriesNames({ series }: ImportedData): string {
  const names = series.slice(0, 5).map(({ name }) => name);
  return `${names.join(', ')}${series.length > names.length ? ', …' : ''}`;
}

export function onlySeries(data: ImportedData): Series {
  if (data.series.length === 1) return data.series[0];
  throw new Refusal(
    `The data hold ${data.series.length} series (${seriesNames(data)}), and this analysis takes one. ` +
      'Choose a single series, or fit them together with a correlation model.',
    'series',
  );
}

import * as zlib from 'node:zlib';
import {
  flatten,
  parquetMetadata,
  parquetSchema,
  type Compressors,
  type FileMetaData,
  type RowGroup,
  type SchemaElement,
} from 'hyparquet';
import { readColumn } from 'hyparquet/src/column.js';
import { DEFAULT_PARSERS } from 'hyparquet/src/convert.js';
import { getSchemaPath } from 'hyparquet/src/schema.js';
import { decompressLz4, decompressLz4Raw, decompressSnappy } from 'hyparquet-compressors';
import { z } from 'zod';
import { isoClock } from '../cells/calendar';
import type { Journal } from '../journal';
import { enforce } from '../limits';
import { GridBuilder, type Grid } from '../table/grid';
import { withinDeadline } from './deadline';
import { asDamage, damaged } from './refusals';
import { storedCell, wallTimeText, zonedTimeWriter } from './stored-values';

type Unpack = (page: Uint8Array, length: number) => Uint8Array;

const TICKS_IN_A_MILLISECOND = { MILLIS: 1, MICROS: 1e3, NANOS: 1e6 };

const pandasSchema = z.object({
  columns: z.array(
    z.object({ field_name: z.string(), metadata: z.object({ timezone: z.string().nullish() }).nullish() }),
  ),
});

/** No page unpacks past its declared size, and those sizes are counted, whatever the file's summary claims. */
function boundedCompressors(): Compressors {
  let unpackedBytes = 0;
  const counting =
    (unpack: Unpack): Unpack =>
    (page, length) => {
      enforce('unpackedBytes', (unpackedBytes += length));
      return unpack(page, length);
    };
  const byZlib = (unpack: (page: Uint8Array, options: { maxOutputLength: number }) => Uint8Array): Unpack =>
    counting((page, length) => new Uint8Array(unpack(page, { maxOutputLength: Math.max(length, 1) })));
  return {
    SNAPPY: counting(decompressSnappy),
    LZ4: counting(decompressLz4),
    LZ4_RAW: counting(decompressLz4Raw),
    GZIP: byZlib(zlib.gunzipSync),
    BROTLI: byZlib(zlib.brotliDecompressSync),
    ZSTD: byZlib(zlib.zstdDecompressSync),
  };
}

/** Parquet itself keeps only instants; pandas notes the zone that they were in. */
function zoneOf({ key_value_metadata: entries }: FileMetaData, column: string): string {
  const pandas = pandasSchema.safeParse(JSON.parse(entries?.find(({ key }) => key === 'pandas')?.value ?? 'null')).data;
  return pandas?.columns.find(({ field_name: name }) => name === column)?.metadata?.timezone ?? 'UTC';
}

function cellWriter({ name, logical_type: type }: SchemaElement, metadata: FileMetaData): (value: unknown) => string {
  if (type?.type === 'TIME') {
    return (value) => (value === null ? '' : isoClock(Math.floor(Number(value) / TICKS_IN_A_MILLISECOND[type.unit])));
  }
  const isInstant = type?.type === 'TIMESTAMP' && type.isAdjustedToUTC;
  const timeText = isInstant ? zonedTimeWriter(zoneOf(metadata, name)) : wallTimeText;
  return (value) => (value instanceof Date ? timeText(value.getTime()) : storedCell(value));
}

/** pandas keeps an index that has no name under one of its own. */
function nameOf({ name, type, logical_type: logical }: SchemaElement): string {
  return /^__index_level_\d+__$/.test(name) && type === 'INT64' && logical?.type !== 'TIMESTAMP' ? 'Row' : name;
}

/** One column of one group of rows. The library's own reader is asynchronous, and so couldn't be stopped. */
function valuesOf(
  file: ArrayBuffer,
  { schema }: FileMetaData,
  group: RowGroup,
  name: string,
  compressors: Compressors,
): ArrayLike<unknown> {
  const chunk = group.columns.find(({ meta_data: meta }) => meta?.path_in_schema[0] === name)?.meta_data;
  if (!chunk) throw damaged();
  const count = Number(group.num_rows);
  const view = new DataView(
    file,
    Number(chunk.dictionary_page_offset || chunk.data_page_offset),
    Number(chunk.total_compressed_size),
  );
  const schemaPath = getSchemaPath(schema, [name]);
  const decoder = {
    ...chunk,
    pathInSchema: [name],
    element: schemaPath[1].element,
    schemaPath,
    parsers: DEFAULT_PARSERS,
    compressors,
  };
  const rows = { groupStart: 0, groupRows: count, selectStart: 0, selectEnd: count };
  const values = withinDeadline(view.byteLength + 8 * count, () =>
    flatten(readColumn({ view, offset: 0 }, rows, decoder).data),
  );
  if (values.length !== count) throw damaged();
  return values;
}

function gridOf(file: ArrayBuffer, journal: Journal): Grid {
  const metadata = parquetMetadata(file);
  const leaves = parquetSchema(metadata).children.filter(({ children }) => children.length === 0);
  const elements = leaves.map(({ element }) => element);
  const rowCount = Number(metadata.num_rows);
  const chunks = metadata.row_groups.flatMap(({ columns }) => columns);
  enforce('rows', rowCount);
  enforce('columns', elements.length);
  enforce('cells', rowCount * elements.length);
  enforce(
    'unpackedBytes',
    chunks.reduce((total, { meta_data: chunk }) => total + Number(chunk?.total_uncompressed_size), 0),
  );
  if (metadata.row_groups.reduce((total, group) => total + Number(group.num_rows), 0) !== rowCount) throw damaged();

  const builder = new GridBuilder();
  builder.add(elements.map(nameOf), 1);
  const writers = elements.map((element) => cellWriter(element, metadata));
  const compressors = boundedCompressors();
  let done = 0;
  for (const group of metadata.row_groups) {
    const count = Number(group.num_rows);
    if (count === 0) continue;
    const columns = elements.map(({ name }) => valuesOf(file, metadata, group, name, compressors));
    for (let row = 0; row < count; row++)
      builder.add(
        columns.map((values, at) => writers[at](values[row])),
        ++done + 1,
      );
    journal.progress('Reading rows', done, rowCount);
  }
  return builder.finish();
}

/** The columns that hold one value a row, under their names. */
export function readParquet(bytes: Uint8Array, journal: Journal): Grid {
  try {
    return gridOf(new Uint8Array(bytes).buffer, journal);
  } catch (error) {
    throw asDamage(error);
  }
}

import { setImmediate as nextTurn } from 'node:timers/promises';
import { deserialize, serialize } from 'node:v8';
import { CHUNK_ROWS, type DataRow, type DataTable } from './table';

/** Rows on their way from the store, which only the main thread reads, to the worker that writes them out. */
export interface PackedTable {
  columns: string[];
  chunks: Uint8Array[];
}

/** Lets other work in between chunks. */
export async function packTable(columns: string[], rows: Iterable<DataRow>, signal: AbortSignal): Promise<PackedTable> {
  const chunks: Uint8Array[] = [];
  let chunk: DataRow[] = [];
  for (const row of rows) {
    if (chunk.push(row) < CHUNK_ROWS) continue;
    chunks.push(serialize(chunk));
    chunk = [];
    await nextTurn(undefined, { signal });
  }
  return { columns, chunks: chunk.length > 0 ? [...chunks, serialize(chunk)] : chunks };
}

export function unpackTable({ columns, chunks }: PackedTable): DataTable {
  function* unpacked(): Generator<DataRow[]> {
    for (const chunk of chunks) yield deserialize(chunk);
  }
  return { columns, chunks: unpacked() };
}

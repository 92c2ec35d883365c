import type { Database } from 'better-sqlite3';
import type { Salvaged } from '@shared/operations/store';
import { blockHash } from './blocks';
import { verified } from './checksums';
import { parseDocument } from './documents';
import { isDamage } from './faults';

type Row = Record<string, unknown>;

/** A damaged counter could be any number. */
const MOST_IDS = 1_000_000;

/** The rows; null if they can't be read, or aren't as they were written. */
function soundRows(database: Database, sql: string, ...values: unknown[]): Row[] | null {
  try {
    const rows = database.prepare(sql).all(...values) as Row[];
    return rows.every(verified) ? rows : null;
  } catch (error) {
    if (isDamage(error)) return null;
    throw error;
  }
}

function lastId(database: Database, table: string): number {
  const queries = [
    `SELECT seq AS id FROM sqlite_sequence WHERE name = '${table}'`,
    `SELECT max(id) AS id FROM ${table}`,
  ];
  const ids = queries.map((sql) => Number(soundRows(database, sql)?.[0]?.id) || 0);
  return Math.min(Math.max(...ids), MOST_IDS);
}

/** The rows of each table that make up one record, in the order of insertion. */
type Parts = [table: string, rows: Row[] | null][];

/** The blocks that these documents name, and the rows that make them the holder's. */
function blockParts(from: Database, holder: 'run' | 'dataset', id: unknown, documents: unknown[]): Parts {
  const entries = documents.flatMap((text) => (typeof text === 'string' ? parseDocument(text)[1] : []));
  const blocks: Row[] = [];
  for (const hash of new Set(entries.flatMap(([, hashes]) => hashes))) {
    const block = soundRows(from, 'SELECT * FROM blocks WHERE hash = ?', hash)?.[0];
    if (!(block?.bytes instanceof Uint8Array) || blockHash(block.bytes) !== hash) return [['blocks', null]];
    blocks.push(block);
  }
  return [
    ['blocks', blocks],
    [`${holder}_blocks`, blocks.map((block) => ({ [holder]: id, block: block.id }))],
  ];
}

function replicationsWanted({ result, details }: Row): number {
  const [{ completed }] = parseDocument<{ completed: number }>(String(result));
  return completed * parseDocument<{ plan: { cells: object[] } }>(String(details))[0].plan.cells.length;
}

function runParts(from: Database, run: Row): Parts {
  const snapshots = soundRows(from, 'SELECT * FROM snapshots WHERE hash = ?', run.snapshot);
  const replications = run.kind === 'study' ? soundRows(from, 'SELECT * FROM replications WHERE run = ?', run.id) : [];
  const saved = replications?.reduce((total, { count }) => total + Number(count), 0);
  return [
    ['snapshots', run.snapshot !== null && snapshots?.length === 0 ? null : snapshots],
    ['runs', [run]],
    ['replications', saved === (run.kind === 'study' ? replicationsWanted(run) : 0) ? replications : null],
    ...blockParts(from, 'run', run.id, [run.result, run.details, snapshots?.[0]?.data]),
  ];
}

function datasetParts(from: Database, dataset: Row): Parts {
  const { id, options, preview, data } = dataset;
  return [['datasets', [dataset]], ...blockParts(from, 'dataset', id, [options, preview, data])];
}

function insert(to: Database, table: string, row: Row): void {
  const columns = Object.keys(row);
  const sql = `INSERT INTO ${table} (${columns}) VALUES (${columns.map((name) => `@${name}`)}) ON CONFLICT DO NOTHING`;
  to.prepare(sql).run(row);
}

/** Copies a record whole, or not at all. */
function copied(to: Database, parts: Parts): boolean {
  if (parts.some(([, rows]) => rows === null)) return false;
  try {
    to.transaction(() => parts.forEach(([table, rows]) => rows?.forEach((row) => insert(to, table, row))))();
    return true;
  } catch (error) {
    if (isDamage(error)) return false;
    throw error;
  }
}

/** Copies each sound run or dataset under its own id. They are sought one by one, as a scan would stop at the damage. */
export function salvage(from: Database, to: Database, table: 'runs' | 'datasets'): Salvaged {
  const last = lastId(from, table);
  const salvaged: Salvaged = { kept: 0, lost: [] };
  for (let id = 1; id <= last; id++) {
    const rows = soundRows(from, `SELECT * FROM ${table} WHERE id = ?`, id);
    if (rows?.length === 0) continue;
    if (rows && copied(to, (table === 'runs' ? runParts : datasetParts)(from, rows[0]))) salvaged.kept++;
    else salvaged.lost.push(id);
  }
  // A lost record's id must not come to name another.
  to.prepare('DELETE FROM sqlite_sequence WHERE name = ?').run(table);
  to.prepare('INSERT INTO sqlite_sequence VALUES (?, ?)').run(table, BigInt(last));
  return salvaged;
}

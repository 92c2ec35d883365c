import { createHash } from 'node:crypto';
import { Refusal } from '@shared/errors';
import type { ImportedData } from '@shared/import';
import type { Run, RunSummary } from '@shared/records';
import { summed } from './checksums';
import type { Connection } from './connection';

/** The store doesn't look inside a request, a result or its details, so a new kind of run needs no migration. */
export interface NewRun extends Omit<RunSummary, 'id' | 'createdAt'> {
  /** By default now. An imported run keeps its own. */
  createdAt?: string;
  version: string;
  /** Null where nothing is random. */
  seed: string | null;
  request: object;
  /** Null for a run that reads no data. */
  data: ImportedData | null;
  /** Without `id` and `kind`, which it is given when it is read. */
  result: object;
  details?: object;
}

export type Findings = Pick<NewRun, 'status' | 'warningCount' | 'result' | 'details'>;

/** What it takes, with the snapshot, to repeat a run. */
export type RunOrigin = Pick<NewRun, 'request' | 'seed'>;

type RunRow = RunSummary & { version: string; result: string; details: string | null; data: string | null };

const SUMMARY = 'id, kind, name, series, created_at AS createdAt, status, warning_count AS warningCount';

function parsedRun({ result, details, data, ...summary }: RunRow): Run {
  return {
    ...summary,
    data: data && JSON.parse(data),
    result: { id: summary.id, kind: summary.kind, ...JSON.parse(result) },
    ...(details && { details: JSON.parse(details) }),
  } as Run;
}

const summedJson = (part: object | undefined): unknown[] => summed(part ? JSON.stringify(part) : null);

function missing(id: number): never {
  throw new Refusal(`There is no run ${id}; it may have been deleted. Choose one from the list of runs.`);
}

export class Runs {
  constructor(private readonly connection: Connection) {}

  /** Returns the run as it was stored, so that what is shown now is what will be shown later. */
  add(run: NewRun): Run {
    const { kind, name, series, createdAt = new Date().toISOString(), status, warningCount, version, seed } = run;
    const snapshot = run.data && JSON.stringify(run.data);
    const hash = snapshot && createHash('sha256').update(snapshot).digest('hex');
    const [result, details] = [JSON.stringify(run.result), run.details ? JSON.stringify(run.details) : null];
    const parts = [...summedJson(run.request), ...summed(result), ...summed(details)];
    const { id } = this.connection.transaction(() => {
      const sql = 'INSERT OR IGNORE INTO snapshots (hash, data, data_sum) VALUES (?, ?, ?)';
      if (hash) this.connection.run(sql, hash, ...summed(snapshot));
      return this.connection.run(
        `INSERT INTO runs (kind, name, series, created_at, status, warning_count, version, seed, snapshot,
           request, request_sum, result, result_sum, details, details_sum)
         VALUES (?, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?)`,
        [kind, name, series, createdAt, status, warningCount, version, seed, hash, ...parts],
      );
    });
    // From the text that was written: reading a long run back would hold all of it twice more.
    return parsedRun({
      id,
      kind,
      name,
      series,
      createdAt,
      status,
      warningCount,
      version,
      result,
      details,
      data: snapshot,
    });
  }

  /** Newest first. */
  list(): RunSummary[] {
    return this.connection.all(`SELECT ${SUMMARY} FROM runs ORDER BY id DESC`);
  }

  get(id: number): Run {
    return parsedRun(
      this.connection.one<RunRow>(
        `SELECT ${SUMMARY}, version, result, result_sum, details, details_sum, data, data_sum
         FROM runs LEFT JOIN snapshots ON hash = snapshot WHERE id = ?`,
        id,
      ) ?? missing(id),
    );
  }

  origin(id: number): RunOrigin {
    const sql = 'SELECT request, request_sum, seed FROM runs WHERE id = ?';
    const { request, seed } = this.connection.one<{ request: string; seed: string | null }>(sql, id) ?? missing(id);
    return { request: JSON.parse(request), seed };
  }

  /** Brings an unfinished run up to date, keeping its details unless new ones are given. A finished run never changes. */
  advance(id: number, { status, warningCount, result, details }: Findings): void {
    const { changes } = this.connection.run(
      `UPDATE runs SET status = ?, warning_count = ?, result = ?, result_sum = ?,
         details = coalesce(?, details), details_sum = coalesce(?, details_sum)
       WHERE id = ? AND status = 'unfinished'`,
      [status, warningCount, ...summedJson(result), ...summedJson(details), id],
    );
    if (changes === 0 && !this.connection.one('SELECT 1 FROM runs WHERE id = ?', id)) missing(id);
  }

  rename(id: number, name: string): RunSummary {
    const sql = `UPDATE runs SET name = ? WHERE id = ? RETURNING ${SUMMARY}`;
    return this.connection.one<RunSummary>(sql, name, id) ?? missing(id);
  }

  /** Its snapshot goes with it, unless another run shares it. */
  delete(id: number): void {
    this.connection.transaction(() => {
      const sql = 'DELETE FROM runs WHERE id = ? RETURNING snapshot';
      const row = this.connection.one<{ snapshot: string | null }>(sql, id) ?? missing(id);
      this.connection.run(
        'DELETE FROM snapshots WHERE hash = @snapshot AND NOT EXISTS (SELECT 1 FROM runs WHERE snapshot = @snapshot)',
        row,
      );
    });
  }
}

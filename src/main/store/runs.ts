import { hash } from 'node:crypto';
import { Refusal } from '@shared/errors';
import type { ImportedData } from '@shared/import';
import type { Run, RunSummary } from '@shared/records';
import { summed } from './checksums';
import type { Connection } from './connection';
import { packDocument, type Blocks, type Documents } from './documents';
import { asStored } from './json';
import { foldResiduals, unfoldResiduals } from './residuals';

/** The store takes a request, a result and details of any shape, so a new kind of run needs no migration. */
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

function runOf(summary: RunSummary, { data, result, details }: Pick<NewRun, 'data' | 'result' | 'details'>): Run {
  return {
    ...summary,
    data,
    result: { id: summary.id, kind: summary.kind, ...result },
    ...(details && { details }),
  } as Run;
}

/** A run's long parts, ready to be written. */
export interface Bulk {
  snapshot: string | null;
  details: string | null;
  blocks: Blocks;
}

const packedPart = (part: object | null | undefined, blocks: Blocks): string | null =>
  part ? packDocument(asStored(part), blocks) : null;

/** The slow half of adding a run, which needn't wait for its result. */
export function bulkOf(run: Pick<NewRun, 'data' | 'details'>): Bulk {
  const { data, details } = asStored({ data: run.data, details: run.details });
  const blocks: Blocks = new Map();
  return { snapshot: packedPart(data, blocks), details: packedPart(foldResiduals(details, data), blocks), blocks };
}

function missing(id: number): never {
  throw new Refusal(`There is no run ${id}; it may have been deleted. Choose one from the list of runs.`);
}

export class Runs {
  constructor(
    private readonly connection: Connection,
    private readonly documents: Documents,
  ) {}

  /** Returns the run as it was stored, so that what is shown now is what will be shown later. */
  add(run: NewRun, { snapshot, details, blocks }: Bulk = bulkOf(run)): Run {
    const { kind, name, series, createdAt = new Date().toISOString(), status, warningCount, version, seed } = run;
    const parts = [JSON.stringify(run.request), packedPart(run.result, blocks), details].flatMap(summed);
    const key = snapshot && hash('sha256', snapshot);
    const id = this.connection.transaction(() => {
      if (snapshot) {
        const sql = 'INSERT OR IGNORE INTO snapshots (hash, data, data_sum) VALUES (?, ?, ?)';
        this.connection.run(sql, key, ...summed(snapshot));
      }
      const { id } = this.connection.run(
        `INSERT INTO runs (kind, name, series, created_at, status, warning_count, version, seed, snapshot,
           request, request_sum, result, result_sum, details, details_sum)
         VALUES (?, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?)`,
        [kind, name, series, createdAt, status, warningCount, version, seed, key, ...parts],
      );
      this.documents.hold('run', id, blocks);
      return id;
    });
    const summary = { id, kind, name, series, createdAt, status, warningCount, version };
    return runOf(summary, asStored({ data: run.data, result: run.result, details: run.details }));
  }

  /** Newest first. */
  list(): RunSummary[] {
    return this.connection.all(`SELECT ${SUMMARY} FROM runs ORDER BY id DESC`);
  }

  get(id: number): Run {
    return this.connection.reading(() => {
      const { result, details, data, ...summary } =
        this.connection.one<RunRow>(
          `SELECT ${SUMMARY}, version, result, result_sum, details, details_sum, data, data_sum
           FROM runs LEFT JOIN snapshots ON hash = snapshot WHERE id = ?`,
          id,
        ) ?? missing(id);
      const snapshot = data === null ? null : this.documents.unpack<ImportedData>(data);
      return runOf(summary, {
        data: snapshot,
        result: this.documents.unpack(result),
        details: details === null ? undefined : unfoldResiduals(this.documents.unpack<object>(details), snapshot),
      });
    });
  }

  origin(id: number): RunOrigin {
    const sql = 'SELECT request, request_sum, seed FROM runs WHERE id = ?';
    const { request, seed } = this.connection.one<{ request: string; seed: string | null }>(sql, id) ?? missing(id);
    return { request: JSON.parse(request), seed };
  }

  /** Brings an unfinished run up to date, keeping its details unless new ones are given. A finished run never changes. */
  advance(id: number, { status, warningCount, result, details }: Findings): void {
    const blocks: Blocks = new Map();
    const parts = [packedPart(result, blocks), packedPart(details, blocks)].flatMap(summed);
    this.connection.transaction(() => {
      const { changes } = this.connection.run(
        `UPDATE runs SET status = ?, warning_count = ?, result = ?, result_sum = ?,
           details = coalesce(?, details), details_sum = coalesce(?, details_sum)
         WHERE id = ? AND status = 'unfinished'`,
        [status, warningCount, ...parts, id],
      );
      if (changes > 0) this.documents.hold('run', id, blocks);
      else if (!this.connection.one('SELECT 1 FROM runs WHERE id = ?', id)) missing(id);
    });
  }

  rename(id: number, name: string): RunSummary {
    const sql = `UPDATE runs SET name = ? WHERE id = ? RETURNING ${SUMMARY}`;
    return this.connection.one<RunSummary>(sql, name, id) ?? missing(id);
  }

  /** Its snapshot and blocks go with it, unless they are shared. */
  delete(id: number): void {
    this.connection.deletion(() => {
      const sql = 'DELETE FROM runs WHERE id = ? RETURNING snapshot';
      const row = this.connection.one<{ snapshot: string | null }>(sql, id) ?? missing(id);
      this.connection.run(
        'DELETE FROM snapshots WHERE hash = @snapshot AND NOT EXISTS (SELECT 1 FROM runs WHERE snapshot = @snapshot)',
        row,
      );
    });
  }
}

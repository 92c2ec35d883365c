import { Refusal } from '@shared/errors';
import type { SourceFile } from '@shared/import';
import type { Dataset, DatasetSummary } from '@shared/records';
import { summed } from './checksums';
import type { Connection } from './connection';

/** How a file was read, and what came of it. */
export type Reading = Pick<Dataset, 'options' | 'preview' | 'data'>;

const SUMMARY = 'id, name, created_at AS createdAt, n';

function missing(id: number): never {
  throw new Refusal(`There is no dataset ${id}; it may have been deleted. Choose one from the list of datasets.`);
}

function readingValues({ options, preview, data }: Reading): unknown[] {
  const n = data?.series[0].returns.length ?? null;
  return [n, ...[options, preview, data].flatMap((part) => summed(JSON.stringify(part)))];
}

export class Datasets {
  constructor(private readonly connection: Connection) {}

  add(name: string, file: SourceFile, reading: Reading): Dataset {
    const { id } = this.connection.run(
      `INSERT INTO datasets (name, created_at, file_name, bytes, bytes_sum, n,
         options, options_sum, preview, preview_sum, data, data_sum)
       VALUES (?, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?)`,
      [name, new Date().toISOString(), file.name, ...summed(file.bytes), ...readingValues(reading)],
    );
    return this.get(id);
  }

  /** Newest first. */
  list(): DatasetSummary[] {
    return this.connection.all(`SELECT ${SUMMARY} FROM datasets ORDER BY id DESC`);
  }

  get(id: number): Dataset {
    const row =
      this.connection.one<DatasetSummary & Record<keyof Reading, string>>(
        `SELECT ${SUMMARY}, options, options_sum, preview, preview_sum, data, data_sum FROM datasets WHERE id = ?`,
        id,
      ) ?? missing(id);
    return { ...row, options: JSON.parse(row.options), preview: JSON.parse(row.preview), data: JSON.parse(row.data) };
  }

  /** The file as it was added. */
  file(id: number): SourceFile {
    return (
      this.connection.one<SourceFile>('SELECT file_name AS name, bytes, bytes_sum FROM datasets WHERE id = ?', id) ??
      missing(id)
    );
  }

  replaceReading(id: number, reading: Reading): Dataset {
    const sql = `UPDATE datasets
      SET n = ?, options = ?, options_sum = ?, preview = ?, preview_sum = ?, data = ?, data_sum = ? WHERE id = ?`;
    this.connection.run(sql, ...readingValues(reading), id);
    return this.get(id);
  }

  rename(id: number, name: string): DatasetSummary {
    const sql = `UPDATE datasets SET name = ? WHERE id = ? RETURNING ${SUMMARY}`;
    return this.connection.one<DatasetSummary>(sql, name, id) ?? missing(id);
  }

  delete(id: number): void {
    if (this.connection.run('DELETE FROM datasets WHERE id = ?', id).changes === 0) missing(id);
  }
}

import { Refusal } from '@shared/errors';
import type { SourceFile } from '@shared/import';
import type { Dataset, DatasetSummary } from '@shared/records';
import { summed } from './checksums';
import type { Connection } from './connection';
import { packDocument, type Blocks, type Documents } from './documents';
import { asStored } from './json';

/** How a file was read, and what came of it. */
export type Reading = Pick<Dataset, 'options' | 'preview' | 'data'>;

const SUMMARY = 'id, name, created_at AS createdAt, n';

function missing(id: number): never {
  throw new Refusal(`There is no dataset ${id}; it may have been deleted. Choose one from the list of datasets.`);
}

function readingValues({ options, preview, data }: Reading, blocks: Blocks): unknown[] {
  const n = data?.series[0].returns.length ?? null;
  return [n, ...[options, preview, data].flatMap((part) => summed(packDocument(asStored(part), blocks)))];
}

export class Datasets {
  constructor(
    private readonly connection: Connection,
    private readonly documents: Documents,
  ) {}

  add(name: string, file: SourceFile, reading: Reading): Dataset {
    const blocks: Blocks = new Map();
    const values = [
      name,
      new Date().toISOString(),
      file.name,
      ...summed(file.bytes),
      ...readingValues(reading, blocks),
    ];
    const id = this.connection.transaction(() => {
      const { id } = this.connection.run(
        `INSERT INTO datasets (name, created_at, file_name, bytes, bytes_sum, n,
           options, options_sum, preview, preview_sum, data, data_sum)
         VALUES (?, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?)`,
        values,
      );
      this.documents.hold('dataset', id, blocks);
      return id;
    });
    return this.get(id);
  }

  /** Newest first. */
  list(): DatasetSummary[] {
    return this.connection.all(`SELECT ${SUMMARY} FROM datasets ORDER BY id DESC`);
  }

  get(id: number): Dataset {
    const { connection, documents } = this;
    return connection.reading(() => {
      const { options, preview, data, ...summary } =
        connection.one<DatasetSummary & Record<keyof Reading, string>>(
          `SELECT ${SUMMARY}, options, options_sum, preview, preview_sum, data, data_sum FROM datasets WHERE id = ?`,
          id,
        ) ?? missing(id);
      return {
        ...summary,
        options: documents.unpack(options),
        preview: documents.unpack(preview),
        data: documents.unpack(data),
      };
    });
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
    const blocks: Blocks = new Map();
    const values = readingValues(reading, blocks);
    this.connection.transaction(() => {
      if (this.connection.run(sql, ...values, id).changes === 0) missing(id);
      this.connection.run('DELETE FROM dataset_blocks WHERE dataset = ?', id);
      this.documents.hold('dataset', id, blocks);
    });
    return this.get(id);
  }

  rename(id: number, name: string): DatasetSummary {
    const sql = `UPDATE datasets SET name = ? WHERE id = ? RETURNING ${SUMMARY}`;
    return this.connection.one<DatasetSummary>(sql, name, id) ?? missing(id);
  }

  delete(id: number): void {
    this.connection.deletion(() => {
      if (this.connection.run('DELETE FROM datasets WHERE id = ?', id).changes === 0) missing(id);
    });
  }
}

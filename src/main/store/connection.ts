import type { Database } from 'better-sqlite3';
import { openDatabase } from './database';
import { explainFault } from './faults';

/** The database, opened at first use, so that what needs no store works without one. */
export class Connection {
  private database: Database | undefined;

  constructor(private readonly file: string) {}

  open(): Database {
    return (this.database ??= openDatabase(this.file));
  }

  close(): void {
    this.database?.close();
    this.database = undefined;
  }

  all<Row>(sql: string, ...values: unknown[]): Row[] {
    return this.use((database) => database.prepare<unknown[], Row>(sql).all(...values));
  }

  /** The first row. All are fetched, because only then is a failed commit of `… RETURNING` reported. */
  one<Row>(sql: string, ...values: unknown[]): Row | undefined {
    return this.all<Row>(sql, ...values).at(0);
  }

  run(sql: string, ...values: unknown[]): { id: number; changes: number } {
    const { lastInsertRowid, changes } = this.use((database) => database.prepare(sql).run(...values));
    return { id: Number(lastInsertRowid), changes };
  }

  /** Takes the write lock at the start: the busy timeout doesn't cover upgrading a read lock. */
  transaction<Value>(work: () => Value): Value {
    return this.use((database) => database.transaction(work).immediate());
  }

  /** A transaction that doesn't wait for the disk. A power cut may undo it, whole, but a kill or a crash can't. */
  hastyTransaction(work: () => void): void {
    this.run('PRAGMA synchronous = NORMAL');
    try {
      this.transaction(work);
    } finally {
      this.run('PRAGMA synchronous = FULL');
    }
  }

  private use<Value>(work: (database: Database) => Value): Value {
    try {
      return work(this.open());
    } catch (error) {
      throw explainFault(error, this.file);
    }
  }
}

import { setTimeout as pause } from 'node:timers/promises';
import type { Database, Statement } from 'better-sqlite3';
import { verified } from './checksums';
import { BUSY_TIMEOUT_MS, openDatabase } from './database';
import { damagedStore, explainFault, heldStore, isBusy } from './faults';

const RETRY_MS = 25;

/** The database, opened at first use, so that what needs no store works without one. */
export class Connection {
  private database: Database | undefined;
  /** A study repeats a few statements many thousand times, and each new one holds memory until it is collected. */
  private readonly statements = new Map<string, Statement>();

  constructor(private readonly file: string) {}

  open(): Database {
    return (this.database ??= openDatabase(this.file));
  }

  close(): void {
    this.database?.close();
    this.database = undefined;
    this.statements.clear();
  }

  /** Any checksum among the columns is checked, and left out. */
  all<Row>(sql: string, ...values: unknown[]): Row[] {
    const rows = this.use(() => this.prepared(sql).all(...values) as Record<string, unknown>[]).map(verified);
    if (rows.includes(null)) throw this.damage();
    return rows as Row[];
  }

  /** The first row. All are fetched, because only then is a failed commit of `… RETURNING` reported. */
  one<Row>(sql: string, ...values: unknown[]): Row | undefined {
    return this.all<Row>(sql, ...values).at(0);
  }

  run(sql: string, ...values: unknown[]): { id: number; changes: number } {
    const { lastInsertRowid, changes } = this.use(() => this.prepared(sql).run(...values));
    return { id: Number(lastInsertRowid), changes };
  }

  /** Takes the write lock at the start: the busy timeout doesn't cover upgrading a read lock. */
  transaction<Value>(work: () => Value): Value {
    return this.use((database) => database.transaction(work).immediate());
  }

  /** Several queries that see the store at one moment. */
  reading<Value>(work: () => Value): Value {
    return this.use((database) => database.transaction(work).deferred());
  }

  /** A transaction whose freed pages go back to the disk now, and not when the log is next taken in. */
  deletion(work: () => void): void {
    this.transaction(work);
    this.use((database) => database.pragma('wal_checkpoint(PASSIVE)'));
  }

  /** Whether another program is writing just now. It changes nothing, but fails if the store is read-only. */
  isHeld(): boolean {
    return this.use((database) => {
      database.pragma('busy_timeout = 0');
      try {
        database.exec('DELETE FROM runs WHERE false');
        return false;
      } catch (error) {
        if (isBusy(error)) return true;
        throw error;
      } finally {
        database.pragma(`busy_timeout = ${BUSY_TIMEOUT_MS}`);
      }
    });
  }

  /** Waits for another program's write to end. SQLite's own wait would stop this thread, and the window with it. */
  async whenFree<Value>(write: () => Value): Promise<Value> {
    for (const deadline = Date.now() + BUSY_TIMEOUT_MS; this.isHeld(); await pause(RETRY_MS))
      if (Date.now() > deadline) throw heldStore(this.file);
    return write();
  }

  damage(): Error {
    return damagedStore(this.file);
  }

  /** A transaction that doesn't wait for the disk. A power cut may undo it, whole, but a kill or a crash can't. */
  hastyTransaction(work: () => void): void {
    this.use((database) => database.pragma('synchronous = NORMAL'));
    try {
      this.transaction(work);
    } finally {
      this.use((database) => database.pragma('synchronous = FULL'));
    }
  }

  private prepared(sql: string): Statement {
    const statement = this.statements.get(sql) ?? this.open().prepare(sql);
    this.statements.set(sql, statement);
    return statement;
  }

  private use<Value>(work: (database: Database) => Value): Value {
    try {
      return work(this.open());
    } catch (error) {
      throw explainFault(error, this.file);
    }
  }
}

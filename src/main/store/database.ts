import { mkdirSync, statSync } from 'node:fs';
import { dirname } from 'node:path';
import Sqlite, { type Database } from 'better-sqlite3';
import { Refusal } from '@shared/errors';
import { damagedStore, explainFault, isBusy, newerStore } from './faults';
import { MIGRATIONS } from './migrations';
import { isReadOnly, unlockCompanions } from './permissions';

/** "Voll" in ASCII; it tells a store from any other SQLite file. */
const APPLICATION_ID = 0x566f6c6c;
export const BUSY_TIMEOUT_MS = 10_000;
/** Checking a larger store would slow every command; SQLite still reports damage to the pages that it reads. */
const ALWAYS_CHECKED_BYTES = 16 * 2 ** 20;
/** A large run would otherwise leave the log at its own size for as long as the window is open. */
const LOG_BYTES = 8 * 2 ** 20;

/** Opens the file in the latest format. Nothing is written until it is known to be a sound store of a known format. */
export function openDatabase(file: string, migrations: readonly string[] = MIGRATIONS): Database {
  // On an older Node, better-sqlite3 doesn't throw: it crashes the process.
  if (Number(process.versions.napi) < 10) throw new Refusal('The store needs Node.js 22.14 or later. Update Node.js.');
  let database: Database | undefined;
  try {
    mkdirSync(dirname(file), { recursive: true, mode: 0o700 });
    unlockCompanions(file);
    database = new Sqlite(file, { timeout: BUSY_TIMEOUT_MS });
    const format = knownFormat(database, migrations);
    // So far each format only adds to the last, so a store that can't be migrated can still be read.
    const outdated = format < migrations.length && !isReadOnly(file);
    if (outdated || statSync(file).size <= ALWAYS_CHECKED_BYTES) checkIntegrity(database);
    if (outdated && format > 0) backUp(database, format);
    if (outdated) whileBusy(database, shrinkOnDeletion);
    whileBusy(database, (opened) => opened.pragma('journal_mode = WAL'));
    database.pragma(`journal_size_limit = ${LOG_BYTES}`);
    database.pragma('synchronous = FULL');
    database.pragma('foreign_keys = ON');
    if (outdated) migrate(database, migrations);
    return database;
  } catch (error) {
    database?.close();
    throw explainFault(error, file);
  }
}

export function knownFormat(database: Database, migrations: readonly string[]): number {
  // One statement, so that another process can't create the store between the three readings.
  const { format, application, tables } = database
    .prepare(
      `SELECT user_version AS format, application_id AS application, (SELECT count(*) FROM sqlite_schema) AS tables
       FROM pragma_user_version, pragma_application_id`,
    )
    .get() as { format: number; application: number; tables: number };
  const blank = tables === 0 && format === 0;
  if (!blank && application !== APPLICATION_ID) throw damagedStore(database.name);
  if (format > migrations.length) throw newerStore(database.name, format, migrations.length);
  return format;
}

export function checkIntegrity(database: Database, check = 'quick_check'): void {
  if (database.pragma(`${check}(1)`, { simple: true }) !== 'ok') throw damagedStore(database.name);
}

function backUp(database: Database, format: number): void {
  database.prepare('VACUUM INTO ?').run(`${database.name}.format-${format}.${Date.now()}-${process.pid}.backup`);
}

/** A file that already has tables takes this setting only by being written anew. */
function shrinkOnDeletion(database: Database): void {
  database.pragma('auto_vacuum = FULL');
  if (database.pragma('auto_vacuum', { simple: true }) === 0) database.exec('VACUUM');
}

/** SQLite doesn't apply the busy timeout to a change of the file's mode, which two launches can attempt at once. */
function whileBusy(database: Database, change: (database: Database) => void): void {
  const deadline = Date.now() + BUSY_TIMEOUT_MS;
  for (;;) {
    try {
      return change(database);
    } catch (error) {
      if (!isBusy(error) || Date.now() > deadline) throw error;
      Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, 20);
    }
  }
}

function migrate(database: Database, migrations: readonly string[]): void {
  database
    .transaction(() => {
      // Read again under the lock: another process may have migrated meanwhile.
      for (const sql of migrations.slice(knownFormat(database, migrations))) database.exec(sql);
      database.pragma(`application_id = ${APPLICATION_ID}`);
      database.pragma(`user_version = ${migrations.length}`);
    })
    .immediate();
}

import { existsSync, renameSync, rmSync } from 'node:fs';
import Sqlite, { type Database } from 'better-sqlite3';
import type { Repair } from '@shared/operations/store';
import { checkIntegrity, knownFormat, openDatabase } from './database';
import { explainFault, isDamage, readOnlyStore } from './faults';
import { MIGRATIONS } from './migrations';
import { COMPANIONS, unlockCompanions } from './permissions';
import { salvage } from './salvage';

const ENDINGS = [...COMPANIONS, ''];

/** Null if the work meets damage. */
function unlessDamaged<Value>(work: () => Value): Value | null {
  try {
    return work();
  } catch (error) {
    if (isDamage(error)) return null;
    throw error;
  }
}

/** Anyone who still had the store open would go on saving into the file that is set aside. */
function openAlone(file: string): Database {
  const database = new Sqlite(file, { fileMustExist: true, timeout: 1000 }).unsafeMode();
  try {
    // Otherwise SQLite reads nothing of a file that is cut short.
    database.pragma('writable_schema = ON');
    unlessDamaged(() => database.exec('PRAGMA locking_mode = EXCLUSIVE; BEGIN EXCLUSIVE; ROLLBACK'));
    return database;
  } catch (error) {
    database.close();
    throw error;
  }
}

function isWhole(database: Database): boolean {
  database.pragma('writable_schema = OFF');
  return unlessDamaged(() => (checkIntegrity(database, 'integrity_check'), true)) ?? false;
}

/** Fills `rebuilt` with what can be read. Null if that is everything, and the file has no other fault. */
function rebuild(file: string, rebuilt: string): Pick<Repair, 'runs' | 'datasets'> | null {
  const old = openAlone(file);
  let fresh: Database | undefined;
  try {
    const format = unlessDamaged(() => knownFormat(old, MIGRATIONS));
    if (format === 0) return null;
    const to = (fresh = openDatabase(rebuilt, MIGRATIONS.slice(0, format ?? undefined)));
    if (format === null) return { runs: null, datasets: null };
    const [runs, datasets] = to.transaction(() => [salvage(old, to, 'runs'), salvage(old, to, 'datasets')])();
    // Closing alone wouldn't report a disk too full to take the log in.
    to.pragma('wal_checkpoint(TRUNCATE)');
    return runs.lost.length + datasets.lost.length === 0 && isWhole(old) ? null : { runs, datasets };
  } finally {
    fresh?.close();
    old.close();
  }
}

/** Checks the whole store. A damaged one is renamed, and a new one with all that was sound takes its place. */
export function repairStore(file: string): Repair | null {
  if (!existsSync(file)) return null;
  unlockCompanions(file);
  const readOnly = readOnlyStore(file);
  if (readOnly) throw readOnly;
  const stamp = `${new Date().toISOString().replace(/\W/g, '')}-${process.pid}`;
  const [rebuilt, setAside] = [`${file}.${stamp}.partial`, `${file}.${stamp}.damaged`];
  try {
    const salvaged = rebuild(file, rebuilt);
    if (!salvaged) return null;
    for (const ending of ENDINGS) if (existsSync(file + ending)) renameSync(file + ending, setAside + ending);
    renameSync(rebuilt, file);
    return { setAside, ...salvaged };
  } catch (error) {
    throw explainFault(error, file);
  } finally {
    for (const ending of ENDINGS) if (existsSync(rebuilt + ending)) rmSync(rebuilt + ending);
  }
}

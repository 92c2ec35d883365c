import { readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import Sqlite from 'better-sqlite3';
import { expect, it } from 'vitest';
import { Connection } from '@main/store/connection';
import { openDatabase } from '@main/store/database';
import { MIGRATIONS } from '@main/store/migrations';
import { scratchFolders } from '../fixtures';

const scratch = scratchFolders();
const LATER = [...MIGRATIONS, "ALTER TABLE snapshots ADD COLUMN remark TEXT DEFAULT 'none'"];

function storeFile(migrations = MIGRATIONS): string {
  const file = join(scratch(), 'vollab.sqlite');
  openDatabase(file, migrations).exec("INSERT INTO snapshots (hash, data, data_sum) VALUES ('h', 'kept', 0)").close();
  return file;
}

function contents(file: string): object {
  const database = new Sqlite(file);
  const format = database.pragma('user_version', { simple: true });
  const rows = database.prepare('SELECT * FROM snapshots').all();
  database.close();
  return { format, rows };
}

const ORIGINAL = { format: MIGRATIONS.length, rows: [{ hash: 'h', data: 'kept', data_sum: 0 }] };
const neighbours = (file: string): string[] => readdirSync(dirname(file)).filter((name) => name !== 'vollab.sqlite');

function expectRefusedUntouched(file: string, cause: RegExp): void {
  const before = readFileSync(file);
  expect(() => openDatabase(file)).toThrow(cause);
  expect(readFileSync(file).equals(before)).toBe(true);
  expect(neighbours(file)).toEqual([]);
}

it('makes its folder, and uses a write-ahead log and a busy timeout', () => {
  const database = openDatabase(join(scratch(), 'new', 'folder', 'vollab.sqlite'));
  expect(database.pragma('journal_mode', { simple: true })).toBe('wal');
  expect(database.pragma('busy_timeout', { simple: true })).toBeGreaterThan(0);
  database.close();
});

it('backs an older store up, and migrates it once', () => {
  const file = storeFile();
  openDatabase(file, LATER).close();
  openDatabase(file, LATER).close();
  expect(contents(file)).toEqual({
    format: LATER.length,
    rows: [{ hash: 'h', data: 'kept', data_sum: 0, remark: 'none' }],
  });
  expect(neighbours(file)).toHaveLength(1);
  const backup = join(dirname(file), neighbours(file)[0]);
  openDatabase(backup).close();
  expect(contents(backup)).toEqual(ORIGINAL);
});

it('undoes every step of a migration that fails', () => {
  const file = storeFile();
  expect(() => openDatabase(file, [...LATER, 'DROP TABLE absent'])).toThrow(/absent/);
  expect(contents(file)).toEqual(ORIGINAL);
});

it('refuses a store from a newer version', () => {
  expectRefusedUntouched(storeFile(LATER), /newer Vollab.*update/);
});

it.each<[string, (bytes: Buffer) => Buffer]>([
  ['that is no database', (bytes) => bytes.fill('nonsense')],
  ['that is cut short', (bytes) => bytes.subarray(0, 6000)],
  ['with a damaged page', (bytes) => bytes.fill(0xff, bytes.length - 4096)],
])('refuses a store %s', (_, damage) => {
  const file = storeFile();
  writeFileSync(file, damage(readFileSync(file)));
  expectRefusedUntouched(file, /damaged.*move it aside/);
});

it("refuses another program's database", () => {
  const file = join(scratch(), 'vollab.sqlite');
  new Sqlite(file).exec('CREATE TABLE recipes (name)').close();
  expectRefusedUntouched(file, /isn't Vollab's/);
});

it('names a folder that cannot be made', () => {
  expect(() => openDatabase(join(storeFile(), 'vollab.sqlite'))).toThrow(/can't be opened.*VOLLAB_HOME/);
});

it('names a full disk, and keeps what it had', () => {
  const file = storeFile();
  const connection = new Connection(file);
  connection.open().pragma('max_page_count = 1');
  expect(() => connection.run("INSERT INTO snapshots VALUES ('big', 0, ?)", 'x'.repeat(1e5))).toThrow(/disk.*is full/);
  connection.close();
  expect(contents(file)).toEqual(ORIGINAL);
});

import { readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import Sqlite from 'better-sqlite3';
import { expect, it, onTestFinished } from 'vitest';
import { Store } from '@main/store';
import { encodeBlock } from '@main/store/blocks';
import { MIGRATIONS } from '@main/store/migrations';
import type { FitRun } from '@shared/records';
import { scratchFolders } from '../fixtures';
import { fixtureBytes, RUNS } from './fixture';

const scratch = scratchFolders();
const IDS = Object.values(RUNS);
const PAGE = 4096;

function storeOf(bytes: Buffer, home = scratch()): { store: Store; file: string; home: string } {
  const file = join(home, 'vollab.sqlite');
  writeFileSync(file, bytes);
  const store = new Store(home);
  onTestFinished(() => store.close());
  return { store, file, home };
}

/** Changes one bit where the text first occurs. */
function flipped(text: string | Uint8Array): Buffer {
  const bytes = fixtureBytes('sqlite');
  expect(bytes.includes(text)).toBe(true);
  for (let at = bytes.indexOf(text); at >= 0; at = bytes.indexOf(text)) bytes[at + 5] ^= 1;
  return bytes;
}

function expectRepaired(bytes: Buffer, format?: number): number[] {
  const sound = storeOf(fixtureBytes('sqlite', format)).store;
  const { store } = storeOf(bytes);
  const repair = store.repair();
  expect(readFileSync(repair?.setAside ?? '').equals(bytes)).toBe(true);
  const kept = store.runs.list().map(({ id }) => id);
  for (const id of kept) expect(JSON.stringify(store.runs.get(id))).toBe(JSON.stringify(sound.runs.get(id)));
  expect([...kept, ...(repair?.runs?.lost ?? [])].sort()).toEqual(IDS.toSorted());
  for (const { id } of store.datasets.list()) expect(store.datasets.get(id)).toEqual(sound.datasets.get(id));
  expect(store.repair()).toBeNull();
  expect(store.runs.add({ ...sound.runs.get(1), seed: null, request: {} }).id).toBe(IDS.length + 1);
  return repair?.runs?.lost ?? [];
}

it('leaves a sound store alone', () => {
  const { store, file, home } = storeOf(fixtureBytes('sqlite'));
  expect(store.repair()).toBeNull();
  expect(readdirSync(home)).toEqual(['vollab.sqlite']);
  expect(readFileSync(file).equals(fixtureBytes('sqlite'))).toBe(true);
});

it('never shows a number with a changed digit, and recovers every other run', () => {
  const { result } = storeOf(fixtureBytes('sqlite')).store.runs.get(RUNS.refined);
  const bytes = flipped(String(Reflect.get(result, 'logLikelihood')));
  expect(() => storeOf(bytes).store.runs.get(RUNS.refined)).toThrow(/damaged.*vollab repair/);
  expect(expectRepaired(bytes)).toEqual([RUNS.refined]);
});

it('never summarises a changed replication', () => {
  const { rows } = storeOf(fixtureBytes('sqlite')).store.replications.read(RUNS.study, 0, 0);
  const bytes = flipped(new Uint8Array(rows.buffer, 8, 16));
  expect(() => storeOf(bytes).store.replications.read(RUNS.study, 0, 0)).toThrow(/damaged/);
  expect(expectRepaired(bytes)).toContain(RUNS.study);
});

it('never shows a series with a changed bit, and mends it when the same series is stored again', () => {
  const sound = storeOf(fixtureBytes('sqlite')).store.runs.get(RUNS.fit) as FitRun;
  const bytes = flipped(encodeBlock(sound.details.volatility).subarray(8, 24));
  expect(expectRepaired(bytes)).toEqual([RUNS.fit, RUNS.correlation]);
  const { runs } = storeOf(bytes).store;
  expect(() => runs.get(RUNS.fit)).toThrow(/damaged.*vollab repair/);
  runs.add({ ...sound, seed: null, request: {} });
  expect(runs.get(RUNS.fit)).toEqual(sound);
});

it.each<[string, (bytes: Buffer) => Buffer]>([
  ['with a damaged page', (bytes) => bytes.fill(0xff, 60 * PAGE, 61 * PAGE)],
  ['that is cut short', (bytes) => bytes.subarray(0, -10 * PAGE)],
])('recovers the sound runs of a store %s, in each format', (_, damage) => {
  for (let format = 1; format <= MIGRATIONS.length; format++)
    expect(expectRepaired(damage(fixtureBytes('sqlite', format)), format).length).toBeLessThan(IDS.length / 2);
});

it('starts afresh when nothing can be read, and keeps each damaged file', () => {
  const home = scratch();
  const names = ['first', 'second'].map((text) => {
    const { store } = storeOf(Buffer.alloc(PAGE, text), home);
    const repair = store.repair();
    expect(repair).toMatchObject({ runs: null, datasets: null });
    expect(store.runs.list()).toEqual([]);
    store.close();
    return repair?.setAside ?? '';
  });
  expect(names.map((name) => readFileSync(name, 'utf8').slice(0, 5))).toEqual(['first', 'secon']);
});

it('refuses a store that is in use, or newer', () => {
  const { store, file, home } = storeOf(flipped('"logLikelihood"'));
  const other = new Sqlite(file);
  other.pragma('user_version = 99');
  expect(() => store.repair()).toThrow(/held by another program/);
  other.close();
  const before = readFileSync(file);
  expect(() => store.repair()).toThrow(/newer Vollab/);
  expect(readFileSync(file).equals(before)).toBe(true);
  expect(readdirSync(home)).toEqual(['vollab.sqlite']);
});

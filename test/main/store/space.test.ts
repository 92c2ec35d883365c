import { readdirSync, statSync } from 'node:fs';
import { join } from 'node:path';
import Sqlite from 'better-sqlite3';
import fc from 'fast-check';
import { expect, it } from 'vitest';
import { Store } from '@main/store';
import type { ImportPreview } from '@shared/import';
import type { FitRun } from '@shared/records';
import { fileSource, testClient } from '../api/client';
import { fiveDays, priceRows, scratchFolders, textFile } from '../fixtures';
import { RUNS, withFixtureStore } from './fixture';

const scratch = scratchFolders();
const { ask } = testClient();
const fit = (days: number): Promise<FitRun> =>
  ask('fit', { source: fileSource(priceRows(days)), model: { family: 'garch' } });

function using<Value>(home: string, work: (store: Store) => Value): Value {
  const store = new Store(home);
  try {
    return work(store);
  } finally {
    store.close();
  }
}

const sizeOf = (home: string): number => statSync(join(home, 'vollab.sqlite')).size;

function growth(home: string, work: (store: Store) => unknown): number {
  const before = using(home, (store) => (store.open(), store.close(), sizeOf(home)));
  using(home, work);
  return sizeOf(home) - before;
}

function query<Row>(file: string, sql: string): Row[] {
  const database = new Sqlite(file);
  const rows = database.prepare(sql).all() as Row[];
  database.close();
  return rows;
}

it("keeps a fit in 40% of its JSON's room, the next day's in 20%, and gives it all back", async () => {
  const home = scratch();
  const runs = [await fit(5000), await fit(5001)];
  const json = JSON.stringify(runs[0]).length;
  const sizes = runs.map((run) => growth(home, (store) => store.runs.add({ ...run, seed: null, request: {} })));
  expect(sizes[0]).toBeLessThan(json / 2.5);
  expect(sizes[1]).toBeLessThan(json / 5);
  const full = sizeOf(home);
  using(home, (store) => {
    store.runs.delete(1);
    expect(store.runs.get(2)).toMatchObject({ data: runs[1].data, details: runs[1].details });
    store.runs.delete(2);
    // While the store is still open, as it is in the window.
    expect(sizeOf(home)).toBe(full - sizes[0] - sizes[1]);
  });
});

it.each([{ ar: 1 }, { mean: 'zero' }, { family: 'egarch', distribution: 't' }] as const)(
  'gives back every bit of the residuals of %j',
  async (model) => {
    const added = await ask('fit', { source: fileSource(priceRows(400)), model: { family: 'garch', ...model } });
    expect(await ask('getRun', { id: added.id })).toStrictEqual(added);
  },
);

it('gives back residuals that have nothing to do with the returns', () => {
  const numbers = fc.array(fc.oneof(fc.double(), fc.integer({ min: -2, max: 2 })), { maxLength: 6, size: 'max' });
  using(scratch(), ({ runs }) => {
    const names = { name: 'A', series: 'A', version: '1', seed: null, request: {}, result: {}, warningCount: 0 };
    const property = fc.property(numbers, numbers, (volatility, standardisedResiduals) => {
      const details = { assets: [0, 1].map(() => ({ volatility, standardisedResiduals })) };
      const added = runs.add({ ...names, kind: 'fit', status: 'converged', data: fiveDays(), details });
      expect(runs.get(added.id)).toStrictEqual(added);
    });
    fc.assert(property, { seed: 1 });
  });
});

it("keeps a dataset's blocks apart from a run's, and releases an earlier reading's", async () => {
  const home = scratch();
  const run = await fit(300);
  const reading = { options: {}, preview: { problem: null } as ImportPreview, data: run.data };
  using(home, ({ runs, datasets }) => {
    const [first, second] = ['a', 'b'].map((name) => datasets.add(name, textFile(name, 'x'), reading).id);
    const add = (): number => runs.add({ ...run, seed: null, request: {} }).id;
    runs.delete(add());
    expect(datasets.get(first).data).toEqual(run.data);
    const id = add();
    datasets.delete(first);
    datasets.replaceReading(second, { ...reading, data: null });
    expect(runs.get(id).data).toEqual(run.data);
    runs.delete(id);
  });
  expect(query(join(home, 'vollab.sqlite'), 'SELECT hash FROM blocks')).toEqual([]);
});

it('carries a store of format 1 over to the last digit, keeps a copy, and then shrinks it too', () => {
  const home = withFixtureStore(scratch(), 1);
  const sql = 'SELECT id, result, details, data FROM runs LEFT JOIN snapshots ON hash = snapshot';
  const rows = query<Record<string, string>>(join(home, 'vollab.sqlite'), sql);
  expect(rows).toHaveLength(Object.keys(RUNS).length);
  using(home, ({ runs }) => {
    for (const { id, result, details, data } of rows) {
      const run = runs.get(Number(id)) as FitRun;
      expect(run.result).toEqual({ id, kind: run.kind, ...JSON.parse(result) });
      expect([run.details ?? null, run.data]).toEqual([JSON.parse(details), JSON.parse(data)]);
    }
  });
  const backup = readdirSync(home).find((name) => name.endsWith('.backup')) ?? '';
  expect(query(join(home, backup), sql)).toEqual(rows);
  const text = rows.reduce((total, { result, details }) => total + result.length + (details ?? '').length, 0);
  expect(growth(home, ({ runs }) => rows.forEach(({ id }) => runs.delete(Number(id))))).toBeLessThan(-text);
});

import { join } from 'node:path';
import Sqlite from 'better-sqlite3';
import fc from 'fast-check';
import { describe, expect, it, onTestFinished, vi } from 'vitest';
import { Store, storeHome, type NewRun } from '@main/store';
import type { ImportPreview } from '@shared/import';
import { documents } from '../../shared/documents';
import { fiveDays, scratchFolders, textFile } from '../fixtures';

const scratch = scratchFolders();
const reading = { options: { column: 'Close' }, preview: { problem: null } as ImportPreview, data: fiveDays() };
const file = textFile('five.csv', 'Date,Close\n');
const run: NewRun = {
  kind: 'fit',
  name: 'A fit',
  series: 'Close',
  status: 'converged',
  warningCount: 0,
  version: '1.2.3',
  seed: null,
  request: { standardErrors: 'opg' },
  data: fiveDays(),
  result: { logLikelihood: 0.1 + 0.2, omega: 5e-324 },
  details: { volatility: [1 / 3] },
};

function storeAt(home: string): Store {
  const store = new Store(home);
  onTestFinished(() => store.close());
  return store;
}

function snapshotCount(home: string): unknown {
  const database = new Sqlite(join(home, 'vollab.sqlite'));
  onTestFinished(() => void database.close());
  return database.prepare('SELECT count(*) FROM snapshots').pluck().get();
}

describe('runs', () => {
  it('come back to the last digit after a restart', () => {
    const home = scratch();
    const first = storeAt(home);
    const added = first.runs.add(run);
    first.close();
    expect(added).toMatchObject({ data: run.data, details: run.details, version: '1.2.3' });
    expect(added.result).toEqual({ id: added.id, kind: 'fit', ...run.result });
    expect(storeAt(home).runs.get(added.id)).toEqual(added);
  });

  it('are returned as they will be read later, whatever JSON makes of them', () => {
    const { runs } = storeAt(scratch());
    fc.assert(
      fc.property(documents, documents, (result, details) => {
        const added = runs.add({ ...run, result, details });
        expect(added).toStrictEqual(runs.get(added.id));
        expect(added).toMatchObject({ details: JSON.parse(JSON.stringify(details)) });
      }),
      { numRuns: 40 },
    );
  });

  it('keep every bit of any long list', () => {
    const { runs } = storeAt(scratch());
    const items = [fc.double(), fc.option(fc.double()), fc.integer(), fc.string({ unit: 'binary' }), fc.boolean()];
    const lists = fc.oneof(...[...items, fc.oneof(...items)].map((item) => fc.array<unknown>(item, { minLength: 60 })));
    fc.assert(
      fc.property(lists, fc.constantFrom(1, 17, 35), (list, times) => {
        const details = { list: Array.from({ length: times }, () => list).flat() };
        expect(JSON.stringify(Reflect.get(runs.get(runs.add({ ...run, details }).id), 'details'))).toBe(
          JSON.stringify(details),
        );
      }),
      { numRuns: 40, seed: 1 },
    );
  });

  it('never reuse an id, and list newest first', () => {
    const { runs } = storeAt(scratch());
    runs.add(run);
    runs.delete(runs.add(run).id);
    runs.add(run);
    expect(runs.list().map(({ id }) => id)).toEqual([3, 1]);
  });

  it('share a snapshot until the last of them is deleted', () => {
    const home = scratch();
    const { runs } = storeAt(home);
    const [first, second] = [runs.add(run), runs.add(run)];
    expect(snapshotCount(home)).toBe(1);
    runs.delete(first.id);
    expect(runs.get(second.id).data).toEqual(run.data);
    runs.delete(second.id);
    expect(snapshotCount(home)).toBe(0);
  });

  it('can be of a new kind, with a seed and no data', () => {
    const { runs } = storeAt(scratch());
    const { id } = runs.add({ ...run, kind: 'study' as never, seed: '42', data: null, details: undefined });
    expect(runs.get(id)).toMatchObject({ kind: 'study', data: null });
    expect(runs.origin(id)).toEqual({ request: run.request, seed: '42' });
  });

  it("wait for another program's write without stopping the thread, and give up in the end", async () => {
    const home = scratch();
    const store = storeAt(home);
    store.open();
    const other = new Sqlite(join(home, 'vollab.sqlite')).exec('BEGIN IMMEDIATE');
    onTestFinished(() => void other.close());
    const adding = store.whenFree(() => store.runs.add(run));
    store.open();
    expect(store.runs.list()).toEqual([]);
    setTimeout(() => other.exec('COMMIT'), 50);
    expect((await adding).id).toBe(1);

    other.exec('BEGIN IMMEDIATE');
    const refused = store.whenFree(() => store.runs.delete(1));
    const clock = vi.spyOn(Date, 'now').mockReturnValue(Date.now() + 60_000);
    onTestFinished(() => clock.mockRestore());
    await expect(refused).rejects.toThrow(/held by another program/);
  });

  it('are seen at once by another user of the store', () => {
    const home = scratch();
    const [window, commandLine] = [storeAt(home), storeAt(home)];
    expect(window.runs.list()).toEqual([]);
    window.runs.rename(commandLine.runs.add(run).id, "Robert'); DROP TABLE runs;--");
    expect(commandLine.runs.get(1).name).toBe("Robert'); DROP TABLE runs;--");
  });
});

describe('datasets', () => {
  it('keep their bytes through a new reading', () => {
    const { datasets } = storeAt(scratch());
    const { id, n } = datasets.add('Five', file, reading);
    expect(n).toBe(5);
    expect(datasets.replaceReading(id, { ...reading, options: {}, data: null })).toMatchObject({ n: null, data: null });
    expect([...datasets.file(id).bytes]).toEqual([...file.bytes]);
  });

  it('never reuse an id', () => {
    const { datasets } = storeAt(scratch());
    datasets.delete(datasets.add('Five', file, reading).id);
    expect(datasets.add('Five', file, reading).id).toBe(2);
  });
});

it.each(['runs', 'datasets'] as const)('refuses %s that are not there', (kind) => {
  const records = storeAt(scratch())[kind];
  for (const use of [() => records.get(7), () => records.rename(7, 'x'), () => records.delete(7)]) {
    expect(use).toThrow(/There is no \w+ 7/);
  }
});

it("lives in the user's data folder, unless VOLLAB_HOME says otherwise", () => {
  expect(storeHome({ XDG_DATA_HOME: '/data' }, 'linux')).toBe(join('/data', 'vollab'));
  expect(storeHome({ LOCALAPPDATA: '/local' }, 'win32')).toBe(join('/local', 'Vollab'));
  expect(storeHome({}, 'darwin')).toContain(join('Application Support', 'Vollab'));
  expect(storeHome({ VOLLAB_HOME: 'here', XDG_DATA_HOME: '/data' }, 'linux')).toBe(join(process.cwd(), 'here'));
});

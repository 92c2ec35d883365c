import { describe, expect, it } from 'vitest';
import { seal, unseal } from '@main/api/runs/sealed-files';
import type { SourceFile } from '@shared/import';
import { isRunFile } from '@shared/operations/run-files';
import type { FitRun, Run } from '@shared/records';
import { scratchFolders, textFile } from '../fixtures';
import { RUNS, withFixtureStore } from '../store/fixture';
import { testClient } from './client';

const here = testClient(withFixtureStore(scratchFolders()()));
const there = testClient();
const decoded = (base64: string): Buffer => Buffer.from(base64, 'base64');

async function exported(id: number): Promise<SourceFile> {
  const { name, base64 } = await here.ask('exportRun', { id });
  return { name, bytes: decoded(base64) };
}

const moved = async (id: number): Promise<Run> => there.ask('importRun', { file: await exported(id) });

/** All but what an import is meant to change: the id, and the note of where the run came from. */
const lasting = (run: Run): string =>
  JSON.stringify(run, (key, value) =>
    key === 'notes' ? value.filter((note: string) => !note.startsWith('Imported')) : value,
  ).replaceAll(`{"id":${run.id},"kind"`, '{"kind"');

it.each(Object.entries(RUNS).reverse())('moves the %s run to another store, to the last digit', async (_, id) => {
  expect(isRunFile((await exported(id)).name.toUpperCase())).toBe(true);
  const run = await moved(id);
  expect(run.result.id).toBe(run.id);
  expect(lasting(run)).toBe(lasting(await here.ask('getRun', { id })));
  if (run.kind === 'selection') return;
  expect((await there.ask('exportData', { id: run.id, format: 'csv' })).base64).toBe(
    (await here.ask('exportData', { id, format: 'csv' })).base64,
  );
});

it('resumes a paused study elsewhere, to the same figures', async () => {
  const { id } = await here.ask('createStudy', { truthFromRun: RUNS.fit, sizes: [100], replications: 200 });
  const pause = new AbortController();
  await here.api.call('runStudy', { id }, { signal: pause.signal, onProgress: ({ done }) => done && pause.abort() });
  const copy = await moved(id);
  expect(copy.status).toBe('unfinished');
  expect((await there.ask('runStudy', { id: copy.id })).result.cells).toEqual(
    (await here.ask('runStudy', { id })).result.cells,
  );
});

it("doesn't take the ids of another store for this one's", async () => {
  const { id, result } = (await moved(RUNS.refined)) as FitRun;
  expect(result.data.notes.at(-1)).toMatch(/^Imported from run-3-fit.vollab, where it is run 3/);
  expect(decoded((await there.ask('report', { id, format: 'csv' })).base64).toString()).not.toContain('vollab refine');
});

describe('a file is refused, and nothing kept,', () => {
  async function expectRefused(file: SourceFile, cause: RegExp): Promise<void> {
    const before = await there.ask('listRuns', {});
    expect(await there.failure('importRun', { file })).toEqual({
      kind: 'refused',
      message: expect.stringMatching(cause),
    });
    expect(await there.ask('listRuns', {})).toEqual(before);
  }

  it('if it is foreign, cut short or changed', async () => {
    const { name, bytes } = await exported(RUNS.fit);
    await expectRefused(textFile(name, 'Date,Close\n'), /not a Vollab run/);
    await expectRefused(textFile(name, ''), /not a Vollab run/);
    await expectRefused({ name, bytes: seal('part', {}) }, /vollab merge/);
    for (const end of [20, -1]) await expectRefused({ name, bytes: bytes.subarray(0, end) }, /damaged/);
    const edited = Buffer.from(bytes).toString('latin1').replace('"estimate":0', '"estimate":1');
    await expectRefused({ name, bytes: Buffer.from(edited, 'latin1') }, /altered/);
  });

  it.each<[keyof typeof RUNS, string, unknown, RegExp?]>([
    ['fit', 'version', '10.0.0', /newer Vollab.*Update/],
    ['fit', 'run.kind', 'portfolio'],
    ['fit', 'run.kind', 'backtest'],
    ['fit', 'run.createdAt', 'yesterday'],
    ['fit', 'run.result.status', 'not-converged'],
    ['fit', 'run.result.parameters', null],
    ['fit', 'run.result.n', 1e9],
    ['fit', 'run.details', {}],
    ['fit', 'run.data.series', []],
    ['fit', 'run.data.series.0.dates', []],
    ['fit', 'run.request.model', undefined],
    ['study', 'batches', []],
    ['study', 'batches.0.cells.0', new Uint8Array(3)],
    ['paused', 'run.result.completed', 199],
    ['paused', 'run.details.plan.study.seed', 2],
  ])('if, under a good checksum, the %s has a wrong %s', async (run, path, value, cause = /damaged/) => {
    const { name, bytes } = await exported(RUNS[run]);
    const content = unseal('run', bytes) as object;
    const keys = path.split('.');
    const holder = keys.slice(0, -1).reduce((part, key) => Reflect.get(part, key), content);
    Reflect.set(holder, keys[keys.length - 1], value);
    await expectRefused({ name, bytes: seal('run', content) }, cause);
  });
});

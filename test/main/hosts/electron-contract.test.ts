// The real API behind the host and the preload, over the mock's IPC. Electron isn't launched.
import { expect, it, vi } from 'vitest';
import { createApi } from '@main/api';
import { installationAt } from '@main/api/installation';
import { startApplication } from '@main/hosts/electron/application';
import { OPERATIONS, type OperationName, type RequestOf } from '@shared/api';
import type { Bridge } from '@shared/transport/bridge';
import type { StudyRun } from '@shared/results/study';
import { exclusionsSchema } from '@shared/study/schema';
import '../../../src/preload';
import { testClient } from '../api/client';
import { csv, priceRows, ROOT, scratchFolders, textFile } from '../fixtures';
import { fixtureBytes, RUNS, withFixtureStore } from '../store/fixture';
import { app, contextBridge, dialog, Menu, webContents } from './electron-mock';

vi.mock('electron', () => import('./electron-mock'));

const home = withFixtureStore(scratchFolders()());
const installation = installationAt(ROOT);
const api = createApi(home, installation);
const direct = vi.spyOn(api, 'call');
await startApplication(() => api, installation);
const bridge: Bridge = contextBridge.exposeInMainWorld.mock.calls[0][1];
const nextLaunch = testClient(home);

const source = { type: 'dataset', id: 1 } as const;
const model = { family: 'garch' } as const;
const study = { truthFromRun: RUNS.fit, sizes: [100], replications: 4 };
const shard = { ...study, shard: { index: 1, count: 1 } };
const part = await bridge.call(0, 'runStudyShard', shard, vi.fn());
const larger = await bridge.call(0, 'fit', { source, model: { family: 'gjr' } }, vi.fn());
const backtest = { source, model, window: 200, refitEvery: 100, level: 0.05 };
const rival = await bridge.call(0, 'backtest', backtest, vi.fn());
const files = [textFile('a.csv', csv(priceRows(300).map((row) => row.slice(0, 2))))];
const batch = { source: { type: 'files' as const, files }, model };
const watchlist = await bridge.call(0, 'batch', batch, vi.fn());
if (!part.ok || !larger.ok || !rival.ok || !watchlist.ok)
  throw new Error('The runs that the requests refer to were refused.');
const prices = Array.from({ length: 50 }, (_, day) => 100 + Math.sin(day * day));

const REQUESTS: { [Name in OperationName]: RequestOf<Name> } = {
  addDataset: { file: { name: '价格.csv', bytes: new TextEncoder().encode(['Close', ...prices].join('\n')) } },
  addSampleDataset: {},
  listDatasets: {},
  getDataset: { id: 1 },
  rereadDataset: { id: 1, options: {} },
  renameDataset: { id: 1, name: 'Renamed' },
  deleteDataset: { id: 3 },
  returns: { source },
  explore: { source },
  unitRoot: { source },
  fit: { source, model },
  refineFit: { id: RUNS.whittle },
  followAdvice: { id: RUNS.fit, about: 'shocks' },
  select: { source, grid: { families: ['garch'], distributions: ['normal'], arch: [1], garch: [1] } },
  waldTest: { id: RUNS.fit, values: { mean: 0 } },
  likelihoodRatioTest: { ids: [RUNS.fit, larger.value.id] },
  fitCorrelation: { source: { type: 'datasets', ids: [1, 2] }, model },
  correlationPath: { id: RUNS.correlation, pair: [0, 1] },
  portfolioVolatility: { id: RUNS.correlation },
  forecast: { source, model, horizon: 1 },
  applyRun: { id: RUNS.fit, horizon: 1 },
  backtest,
  compareBacktests: { ids: [RUNS.backtest, rival.value.id] },
  confidenceSet: { ids: [RUNS.backtest, rival.value.id] },
  rank: { source, rivals: [{ model }, { model: { family: 'auto' } }], refitEvery: 500 },
  batch,
  updateBatch: { id: watchlist.value.id, files },
  openBatchRow: { id: watchlist.value.id, name: watchlist.value.result.rows[0].name },
  simulate: { from: { type: 'run', id: RUNS.fit } },
  simulateDataset: { from: { type: 'run', id: RUNS.fit } },
  listStudyPresets: {},
  checkStudy: study,
  createStudy: study,
  runStudy: { id: RUNS.study },
  viewStudy: { id: RUNS.paused },
  studyDistributions: { id: RUNS.study, sampleSize: 200, quantity: 'arch1' },
  reviseStudy: { id: RUNS.study, exclusions: exclusionsSchema.parse({}) },
  fitReplication: { id: RUNS.study, replication: 1, sampleSize: 200, generator: 'mersenne-twister', fit: 0 },
  runStudyShard: shard,
  mergeStudy: { files: [{ name: 'part', bytes: part.value }] },
  report: { id: RUNS.fit, format: 'html' },
  combinedReport: { ids: [RUNS.fit, RUNS.forecast], format: 'html' },
  exportData: { id: RUNS.study, format: 'csv' },
  exportRun: { id: RUNS.study },
  importRun: { file: { name: 'run.vollab', bytes: fixtureBytes('vollab') } },
  repairStore: {},
  listRuns: {},
  getRun: { id: RUNS.correlation },
  renameRun: { id: RUNS.fit, name: 'Renamed' },
  deleteRun: { id: RUNS.selection },
};

/** Cloning makes a Buffer a plain Uint8Array, and that is all that it may change. */
const plain = (value: unknown): unknown => (Buffer.isBuffer(value) ? new Uint8Array(value) : value);

it('has a request for every operation', () => {
  expect(Object.keys(REQUESTS).sort()).toEqual(Object.keys(OPERATIONS).sort());
});

it.each(Object.keys(REQUESTS) as OperationName[])('carries %s, its answer and its refusal', async (name) => {
  const outcome = await bridge.call(1, name, REQUESTS[name], vi.fn());
  expect(outcome).toStrictEqual({ ok: true, value: plain(direct.mock.settledResults.at(-1)?.value.value) });
  expect(await bridge.call(1, name, { ...REQUESTS[name], unknown: 1 } as never, vi.fn())).toEqual({
    ok: false,
    failure: { kind: 'invalid', message: 'The request has no setting named unknown.' },
  });
});

it("carries a worker's refusal with its field", async () => {
  const request = { source, model: { family: 'garch', fixed: { shape: 3 } } } as const;
  expect(await bridge.call(2, 'fit', request, vi.fn())).toMatchObject({ failure: { kind: 'refused', field: 'fixed' } });
});

it('repairs the store from the menu, once the user agrees', async () => {
  const items: { label?: string; click(): void }[] = Menu.setApplicationMenu.mock.calls[0][0].flatMap(
    ({ submenu = [] }) => submenu,
  );
  const repair = items.find(({ label }) => label?.includes('Repair'));
  direct.mockClear();
  repair?.click();
  dialog.showMessageBox.mockResolvedValueOnce({ response: 0 });
  repair?.click();
  await expect.poll(() => dialog.showMessageBox).toHaveBeenCalledTimes(3);
  expect(direct.mock.calls).toEqual([['repairStore', {}]]);
  expect(dialog.showMessageBox).toHaveBeenLastCalledWith(
    expect.anything(),
    expect.objectContaining({ message: expect.stringContaining('sound') }),
  );
});

it('quits during a study, which the next launch finishes as if it had never stopped', async () => {
  const long = { ...study, replications: 400 };
  const { id } = await nextLaunch.ask('createStudy', long);
  const exited = new Promise((resolve) => app.exit.mockImplementation(resolve));
  let shown = 0;
  const outcome = bridge.call(3, 'runStudy', { id }, ({ done }) => {
    if (done === 0 || shown > 0) return;
    shown = done;
    webContents.emit('destroyed');
    app.emit('will-quit', { preventDefault: vi.fn() });
  });
  expect(await outcome).toMatchObject({ failure: { kind: 'cancelled' } });
  expect(await exited).toBe(0);

  const paused = (await nextLaunch.ask('getRun', { id })) as StudyRun;
  expect(paused.status).toBe('unfinished');
  expect(paused.result.completed).toBeGreaterThanOrEqual(shown);
  const unbroken = await nextLaunch.ask('runStudy', { id: (await nextLaunch.ask('createStudy', long)).id });
  expect((await nextLaunch.ask('runStudy', { id })).result.cells).toEqual(unbroken.result.cells);
});

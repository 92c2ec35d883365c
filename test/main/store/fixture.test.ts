import { describe, expect, it } from 'vitest';
import { MIGRATIONS } from '@main/store/migrations';
import { testClient } from '../api/client';
import { scratchFolders } from '../fixtures';
import { fixtureBytes, RUNS, withFixtureStore } from './fixture';

const scratch = scratchFolders();

describe.each(MIGRATIONS.map((_, at) => at + 1))('a store of format %i', (format) => {
  const { ask } = testClient(withFixtureStore(scratch(), format));

  it('lists, shows and reports every kind of run', async () => {
    const runs = await ask('listRuns', {});
    expect(runs.map(({ id }) => id).reverse()).toEqual(Object.values(RUNS));
    expect(new Set(runs.map(({ kind }) => kind))).toEqual(
      new Set(['fit', 'selection', 'correlation', 'forecast', 'backtest', 'study']),
    );
    for (const summary of runs) {
      expect({ ...(await ask('getRun', { id: summary.id })), files: summary.files, from: summary.from }).toMatchObject(
        summary,
      );
      const { base64 } = await ask('report', { id: summary.id, format: 'html' });
      expect(Buffer.from(base64, 'base64').toString()).toContain(`Run ${summary.id} (${summary.kind})`);
    }
  });

  it('reads its datasets again to the same returns', async () => {
    expect(await ask('listDatasets', {})).toHaveLength(2);
    for (const id of [1, 2]) {
      const { data, options } = await ask('getDataset', { id });
      expect((await ask('rereadDataset', { id, options })).data?.series).toEqual(data?.series);
    }
  });

  it('repeats a fit from its snapshot, and summarises a study from its replications', async () => {
    const { result } = await ask('fit', { source: { type: 'run', id: RUNS.fit }, model: { family: 'garch' } });
    expect((await ask('getRun', { id: RUNS.fit })).result).toMatchObject({
      logLikelihood: expect.closeTo(result.logLikelihood ?? NaN, 5),
    });
    const stored = (await ask('viewStudy', { id: RUNS.study })).result;
    const [cell] = (await ask('viewStudy', { id: RUNS.study, exclusions: stored.study.exclusions })).result.cells;
    expect(cell.statistics.arch1.mean).toBeCloseTo(stored.cells[0].statistics.arch1.mean ?? NaN, 12);
    expect((await ask('viewStudy', { id: RUNS.paused })).result.cells[0].used).toBeGreaterThan(0);
  });

  it('takes a run that was exported from it', async () => {
    const run = await ask('importRun', { file: { name: 'old.vollab', bytes: fixtureBytes('vollab', format) } });
    expect(run.data).toEqual((await ask('getRun', { id: RUNS.fit })).data);
  });
});

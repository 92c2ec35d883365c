import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { describe, expect, it, onTestFinished } from 'vitest';
import { createApi } from '@main/api';
import { installationAt } from '@main/api/installation';
import { replicationTable } from '@main/api/studies';
import type { Tasks } from '@main/api/workers/tasks';
import { Pool } from '@main/jobs/pool';
import { Store } from '@main/store';
import type { RequestOf } from '@shared/api';
import type { Outcome } from '@shared/records';
import type { StudyRun } from '@shared/results/study';
import { exclusionsSchema, type StudyInput } from '@shared/study/schema';
import { studyOutline } from '@shared/views/outlines/study';
import { ARCH, NELSON, smallStudy } from '../engine/study/support';
import { priceRows, ROOT, scratchFolders, textFile } from '../fixtures';
import { fileSource, testClient } from './client';

const { api, ask, failure } = testClient();
const folder = scratchFolders();
const installation = installationAt(ROOT);

const create = (changes: Partial<StudyInput> = {}) => ask('createStudy', smallStudy(changes));
const run = async (changes: Partial<StudyInput> = {}, threads?: number) =>
  ask('runStudy', { id: (await create(changes)).id, threads });
/** As JSON, which is how a run is stored and printed. */
const findings = ({ result, details }: StudyRun) => JSON.parse(JSON.stringify({ ...result, id: 0, details }));

function valueOf<Value>(outcome: Outcome<Value>): Value {
  if (!outcome.ok) throw new Error(outcome.failure.message);
  return outcome.value;
}

describe('a study', () => {
  it('is the same on one thread, on all, and after a pause', async () => {
    const replications = 400;
    const unbroken = await run({ replications }, 1);
    const { id } = await create({ replications });
    const pause = new AbortController();
    const paused = await api.call(
      'runStudy',
      { id },
      { signal: pause.signal, onProgress: ({ done }) => done > 0 && pause.abort() },
    );
    expect(paused).toMatchObject({ failure: { kind: 'cancelled' } });
    const partial = await ask('viewStudy', { id });
    expect(partial.status).toBe('unfinished');
    expect(partial.result.cells).toEqual((await run({ replications: partial.result.completed })).result.cells);
    expect(studyOutline(partial).facts.join()).toMatch(/^Unfinished: \d+ of 400/);
    expect(findings(await ask('runStudy', { id }))).toEqual(findings(unbroken));
  });

  it('is finished by one of two callers that run it at once', async () => {
    const { id } = await create({ replications: 300 });
    const outcomes = await Promise.all([1, 2].map(() => api.call('runStudy', { id })));
    expect(outcomes.filter((outcome) => !outcome.ok && /another window/.test(outcome.failure.message))).toHaveLength(1);
    expect(findings(await ask('viewStudy', { id }))).toEqual(findings(await run({ replications: 300 })));
  });

  it('under other rules is what a study with those rules would be, and stays as it was', async () => {
    const exclusions = exclusionsSchema.parse({ atBound: true, outliers: { beyond: 2 } });
    const [stated, strict] = [await run(), await run({ exclusions })];
    expect(strict.result.cells[0].excluded.outlier).toBeGreaterThan(0);
    expect(findings(await ask('viewStudy', { id: stated.id, exclusions }))).toEqual(findings(strict));
    expect(findings(await ask('reviseStudy', { id: stated.id, exclusions }))).toEqual(findings(strict));
    expect(await ask('getRun', { id: stated.id })).toEqual(stated);
  });

  it('over a grid, with every measure, survives threads, shards, a run file and a change of focus', async () => {
    const design: Partial<StudyInput> = {
      grid: { arch1: [0.5, 0.2] },
      replications: 8,
      fits: [{}, { model: { family: 'constant', mean: 'zero' } }],
      nullValues: { arch1: 0.2 },
      measures: ['wald', 'likelihood-ratio', 'residual-tests', 'selection'],
      focus: ['forecastLoss', 'halfLife'],
    };
    const whole = await run(design, 1);
    const shard = (index: number) => ask('runStudyShard', { ...smallStudy(design), shard: { index, count: 2 } });
    const files = [await shard(2), await shard(1)].map((bytes, at) => ({ name: `${at}`, bytes }));
    expect(findings(await ask('mergeStudy', { files }))).toEqual(findings(whole));

    const refocused = await ask('reviseStudy', { id: whole.id, focus: ['arch1'] });
    const bytes = Buffer.from((await ask('exportRun', { id: refocused.id })).base64, 'base64');
    const imported = (await ask('importRun', { file: { name: 'run.vollab', bytes } })) as StudyRun;
    expect(imported.result.cells).toEqual(whole.result.cells);
    const { blocks, headlines } = studyOutline(imported);
    expect(
      blocks.flatMap((block) => (block.type === 'charts' ? block.charts().map(({ title }) => title) : [])),
    ).toEqual(
      expect.arrayContaining([
        'Power against arch1',
        'Bias against arch1',
        'Histogram: arch1, T = 60, arch1 = 0.5',
        'Histogram: arch1, T = 120, arch1 = 0.5',
        'Likelihood ratio test against arch1',
        'Right choices against arch1',
        'Forecast loss against arch1',
      ]),
    );
    const power = whole.result.cells[2].statistics.arch1.rejectionRate;
    expect(headlines?.find(({ label }) => label === 'Power at 5%')?.value).toBe(`${(100 * Number(power)).toFixed(1)}%`);

    const cell = { id: whole.id, sampleSize: 120, point: { arch1: 0.2 } };
    const [{ point, extremes }] = await ask('studyDistributions', { ...cell, quantity: 'omega' });
    const replication = {
      ...cell,
      replication: extremes[0].replication,
      generator: 'mersenne-twister',
      fit: 0,
    } as const;
    expect(point).toEqual(cell.point);
    expect((await ask('fitReplication', replication)).result.parameters.omega.estimate).toBeCloseTo(
      Number(extremes[0].estimate),
      3,
    );
    expect(await failure('fitReplication', { ...replication, point: { arch1: 0.3 } })).toMatchObject({
      field: 'point',
    });
    expect(await failure('viewStudy', { id: (await run({ replications: 2 })).id, focus: ['halfLife'] })).toMatchObject({
      message: expect.stringContaining('with the measure persistence'),
    });
  });

  it('takes its truth from a fit, and outlives that fit', async () => {
    const fitted = await ask('fit', { source: fileSource(priceRows(600)), model: { family: 'garch' } });
    const { id } = await create({ truth: undefined, truthFromRun: fitted.id, sizes: [300], replications: 3 });
    await ask('deleteRun', { id: fitted.id });
    const [{ statistics }] = (await ask('runStudy', { id })).result.cells;
    expect(statistics.garch1.truth).toBe(fitted.result.parameters.garch1.estimate);
    expect(await failure('createStudy', smallStudy({ truthFromRun: id }))).toMatchObject({ field: 'truth' });
  });

  it('is no success when no replication can be used', async () => {
    const truth = { assets: [{ ...ARCH, parameters: { omega: 1, arch1: 8 }, startVariance: 1 }] };
    const failed = await run({ truth, sizes: [5000], replications: 2 });
    expect(failed.status).toBe('not-converged');
    expect(failed.result.warnings.map(({ message }) => message).join()).toMatch(
      /overflowed.*2 of 2.*No replication is left/,
    );
    const charts = studyOutline(failed).blocks.flatMap((block) => (block.type === 'charts' ? block.charts() : []));
    expect(charts).toEqual([]);
  });

  it.each(['mle', 'signed-whittle'] as const)(
    'opens a replication as a fit with the same %s estimates',
    async (estimator) => {
      const truth = { assets: [NELSON, NELSON], correlation: 0.4 };
      const { id } = await run({
        truth,
        sizes: [1500, 2000],
        sampling: 'prefixes',
        replications: 3,
        fits: [{ estimator }],
      });
      const cell = { id, sampleSize: 1500, generator: 'mersenne-twister', fit: 0 } as const;
      const [{ extremes }] = await ask('studyDistributions', { id, sampleSize: 1500, quantity: 'asset2.leverage' });
      const { result } = await ask('fitReplication', { ...cell, replication: extremes[0].replication, asset: 1 });
      expect([result.n, result.estimator]).toEqual([1500, estimator]);
      expect(result.parameters.leverage.estimate).toBeCloseTo(Number(extremes[0].estimate), 4);
      expect(result.warnings.map(({ message }) => message).join()).not.toMatch(/ended elsewhere/);
      expect(await failure('fitReplication', { ...cell, replication: 4 })).toMatchObject({ field: 'replication' });
    },
  );

  it('gives raw rows that add up to its statistics, and takes them along when it is deleted', async () => {
    const home = folder();
    const [own, store, pool] = [createApi(home, installation), new Store(home), new Pool<Tasks>(installation.worker)];
    onTestFinished(() => Promise.all([own.close(), pool.close()]).then(() => store.close()));
    const { id } = valueOf(await own.call('createStudy', smallStudy({ exclusions: { outliers: { beyond: 2 } } })));
    const [, { used, statistics }] = valueOf(await own.call('runStudy', { id })).result.cells;
    const control = { signal: new AbortController().signal, onProgress: () => undefined };
    const table = await replicationTable(id, { store, pool, installation, control });
    const rows = [...table.rows()].map((row) => Object.fromEntries(table.columns.map((name, at) => [name, row[at]])));
    const kept = rows.filter(({ sampleSize, excluded }) => sampleSize === 120 && !excluded);
    expect([rows.length, table.rowCount, kept.length]).toEqual([80, 80, used]);
    expect(kept.reduce((total, { arch1 }) => total + Number(arch1), 0) / used).toBeCloseTo(
      Number(statistics.arch1.mean),
      12,
    );
    await own.call('deleteRun', { id });
    expect(() => store.replications.read(id, 0, 0)).toThrow(/gone/);
  });
});

it('has presets that are valid study files', async () => {
  const presets = await ask('listStudyPresets', {});
  expect(presets.map(({ name }) => name)).toEqual([
    'arch1-qmle',
    'ccc-whittle',
    'ccc-whittle-wide',
    'egarch-power',
    'egarch-size',
    'fiegarch-whittle',
    'leverage-power',
    'wrong-model',
  ]);
  for (const { seconds } of presets) expect(seconds).toBeGreaterThan(0);
  for (const { study } of presets) expect((await ask('checkStudy', study)).study).toEqual(study);
});

describe('a worker that crashes', () => {
  /** Runs the study on the real worker, which exits when `dies` is true of its batch. */
  async function runOnFaultyWorker(dies: string): Promise<Outcome<StudyRun>> {
    const home = folder();
    const worker = join(home, 'worker.mjs');
    writeFileSync(
      worker,
      `import { existsSync, writeFileSync } from 'node:fs';
       import serve from '${pathToFileURL(installation.worker)}';
       const mark = new URL('crashed', import.meta.url);
       const once = () => !existsSync(mark) && !writeFileSync(mark, '');
       export default (message) => {
         const holds = (item) => message.input.first <= item && item < message.input.first + message.input.count;
         if (message.name === 'replicate' && (${dies})) process.exit(1);
         return serve(message);
       };`,
    );
    const faulty = createApi(home, { ...installation, worker });
    onTestFinished(() => faulty.close());
    return faulty.call('runStudy', {
      id: valueOf(await faulty.call('createStudy', smallStudy({ replications: 8 }))).id,
    });
  }

  it('once changes nothing', async () => {
    expect(findings(valueOf(await runOnFaultyWorker('holds(5) && once()')))).toEqual(
      findings(await run({ replications: 8 })),
    );
  });

  it('on one replication loses that one alone, and says so', async () => {
    const { cells, warnings } = valueOf(await runOnFaultyWorker('holds(7)')).result;
    expect(cells.map(({ excluded }) => excluded)).toEqual([{ crashed: 1 }, { crashed: 1 }]);
    expect(cells[0].statistics).toEqual((await run({ replications: 7 })).result.cells[0].statistics);
    expect(warnings[0].message).toMatch(/crashed their worker/);
  });

  it('on everything stops the study', async () => {
    expect(await runOnFaultyWorker('true')).toMatchObject({
      failure: { message: expect.stringMatching(/worker stopped/) },
    });
  });
});

describe('merging', () => {
  const part = async (index: number, count = 3, changes: Partial<StudyInput> = {}) => ({
    name: `part ${index}`,
    bytes: await ask('runStudyShard', { ...smallStudy(changes), shard: { index, count } }),
  });

  it('gives the run of one machine, from parts in any order', async () => {
    const files = await Promise.all([3, 1, 2].map((index) => part(index)));
    expect(findings(await ask('mergeStudy', { files }))).toEqual(findings(await run()));
  });

  it('refuses missing, repeated, foreign and damaged parts, and stores nothing', async () => {
    const [first, second, third] = await Promise.all([1, 2, 3].map((index) => part(index)));
    const before = await ask('listRuns', {});
    const cases = [
      [[first], /missing: 2, 3/],
      [[first, second, second, third], /2\/3 is given twice/],
      [[first, second, await part(3, 3, { seed: 2 })], /differ in seed/],
      [[first, await part(2, 2)], /one of 2 shards/],
      [[first, second, { ...third, bytes: third.bytes.slice(0, -1) }], /damaged/],
      [
        [
          first,
          second,
          { ...third, bytes: Uint8Array.from(third.bytes, (byte, at) => (at === 1500 ? byte ^ 1 : byte)) },
        ],
        /damaged/,
      ],
      [[textFile('prices.csv', 'Date,Close')], /not a part/],
    ] as const;
    for (const [files, reason] of cases) expect((await failure('mergeStudy', { files }))?.message).toMatch(reason);
    expect(await ask('listRuns', {})).toEqual(before);
    expect(await failure('runStudyShard', { ...smallStudy(), shard: { index: 1, count: 41 } })).toMatchObject({
      field: 'shard',
    });
  });
});

it('simulates the same returns with their volatility and shocks, which obey the recursion', async () => {
  const request: RequestOf<'simulate'> = {
    from: { type: 'process', process: { assets: [ARCH, ARCH], correlation: 0.8 } },
    length: 30,
    paths: 2,
  };
  const [plain, { series }] = [await ask('simulate', request), await ask('simulate', { ...request, latent: true })];
  expect(series.map(({ name, returns }) => ({ name, returns }))).toEqual(plain.series);
  for (const { returns, volatility = [], shocks = [] } of series) {
    for (let t = 1; t < 30; t++) {
      expect(volatility[t] ** 2).toBeCloseTo(1 + 0.5 * returns[t - 1] ** 2, 9);
      expect(volatility[t] * shocks[t]).toBeCloseTo(returns[t], 9);
    }
  }
  const { preview } = await ask('simulateDataset', { from: request.from, length: 200, latent: true });
  expect(preview.otherColumns).toEqual(['Asset 1 volatility', 'Asset 1 shock', 'Asset 2 volatility', 'Asset 2 shock']);
});

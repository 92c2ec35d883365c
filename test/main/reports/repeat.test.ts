import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { spawnSync } from 'node:child_process';
import { beforeAll, describe, expect, it } from 'vitest';
import type { Run } from '@shared/records';
import type { DataSource } from '@shared/requests';
import { csv, priceRows, ROOT, scratchFolders, textFile } from '../fixtures';
import { HAS_BASH, shellWords, textOf, unescaped, workbench } from './support';

const { home, ask } = workbench();
const folder = scratchFolders()();
const NAME = "S&P's 指数";
const prices = priceRows(1000).slice(1);
const rows = prices.slice(0, 500).map(([date, close, range], at) => [date, close, prices[at + 500][1], range]);
const file = textFile('my $prices.csv', csv([['Date', NAME, 'Later', 'Range@2'], ...rows]));
const source = (options: object): DataSource => ({ type: 'files', files: [file], options });
const ONE = source({ series: [NAME] });
const TWO = source({ series: [NAME, 'Later'] });
const GARCH = { family: 'garch' } as const;
/** As --seed does, which also sets that of a bootstrap, used or not. */
const seeded = (seed: number) => ({ seed, whittle: { seed } });

beforeAll(() => writeFileSync(join(folder, file.name), file.bytes));

async function listingsOf({ id }: Run): Promise<string[]> {
  const html = textOf(await ask('report', { id, format: 'html' }));
  return Array.from(html.matchAll(/<pre>(.*?)<\/pre>/g), ([, listing]) => unescaped(listing));
}

function resultOf(command: string): Run['result'] {
  const [, ...words] = shellWords(command);
  const { stdout, stderr } = spawnSync(process.execPath, [join(ROOT, 'bin/vollab.js'), ...words, '--json'], {
    cwd: folder,
    env: { ...process.env, VOLLAB_HOME: home },
    encoding: 'utf8',
  });
  expect(stdout, stderr).not.toBe('');
  return JSON.parse(stdout);
}

async function expectRepeated(run: Run, count: number): Promise<void> {
  const commands = await listingsOf(run);
  expect(commands).toHaveLength(count);
  for (const command of commands) expect({ ...resultOf(command), id: run.id }, command).toEqual(run.result);
}

/** Where the kept copy holds nothing that other cases don't try, its command need only have the same options. */
async function expectRepeatedOnce(run: Run): Promise<void> {
  const [fromFile, fromCopy] = await listingsOf(run);
  const [command, options] = fromCopy.split(` --run ${run.id} `);
  expect([fromFile.startsWith(`${command} `), fromFile.slice(-options.length)]).toEqual([true, options]);
  expect({ ...resultOf(fromFile), id: run.id }, fromFile).toEqual(run.result);
}

describe.skipIf(!HAS_BASH)("each of a report's commands gives the very same result", () => {
  it('for a fit with every kind of option', async () => {
    const regressors = { meanRegressors: [{ column: 'Monday' }], varianceRegressors: [{ column: 'Range@2', lag: 1 }] };
    const model = { family: 'egarch', distribution: 't', ar: 1, mean: 'zero', fixed: { shape: 7.25 } } as const;
    const cut = source({ series: [NAME], from: '2000-02-01', periodsPerYear: 250 });
    await expectRepeated(
      await ask('fit', { source: cut, model: { ...model, ...regressors }, standardErrors: 'opg' }),
      2,
    );
  });

  it('for a Whittle fit, and for its refinement', async () => {
    const whittle = { bootstrap: 20, seed: 9, region: 'narrow' } as const;
    const run = await ask('fit', { source: ONE, model: { family: 'nelson' }, estimator: 'signed-whittle', whittle });
    await expectRepeatedOnce(run);
    await expectRepeated(await ask('refineFit', { id: run.id }), 1);
  });

  it('for a selection on a stored dataset', async () => {
    const { id } = await ask('addDataset', { file, options: { series: ['Later'] } });
    const grid = { families: ['garch' as const], distributions: ['normal' as const], arch: [1, 2], garch: [1] };
    await expectRepeated(await ask('select', { source: { type: 'dataset', id }, grid, criterion: 'hq' }), 2);
  });

  it('for a correlation, and for its forecast of a portfolio', async () => {
    const run = await ask('fitCorrelation', { source: TWO, model: GARCH, correlation: 'dcc' });
    await expectRepeated(run, 2);
    const settings = { horizon: 3, paths: 1000, weights: [-0.25, 1 / 3] };
    await expectRepeated(await ask('applyRun', { id: run.id, ...settings }), 1);
  });

  it('for a forecast, and for its use on newer data', async () => {
    const settings = { horizon: 5, levels: [0.02, 0.1], paths: 2000, ...seeded(4) };
    const run = await ask('forecast', {
      source: source({ series: [NAME], to: '2001-10-01' }),
      model: GARCH,
      ...settings,
    });
    await expectRepeatedOnce(run);
    await expectRepeated(await ask('applyRun', { id: run.id, source: source({}), refit: true }), 2);
  });

  it('for an imported forecast, without the run of another store that it was made from', async () => {
    const fit = await ask('fit', { source: ONE, model: GARCH });
    const made = await ask('applyRun', { id: fit.id, horizon: 4, paths: 1000 });
    const { name, base64 } = await ask('exportRun', { id: made.id });
    await ask('deleteRun', { id: fit.id });
    const run = await ask('importRun', { file: { name, bytes: Buffer.from(base64, 'base64') } });
    const commands = await listingsOf(run);
    expect(commands).toEqual([expect.stringContaining(`vollab apply ${run.id} `)]);
    const { variance, valueAtRisk, expectedShortfall } = made.result;
    expect(resultOf(commands[0])).toMatchObject({ variance, valueAtRisk, expectedShortfall });
    expect(textOf(await ask('report', { id: run.id, format: 'html' }))).toContain(`Imported from ${name}`);
  });

  it('for two files of one name, which only the kept copy can tell apart', async () => {
    const files = [1, 2].map((at) =>
      textFile('a.csv', csv([['Date', 'Close'], ...rows.map((row) => [row[0], row[at]])])),
    );
    await expectRepeated(await ask('fitCorrelation', { source: { type: 'files', files }, model: GARCH }), 1);
  });

  it('for a batch', async () => {
    const all = { type: 'files', files: [file], options: { series: [NAME, 'Later'] } } as const;
    await expectRepeated(await ask('batch', { source: all, model: GARCH, level: 0.05 }), 2);
  });

  it('for a backtest', async () => {
    const settings = { window: 300, windowKind: 'expanding', refitEvery: 120, level: 0.05, ...seeded(3) } as const;
    const method = { method: 'historical', independentRefits: true } as const;
    await expectRepeated(await ask('backtest', { source: ONE, model: GARCH, ...settings, ...method }), 2);
  });

  it('for a study, from its preset or from a file that the report prints', async () => {
    const preset = (await ask('listStudyPresets', {})).find(({ name }) => name === 'arch1-qmle');
    const run = async (changes: object) => {
      const { id } = await ask('createStudy', {
        ...preset?.study,
        replications: 12,
        sizes: [100],
        seed: 5,
        ...changes,
      });
      return ask('runStudy', { id });
    };
    await expectRepeated(await run({}), 1);
    const own = await run({ burnIn: 17, level: 0.1 });
    const [json, command] = await listingsOf(own);
    writeFileSync(join(folder, `study-${own.id}.json`), json);
    expect(resultOf(command)).toMatchObject({ cells: own.result.cells });

    const cell = { sampleSize: 100, generator: 'mersenne-twister', fit: 0 } as const;
    const drawn = await ask('fitReplication', { id: own.id, replication: 2, ...cell });
    expect(await listingsOf(drawn)).toEqual([expect.stringContaining(`vollab fit --run ${drawn.id} `)]);
  });
});

it.skipIf(!HAS_BASH)(
  'repeats the recommended forecaster, rankings, and backtests of several levels or of own figures',
  async () => {
    const rolling = { source: ONE, window: 440, refitEvery: 40 };
    const auto = { family: 'auto' } as const;
    await expectRepeated(
      await ask('forecast', { source: TWO, model: auto, correlation: 'ccc', horizon: 2, paths: 1000 }),
      2,
    );
    await expectRepeatedOnce(await ask('fit', { source: ONE, stable: 'never' }));
    await expectRepeatedOnce(
      await ask('backtest', { ...rolling, estimator: 'regularised', horizon: 2, otherLevels: [0.05] }),
    );
    await expectRepeated(
      await ask('backtest', { source: ONE, ownFigures: { columns: [{ column: 'Range@2', lag: 1 }] } }),
      2,
    );
    await expectRepeatedOnce(await ask('rank', { ...rolling, rivals: [{ model: GARCH }, { model: auto }] }));
    await expectRepeated(
      await ask('rank', { ...rolling, rivals: [{ model: { ...GARCH, ar: 1 } }, { model: GARCH }] }),
      2,
    );
  },
);

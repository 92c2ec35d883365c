import { describe, expect, it } from 'vitest';
import { backtestVerdict } from '@shared/views/backtest/verdict';
import { runOutline } from '@shared/views/outlines';
import { SP500 } from '../../e2e/support/files';
import { average, codes, expectNear, sp500Returns } from '../engine/support';
import { fileSource, testClient } from './client';

const { ask, failure } = testClient();
const ROWS = String(SP500)
  .trim()
  .split('\n')
  .map((line) => line.split(','));
const prices = (from, to, width = 6) =>
  fileSource(
    [ROWS[0], ...ROWS.slice(from, to)].map((row) => (width === 6 ? row.slice(0, 6) : [row[0], row[4]])),
    {},
  );
const source = prices(1, 900);
const [AUTO, GARCH] = [{ family: 'auto' }, { family: 'garch' }];
const backtest = (settings) => ask('backtest', { source, model: GARCH, window: 500, refitEvery: 100, ...settings });

describe('the recommended forecaster', () => {
  it('uses highs and lows where there are some, and says so', async () => {
    const runs = await Promise.all(
      [source, prices(1, 900, 2)].map((from) => ask('forecast', { source: from, model: AUTO, horizon: 1 })),
    );
    expect(runs.map((run) => runOutline(run).facts[1].replace(/.*\. It/, 'It'))).toEqual([
      "It uses each period's high and low.",
      'It uses closing prices alone, as the data have no highs and lows.',
    ]);
  });

  it('gives the same figure in a forecast, a backtest, and when applied to newer data', async () => {
    const settings = { model: AUTO, horizon: 1 };
    const first = await ask('forecast', { source: prices(1, 502), ...settings });
    const later = await ask('applyRun', { id: first.id, source: prices(1, 532) });
    const { details } = await backtest({ model: AUTO });
    expectNear(first.result.valueAtRisk[0], details.valueAtRisk[0], 1e-9);
    expectNear(later.result.variance[0], details.volatility[30] ** 2, 1e-6);
    expect(later.result.basis.aftermath.forecasts).toBe(30);
    expect(codes((await ask('applyRun', { id: first.id, source: prices(1, 532, 2) })).result)).toContain(
      'different-data',
    );
  });
});

describe('a backtest', () => {
  it('at several levels is one at each', async () => {
    const [both, second] = [await backtest({ level: 0.01, otherLevels: [0.05] }), await backtest({ level: 0.05 })];
    expect(both.result.levels[1]).toEqual(second.result.levels[0]);
    expect(both.details.otherLevels[0].valueAtRisk).toEqual(second.details.valueAtRisk);
  });

  it.each([{ family: 'gjr', ar: 1 }, { distribution: 't' }, AUTO])(
    'over ten periods agrees with a forecast: %o',
    async (model) => {
      const { details, result } = await backtest({ source: prices(1, 560), model, horizon: 10, level: 0.05 });
      const made = (await ask('forecast', { source: prices(1, 502), model, horizon: 10, levels: [0.05] })).result;
      expect([result.forecasts, result.skipped]).toEqual([558 - 500 - 9, 0]);
      expectNear(details.returns[0], 10 * average(sp500Returns().slice(500, 510)), 1e-9);
      expectNear(details.volatility[0] ** 2, made.boundedCumulativeVariance[9], model === AUTO ? 0.03 : 1e-9);
      expectNear(details.valueAtRisk[0], made.valueAtRisk[9], 0.12);
    },
  );

  it('of EGARCH on short windows works, and without stabilising does not read as a success', async () => {
    const run = (stable) => backtest({ source: prices(700, 1900), model: {}, window: 250, refitEvery: 60, stable });
    const [stable, bare] = [(await run('auto')).result, (await run('never')).result];
    expect([stable.status, stable.skipped, stable.breakdowns.absurd]).toEqual(['converged', 0, 0]);
    expect(codes(stable)).toContain('stabilised');
    expect([bare.status, backtestVerdict(bare).tone]).toEqual(['not-converged', 'danger']);
    expect(codes(bare)).toContain('filter-breakdown');
  });
});

describe("a column of the user's own value at risk", () => {
  async function withColumn(write) {
    const run = await backtest({});
    const figures = new Map(run.details.times.map((time, at) => [time + 2, write(run.details.valueAtRisk[at])]));
    const rows = ROWS.slice(0, 900).map((row, at) => [row[0], row[4], at ? String(figures.get(at) ?? '') : 'Desk']);
    return {
      run,
      request: { source: fileSource(rows, { column: 'close' }), ownFigures: { columns: [{ column: 'Desk' }] } },
    };
  }

  it.each([
    ['fractions', (loss) => -Math.expm1(-loss)],
    ['negative percent', (loss) => 100 * Math.expm1(-loss)],
  ])("in %s is tested as a model's is", async (_, write) => {
    const { run, request } = await withColumn(write);
    const own = await ask('backtest', request);
    expectNear(own.details.valueAtRisk[7], run.details.valueAtRisk[7], 1e-9);
    expect(own.result).toMatchObject({ status: 'converged', qlike: null, recipe: null, kupiec: run.result.kupiec });
    expect((await ask('confidenceSet', { ids: [own.id, (await backtest({ method: 'historical' })).id] })).loss).toBe(
      'quantile',
    );
  });

  it('is refused in money, or without a column for each level', async () => {
    const { request } = await withColumn((loss) => 1e6 * loss);
    expect((await failure('backtest', request)).message).toMatch(/another unit.*profit and loss/);
    expect((await failure('backtest', { ...request, otherLevels: [0.05] })).message).toMatch(
      /1 column of value at risk for 2 levels/,
    );
  });
});

describe('a ranking', () => {
  it('agrees with separate backtests and their confidence set, and sets a failed model aside', async () => {
    const models = [GARCH, AUTO, { family: 'arch' }];
    const rivals = [{ model: { family: 'aparch' }, estimator: 'regularised' }, ...models.map((model) => ({ model }))];
    const run = await ask('rank', { source, rivals, window: 500, refitEvery: 100 });
    const ids = [];
    for (const model of models) ids.push((await backtest({ model })).id);
    const figures = ({ qlike, pValue, inConfidenceSet }) => ({ qlike, pValue, inConfidenceSet });
    expect(run.result.models.slice(0, 3).map(figures)).toEqual(
      (await ask('confidenceSet', { ids })).models.map(figures),
    );
    expect(run.result.models.map(({ title }) => title.split(/[( ]/)[0])).toEqual([
      'Recommended',
      'GARCH',
      'ARCH',
      'APARCH',
    ]);
    expect(run.result.models[3].reason).toMatch(/no priors/);
    expect(runOutline(run).verdict.sentence).toMatch(/^Use "Recommended blend"/);
  });

  it('names the usual rivals', async () => {
    const { result } = await ask('rank', { source, refitEvery: 200 });
    expect(result.models.map(({ title }) => title)).toEqual(
      expect.arrayContaining(['EWMA (0.94)', "GJR(1,1), Student's t"]),
    );
    expect(result.window).toBe(400);
  });

  it('needs two different models', async () => {
    expect((await failure('rank', { source, rivals: [{}, {}] })).message).toMatch(/two different models/);
  });
});

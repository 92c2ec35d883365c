import { describe, expect, it } from 'vitest';
import type { RequestOf } from '@shared/api';
import { runOutline } from '@shared/views/outlines';
import { codes, expectNear, simulate, sp500Returns, VARIANCE_VALUES, whiteNoise } from '../engine/support';
import { priceRows } from '../fixtures';
import { fileSource, testClient } from './client';

const { api, ask, failure } = testClient();
const RETURNS = sp500Returns().slice(0, 900);
const SECOND = sp500Returns()
  .slice(2000, 2900)
  .map((r, t) => (r + RETURNS[t]) / 2);
const GARCH = { family: 'garch' } as const;

function returnsSource(...columns: number[][]) {
  const names = ['A', 'B'].slice(0, columns.length);
  const rows = columns[0].map((_, t) => columns.map((column) => String(column[t])));
  return fileSource([names, ...rows], { kind: 'log-returns', series: names });
}

const backtest = (columns: number[][], settings: Partial<RequestOf<'backtest'>> = {}) =>
  ask('backtest', { source: returnsSource(...columns), model: GARCH, window: 500, refitEvery: 70, ...settings });

describe('changing later data changes no earlier forecast', () => {
  it.each<[string, number[][], Partial<RequestOf<'backtest'>>]>([
    ['EGARCH, rolling', [RETURNS], { model: { ar: 1 }, refitEvery: 30 }],
    ['historical, expanding', [RETURNS], { method: 'historical', windowKind: 'expanding' }],
    ['Whittle', [RETURNS], { model: { family: 'nelson' }, estimator: 'signed-whittle' }],
    ['DCC, historical', [RETURNS, SECOND], { correlation: 'dcc', method: 'historical', weights: [1, -0.5] }],
    [
      'CCC, simulated',
      [RETURNS, SECOND],
      { correlation: 'ccc', model: { ...GARCH, distribution: 't' }, level: 0.05, window: 700 },
    ],
  ])('%s', async (_, columns, settings) => {
    const changedFrom = 777;
    const altered = columns.map((column) => column.slice(0, 830).map((r, t) => (t < changedFrom ? r : -3 * r)));
    const [{ details: before }, { details: after }] = [
      await backtest(columns, settings),
      await backtest(altered, settings),
    ];
    // The forecast of the first changed return is among those that must stay.
    const kept = before.times.indexOf(changedFrom) + 1;
    expect(kept).toBeGreaterThan(70);
    for (const name of ['times', 'mean', 'volatility', 'valueAtRisk', 'expectedShortfall'] as const) {
      expect(after[name].slice(0, kept)).toEqual(before[name].slice(0, kept));
    }
    expect(after.volatility[kept]).not.toBe(before.volatility[kept]);
  });
});

it.each([
  ['rolling', 'parametric', 70],
  ['expanding', 'historical', 0],
] as const)('%s, %s: a backtest forecasts as a fit of that window would', async (windowKind, method, from) => {
  const model = { family: 'gjr', distribution: 'ged', ar: 1 } as const;
  const { details, result } = await backtest([RETURNS], { model, windowKind, method });
  expect([result.forecasts, result.refits.total, details.times[70]]).toEqual([400, 6, 570]);
  const fit = await ask('fit', { source: returnsSource(RETURNS.slice(from, 570)), model });
  for (const end of method === 'parametric' ? [570, 600] : [570]) {
    const source = returnsSource(RETURNS.slice(from, end));
    const { result: alone } = await ask('applyRun', { id: fit.id, source, horizon: 1, levels: [0.01], paths: 1000 });
    const figure = alone.risk.find((each) => each.method === method);
    expectNear(details.valueAtRisk[end - 500], Number(figure?.valueAtRisk), 1e-3);
    expectNear(details.expectedShortfall[end - 500], Number(figure?.expectedShortfall), 1e-3);
  }
});

it("a DCC backtest filters a portfolio's risk as a fit of that window would", async () => {
  const cut = (end: number) => [RETURNS, SECOND].map((column) => column.slice(0, end));
  const [recipe, weights] = [{ model: { ...GARCH, distribution: 'skew-t' }, correlation: 'dcc' } as const, [1.5, -0.5]];
  const { details } = await backtest(cut(830), { ...recipe, weights, window: 800, level: 0.05 });
  const fit = await ask('fitCorrelation', { source: returnsSource(...cut(800)), ...recipe });
  expect(fit.result.dcc?.a).toBeGreaterThan(0);
  const { result } = await ask('applyRun', {
    id: fit.id,
    source: returnsSource(...cut(829)),
    weights,
    horizon: 1,
    levels: [0.05],
  });
  expectNear(details.returns[29], 1.5 * RETURNS[829] - 0.5 * SECOND[829], 1e-12);
  expectNear(details.volatility[29] ** 2, Number(result.variance[0]), 1e-8);
  // Three standard errors of a quantile of 5,000 draws.
  expectNear(details.valueAtRisk[29], result.valueAtRisk[0], 0.06);
});

it('refits from the last estimates agree with full searches, on a limit too', async () => {
  const settings = { model: { family: 'gjr' }, refitEvery: 4 } as const;
  const warm = await backtest([RETURNS.slice(0, 620)], settings);
  const full = await backtest([RETURNS.slice(0, 620)], { ...settings, independentRefits: true });
  expect(warm.result.refits.atBound).toBeGreaterThan(10);
  warm.details.valueAtRisk.forEach((value, t) => expectNear(value, full.details.valueAtRisk[t], 1e-3));
});

it('the true model passes, and beats one without its memory', async () => {
  const truth = { ...VARIANCE_VALUES.garch, arch1: 0.12, garch1: 0.85 };
  const returns = [simulate(GARCH, truth, 4000)];
  const settings = { window: 1000, refitEvery: 500, level: 0.05 };
  const good = await backtest(returns, settings);
  const poor = await backtest(returns, { ...settings, model: { family: 'arch' }, window: 1200 });
  const { kupiec, christoffersen, dynamicQuantile, shortfall, warnings } = good.result;
  for (const { pValue } of [kupiec, christoffersen, dynamicQuantile, shortfall]) expect(pValue).toBeGreaterThan(0.01);
  expect(warnings).toEqual([]);
  const { forecasts, qlike } = await ask('compareBacktests', { ids: [good.id, poor.id] });
  expect(forecasts).toBe(2800);
  expect(qlike.test.statistic).toBeLessThan(-3);
  const other = await backtest([whiteNoise(1300)], settings);
  expect((await failure('compareBacktests', { ids: [good.id, other.id] }))?.message).toMatch(/different returns/);
});

it('failed refits are listed, and too many fail the run', async () => {
  const flat = (from: number) => RETURNS.slice(0, 600).map((r, t) => (t >= from && t < from + 100 ? 0.001 : r));
  const settings = { window: 100, refitEvery: 100, model: { family: 'arch', mean: 'zero' } } as const;
  const [first, later] = [await backtest([flat(0)], settings), await backtest([flat(200)], settings)];
  const reason = expect.stringMatching(/constant/);
  expect(first.result.refits.failed).toEqual([{ observation: 101, date: null, reason, carriedOver: false }]);
  expect([first.result.skipped, first.result.forecasts, first.details.times[0]]).toEqual([100, 400, 200]);
  expect(later.result.refits.failed).toEqual([{ observation: 301, date: null, reason, carriedOver: true }]);
  expect([later.result.skipped, later.status]).toEqual([0, 'not-converged']);
  expect([codes(first.result), codes(later.result)]).toEqual([
    expect.arrayContaining(['failed-refits', 'missing-forecasts']),
    expect.arrayContaining(['failed-refits', 'not-converged']),
  ]);
  expect(JSON.stringify(runOutline(later).blocks)).toMatch(/Failed refits.*return 301.*last good estimates/);
});

it('warns of a regressor from the period that it forecasts', async () => {
  const run = (lag: number) => {
    const model = { ...GARCH, meanRegressors: [{ column: 'Range', lag }] };
    return ask('backtest', { source: fileSource(priceRows(600)), model, window: 500, refitEvery: 100 });
  };
  expect(codes((await run(0)).result)).toContain('look-ahead');
  expect(codes((await run(1)).result)).not.toContain('look-ahead');
});

it('warns of an estimator that cannot identify the model', async () => {
  const run = (fixed = {}) => backtest([RETURNS], { model: { family: 'nelson', fixed }, estimator: 'whittle' });
  expect(codes((await run()).result)).toContain('not-identified');
  expect(codes((await run({ shape: 1.5 })).result)).not.toContain('not-identified');
});

it('reports progress, and keeps nothing when cancelled', async () => {
  const before = await ask('listRuns', {});
  const stop = new AbortController();
  const outcome = await api.call(
    'backtest',
    { source: returnsSource(RETURNS), window: 300, refitEvery: 1, independentRefits: true },
    { signal: stop.signal, onProgress: ({ stage, done }) => stage === 'Refitting' && done > 0 && stop.abort() },
  );
  expect(outcome).toMatchObject({ ok: false, failure: { kind: 'cancelled' } });
  expect(await ask('listRuns', {})).toEqual(before);
});

it.each<[object, string, RegExp]>([
  [{ window: 900 }, 'window', /nothing to forecast in 900 returns/],
  [{ window: 500, method: 'historical', level: 0.001 }, 'window', /at least 1,000/],
  [{ level: 0.99 }, 'level', /0.01 for a 99% VaR/],
  [{ window: 500, weights: [0.5, 0.5] }, 'weights', /2 weights for 1 asset/],
  [{ window: 500, model: { fixed: { shape: 4 } } }, 'fixed', /No window could be fitted.*shape/],
  [{ window: 500, estimator: 'whittle' }, 'family', /Nelson/],
  [
    { source: returnsSource(whiteNoise(30_000)), windowKind: 'expanding', refitEvery: 1 },
    'refitEvery',
    /every 3 periods/,
  ],
])('refuses bad settings, case %#', async (settings, field, message) => {
  const found = await failure('backtest', { source: returnsSource(RETURNS), ...settings });
  expect(found).toMatchObject({ field, message: expect.stringMatching(message) });
});

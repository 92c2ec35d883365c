import { describe, expect, it } from 'vitest';
import { datesAhead } from '@main/api/risk/periods-ahead';
import type { RequestOf } from '@shared/api';
import type { ImportOptions } from '@shared/import';
import type { ForecastRun } from '@shared/records';
import { checkedPaths } from '@shared/risk/limits';
import { runOutline } from '@shared/views/outlines';
import { cellText } from '@shared/views/tables/table';
import { codes, expectNear } from '../engine/support';
import { fiveDays, priceRows } from '../fixtures';
import { fileSource, testClient } from './client';

const { ask, failure } = testClient();
const QUICK = { horizon: 3, paths: 10_000 };
const GARCH = { family: 'garch' } as const;
const [OLD, NEW] = [priceRows(800), priceRows(830)];

const forecast = (settings: Partial<RequestOf<'forecast'>> = {}) =>
  ask('forecast', { source: fileSource(OLD), model: GARCH, ...QUICK, ...settings });

/** With no options of its own, so that the file is read as the run's was. */
const apply = ({ id }: { id: number }, rows: string[][], options: ImportOptions = {}, refit = false) =>
  ask('applyRun', { id, source: fileSource(rows, options), refit });

function firstRow(run: ForecastRun, title: string): string[] | undefined {
  const tables = runOutline(run).blocks.flatMap((block) => (block.type === 'table' ? block.table : []));
  return tables.find((table) => table.title === title)?.rows[0].map(cellText);
}

it("continues the fit's own recursion, and shows it in percent", async () => {
  const { id, result: fit, details } = await ask('fit', { source: fileSource(OLD), model: GARCH });
  const [mean, omega, arch, garch] = Object.values(fit.parameters).map(({ estimate }) => estimate);
  const [sigma, z] = [details.volatility[798], details.standardisedResiduals[798]];
  const next = Math.sqrt(omega + (arch * z * z + garch) * sigma ** 2);
  const run = await ask('applyRun', { id, ...QUICK });
  expectNear(run.result.valueAtRisk[0], 2.326347874 * next - mean, 1e-8);
  expect(run.result.risk).toEqual((await forecast()).result.risk);
  expect(firstRow(run, 'Expected return and volatility')?.slice(0, 5)).toEqual([
    '1 day',
    priceRows(801)[801][0],
    `${(100 * mean).toPrecision(4)}%`,
    `${(100 * mean).toPrecision(4)}%`,
    `${(100 * next * Math.sqrt(252)).toPrecision(4)}%`,
  ]);
  expect(firstRow(run, 'Value at risk and expected shortfall')?.[2]).toBe(
    `${(100 * run.result.valueAtRisk[0]).toPrecision(4)}%`,
  );
});

it('every chart has finite points, with one period or with infinite moments', async () => {
  for (const settings of [{ horizon: 1 }, { model: { distribution: 't' } }] as const) {
    const charts = runOutline(await forecast(settings)).blocks.flatMap((block) =>
      block.type === 'charts' ? block.charts() : [],
    );
    expect(charts).toHaveLength(3);
    for (const { x, y, yLow = y } of charts.flatMap(({ traces }) => traces)) {
      expect([y.length, yLow.length]).toEqual([x.length, x.length]);
      expect(x.length > 0 && [...x, ...y, ...yLow].every(Number.isFinite)).toBe(true);
    }
  }
});

describe('the daily routine', () => {
  it('keeps the estimates and settings, reads to the end, and scores the new returns', async () => {
    const stored = await forecast({ source: fileSource(NEW, { column: 'Close', to: OLD[800][0] }), levels: [0.2] });
    const { result } = await apply(stored, NEW);
    expect(result).toMatchObject({ n: 829, horizon: 3, levels: [0.2], warnings: [], fitted: stored.result.fitted });
    const fixed = Object.fromEntries(
      Object.entries(stored.result.fitted.assets[0].parameters).map(([name, { estimate }]) => [name, estimate]),
    );
    const held = await forecast({ source: fileSource(NEW), model: { ...GARCH, fixed } });
    expectNear(result.variance[2], Number(held.result.variance[2]), 1e-10);
    expect(result.basis).toMatchObject({
      id: stored.id,
      refitted: false,
      newReturns: 30,
      aftermath: { forecasts: 30 },
    });
    const dayAfter = await apply(stored, NEW.slice(0, 802));
    expectNear(dayAfter.result.basis?.aftermath?.latest.valueAtRisk[0], stored.result.valueAtRisk[0], 1e-12);
  });

  it('refits as a new forecast would, through a chain of runs', async () => {
    const fit = await ask('fit', { source: fileSource(OLD), model: GARCH });
    const { result } = await apply(await ask('applyRun', { id: fit.id, ...QUICK }), NEW, {}, true);
    expect(result.risk).toEqual((await forecast({ source: fileSource(NEW) })).result.risk);
  });

  it('names what is wrong with the new file', async () => {
    const stored = await forecast();
    const said = async (rows: string[][]) =>
      (await apply(stored, rows)).result.warnings.map(({ message }) => message).join('\n');
    expect(await said(OLD)).toMatch(/no return later/);
    expect(await said(OLD.slice(0, 700))).toMatch(/could not have been made then/);
    expect(await said([NEW[0], ...NEW.slice(-60)])).toMatch(/only 59 returns/);
    expect(await said(NEW.with(400, [NEW[400][0], String(Number(NEW[400][1]) * 1.01), '1']))).toMatch(/2 differ/);
    const refusal = async (source: unknown) => (await failure('applyRun', { id: stored.id, source }))?.message;
    expect(
      await refusal(
        fileSource(
          NEW.filter((_, row) => row % 5 === 0),
          {},
        ),
      ),
    ).toMatch(/fitted to daily returns/);
    expect(await refusal(fileSource(NEW, { column: 'Range', kind: 'log-returns' }))).toMatch(/their own unit/);
  });

  it("matches a portfolio's series by name or by history, and keeps its weights", async () => {
    const later = priceRows(3000).slice(-830);
    const wide = NEW.map(([date, close], row) => (row ? [date, close, later[row - 1][1]] : [date, 'A', 'B']));
    const source = fileSource(wide.slice(0, 801), { series: ['A', 'B'] });
    const stored = await forecast({ source, correlation: 'dcc', weights: [0.9, 0.1] });
    const [straight, swapped] = [await apply(stored, wide), await apply(stored, wide, { series: ['B', 'A'] })];
    expect(swapped.result.holdings).toEqual({ names: ['A', 'B'], weights: [0.9, 0.1] });
    expect(swapped.result.covariance).toEqual(straight.result.covariance);
    const renamed = await apply(stored, wide.with(0, ['Date', 'C', 'D']), { series: ['D', 'C'] });
    expect([renamed.result.holdings.names, renamed.result.covariance]).toEqual([
      ['C', 'D'],
      straight.result.covariance,
    ]);
    const variance = 1e4 * Number(straight.result.covariance?.[0][0][0]);
    expect(firstRow(straight, 'Covariance of returns over 1 day')?.[1]).toBe(variance.toPrecision(4));
    expect((await failure('applyRun', { id: stored.id, source: fileSource(wide, { series: ['A'] }) }))?.field).toBe(
      'series',
    );
  });
});

it('uses the regressors that are known ahead, and says when it assumes them', async () => {
  const meanRegressors = [
    { column: 'Range', lag: 1 },
    { column: 'Friday', lag: 0 },
  ];
  // The data end on a Thursday.
  const rows = priceRows(801);
  expect(new Date(rows[801][0]).getUTCDay()).toBe(4);
  const run = (horizon: number) => forecast({ source: fileSource(rows), model: { ...GARCH, meanRegressors }, horizon });
  const { result } = await run(1);
  const { mean, meanX1, meanX2 } = result.fitted.assets[0].parameters;
  expectNear(result.mean[0], mean.estimate + meanX1.estimate * Number(rows[801][2]) + meanX2.estimate, 1e-12);
  expect(codes(result)).toEqual([]);
  expect(codes((await run(2)).result)).toEqual(['assumed-regressor']);
});

it("dates ahead follow the data's own week", () => {
  const data = fiveDays();
  expect(datesAhead(data, 3)).toEqual(['2020-01-09', '2020-01-10', '2020-01-13']);
  data.series[0].dates = ['2020-01-05', '2020-01-06', '2020-01-07', '2020-01-08', '2020-01-09'];
  expect(datesAhead(data, 1)).toEqual(['2020-01-12']);
  expect(datesAhead({ ...data, frequency: { ...data.frequency, label: 'monthly' } }, 1)).toBeNull();
});

it('limits the size of a simulation, and leaves enough paths in the tail', async () => {
  const settings = { horizon: 22, levels: [0.01], seed: 1 };
  expect(checkedPaths(settings, 1)).toBe(100_000);
  expect(checkedPaths({ ...settings, horizon: 2520, levels: [0.0005] }, 1)).toBe(20_000);
  expect(() => checkedPaths({ ...settings, levels: [0.001], paths: 2000 }, 1)).toThrow(/at least 10,000/);
  expect(() => checkedPaths({ ...settings, horizon: 2520, paths: 1e6 }, 1)).toThrow(/at most 198,412 paths/);
  expect(() => checkedPaths(settings, 500, 'ccc')).toThrow(/at most 8 periods/);
  expect(await failure('forecast', { source: fileSource(OLD), horizon: 2521 })).toMatchObject({ field: 'horizon' });
});

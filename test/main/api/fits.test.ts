import { describe, expect, it } from 'vitest';
import type { Progress } from '@shared/transport/progress';
import { csv, priceRows, textFile } from '../fixtures';
import { fileSource, testClient } from './client';

const { api, ask, failure } = testClient();
const rows = priceRows(800);
const source = fileSource(rows);
const lagged = { varianceRegressors: [{ column: 'Range', lag: 1 }] };
const changed = (column: number, value: string): string[][] => rows.with(400, rows[400].with(column, value));

describe('a fit', () => {
  it('outlives its dataset, and is repeated exactly from its snapshot', async () => {
    const { id } = await ask('addDataset', { file: textFile('prices.csv', csv(rows)) });
    const run = await ask('fit', { source: { type: 'dataset', id }, model: lagged });
    await ask('deleteDataset', { id });
    expect(run).toMatchObject({ status: 'converged', result: { n: 798, data: { from: rows[3][0] } } });
    expect(run.details.volatility).toHaveLength(798);
    expect(await ask('getRun', { id: run.id })).toEqual(run);
    const again = await ask('fit', { source: { type: 'run', id: run.id }, model: lagged });
    expect({ ...again.result, id: run.id }).toEqual(run.result);
    expect((await ask('returns', { source: { type: 'run', id: run.id } })).series[0].returns).toHaveLength(798);
  });

  it("makes a weekday dummy from the dates, as a file's own column would give it", async () => {
    const model = { meanRegressors: [{ column: 'Monday' }] };
    const doubled = rows.map((row, t) => [
      ...row,
      t ? String(2 * Number(new Date(row[0]).getUTCDay() === 1)) : 'Monday',
    ]);
    const fits = await Promise.all([source, fileSource(doubled)].map((from) => ask('fit', { source: from, model })));
    const [fromDates, fromColumn] = fits.map(({ result }) => result.parameters.meanX1.estimate);
    expect(fromDates / fromColumn).toBeCloseTo(2, 4);
  });

  it('counts the warnings about its data with its own', async () => {
    const run = await ask('fit', { source, model: { varianceRegressors: [{ column: 'Range' }] } });
    expect(run.result.warnings.map(({ code }) => code)).toContain('look-ahead');
    expect(run.warningCount).toBe(run.result.warnings.length);
  });

  it('leaves no run when it is refused or cancelled', async () => {
    const before = await ask('listRuns', {});
    expect(await failure('fit', { source: fileSource(changed(2, '')), model: lagged })).toMatchObject({
      field: 'varianceRegressors',
      message: expect.stringContaining(`"Range" has no value on ${rows[400][0]}`),
    });
    const cancellation = new AbortController();
    const onProgress = ({ stage }: Progress): unknown => stage.startsWith('Fitting') && cancellation.abort();
    const outcome = await api.call('fit', { source }, { signal: cancellation.signal, onProgress });
    expect(outcome).toMatchObject({ failure: { kind: 'cancelled' } });
    expect(await ask('listRuns', {})).toEqual(before);
  });
});

describe('tests of fits', () => {
  it('need the same observations, which a snapshot gives', async () => {
    const larger = await ask('fit', { source, model: lagged, stable: 'never' });
    const longer = await ask('fit', { source });
    const refusal = await failure('likelihoodRatioTest', { ids: [longer.id, larger.id] });
    expect(refusal?.message).toMatch(new RegExp(`different returns \\(799 and 798.*data of run ${larger.id}`));
    const smaller = await ask('fit', { source: { type: 'run', id: larger.id }, stable: 'never' });
    const { statistic } = await ask('likelihoodRatioTest', { ids: [smaller.id, larger.id] });
    expect(statistic).toBeCloseTo(2 * (larger.result.logLikelihood - smaller.result.logLikelihood), 8);
  });

  it.each([
    [1, '1100', /different returns\./],
    [2, '3', /different values of the regressor "Range, lag 1"/],
  ])('notice one changed cell in column %i', async (column, value, cause) => {
    const smaller = await ask('fit', { source, model: lagged });
    const larger = await ask('fit', { source: fileSource(changed(column, value)), model: { ...lagged, ar: 1 } });
    expect((await failure('likelihoodRatioTest', { ids: [smaller.id, larger.id] }))?.message).toMatch(cause);
  });

  it("give a Wald statistic that is the square of a parameter's z", async () => {
    const { id, result } = await ask('fit', { source });
    const { statistic } = await ask('waldTest', { id, values: { leverage1: 0 } });
    expect(statistic).toBeCloseTo(Number(result.parameters.leverage1.z) ** 2, 6);
  });
});

describe('a selection', () => {
  it('ranks every model of the grid, and its best is reproduced by a fit', async () => {
    const seen: Progress[] = [];
    const grid = { distributions: ['normal' as const], arch: [1], garch: [1], ar: [0, 1], ...lagged };
    const outcome = await api.call('select', { source, grid }, { onProgress: (progress) => seen.push(progress) });
    if (!outcome.ok) throw new Error(outcome.failure.message);
    const { id, n, candidates } = outcome.value.result;
    expect([n, candidates.length, candidates[0].rank]).toEqual([798, 6, 1]);
    expect(seen.at(-1)).toMatchObject({ done: 6, total: 6 });
    const { result } = await ask('fit', { source: { type: 'run', id }, model: candidates[0].model, stable: 'never' });
    expect(result.logLikelihood).toBeCloseTo(Number(candidates[0].logLikelihood), 3);
    expect((await failure('waldTest', { id, values: { mean: 0 } }))?.message).toMatch(/is a selection/);
  });

  it('refuses a vast grid, an empty one, and data that no model can take', async () => {
    const orders = [1, 2, 3, 4, 5, 6];
    const vast = { arch: orders, garch: orders, ar: orders, ma: orders };
    expect((await failure('select', { source, grid: vast }))?.message).toMatch(/more than 2000 models/);
    expect((await failure('select', { source, grid: { arch: [0] } }))?.message).toMatch(/no model/);
    expect((await failure('select', { source: fileSource(rows.slice(0, 8)) }))?.message).toMatch(/too short/);
  });
});

it('follows advice on the same observations, or on their later half', async () => {
  // The variance quadruples halfway.
  const returns = priceRows(1201)
    .slice(2)
    .map(([, close], t, rows) => (t ? Math.log(close / rows[t - 1][1]) : 0) * (t > 600 ? 2 : 1));
  const source = fileSource([['r'], ...returns.map((r) => [String(r)])], { kind: 'log-returns' });
  const first = await ask('fit', { source, model: { family: 'constant' } });
  const half = await ask('followAdvice', { id: first.id, about: 'recent' });
  expect(half.data.series[0].returns).toEqual(returns.slice(-half.result.n));
  expect(half.result.n).toBe(Math.ceil(first.result.n / 2));
  const { result } = await ask('followAdvice', { id: first.id, about: 'lags' });
  expect([result.model.family, result.n]).toEqual(['garch', first.result.n]);
  expect(result.logLikelihood).toBeGreaterThan(first.result.logLikelihood);
});

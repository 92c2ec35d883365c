import { describe, expect, it } from 'vitest';
import { breachesOf } from '@shared/results/batch';
import { batchVerdict } from '@shared/views/batch/answer';
import { simulatedPrices } from '../../e2e/support/files';
import { csv, textFile } from '../fixtures';
import { testClient } from './client';

const { api, ask, failure } = testClient();
const model = { family: 'gjr' } as const;
const dateOf = (day: number): string => new Date(Date.UTC(2020, 0, 1 + day)).toISOString().slice(0, 10);
const days = (count: number): number[] => [...Array(count).keys()];
const PRICES = Object.fromEntries(['A', 'B', 'C'].map((name) => [name, simulatedPrices(700, name)]));
/** B starts late, and C has no price on every tenth day. */
const has = (name: string, day: number): boolean => (name === 'B' ? day >= 50 : name !== 'C' || day % 10 !== 5);

const single = (name: string, count = 600, fileName = `${name}.csv`, prices = PRICES[name]) =>
  textFile(fileName, csv([['Date', 'Close'], ...days(count).map((day) => [dateOf(day), prices[day]])]));
const batchOf = (files, rest = {}) =>
  ask('batch', { source: { type: 'files', files, allSeries: true }, model, ...rest });

const wide = days(600).map((day) => [
  dateOf(day),
  ...['A', 'B', 'C'].map((name) => (has(name, day) ? PRICES[name][day] : '')),
]);
const long = ['A', 'B', 'C'].flatMap((name) =>
  days(600).flatMap((day) => (has(name, day) ? [[dateOf(day), name, PRICES[name][day]]] : [])),
);

describe('a batch', () => {
  it.each([
    ['wide', [['Date', 'A', 'B', 'C'], ...wide]],
    ['long', [['Date', 'Ticker', 'Close'], ...long, ['Source: a vendor', '', '']]],
  ])('gives each series of a %s file what it would get alone', async (_, table) => {
    const files = [textFile('panel.csv', csv(table))];
    const { id, result } = await batchOf(files);
    expect(result.rows.map(({ name, n }) => [name, n])).toEqual([
      ['A', 599],
      ['B', 549],
      ['C', 539],
    ]);
    const source = { type: 'files', files, options: { series: ['C'] } } as const;
    const [alone, opened] = [await ask('fit', { source, model }), await ask('openBatchRow', { id, name: 'C' })];
    const [own, others] = [opened, alone].map(({ data }) => ({ ...data, notes: data.notes.toSorted() }));
    expect(own).toEqual(others);
    expect(result.rows[2]).toMatchObject({ logLikelihood: alone.result.logLikelihood, outlook: alone.result.outlook });
    expect((await ask('openBatchRow', { id, name: 'C' })).id).toBe(opened.id);
  });

  it.each([{ family: 'egarch', distribution: 't' }, { family: 'aparch' }, { family: 'auto' }] as const)(
    'has the figures of a forecast by $family',
    async (chosen) => {
      const files = [single('A')];
      const [{ volatility, valueAtRisk, expectedShortfall, outlook }] = (
        await batchOf(files, { model: chosen, level: 0.025 })
      ).result.rows;
      const { result } = await ask('forecast', {
        source: { type: 'files', files },
        model: chosen,
        horizon: 30,
        levels: [0.025],
        paths: 5000,
      });
      expect([volatility, valueAtRisk, expectedShortfall]).toEqual(
        [Math.sqrt(result.variance[0]), result.valueAtRisk[0], result.expectedShortfall[0]].map((value) =>
          expect.closeTo(value, 12),
        ),
      );
      // These days include weekends, so a month has 30.
      expect(outlook.ahead[1].volatility / Math.sqrt(result.boundedCumulativeVariance[29] / 30)).toBeCloseTo(1, 1.7);
    },
  );

  it('lets a bad file spoil only its row, tells namesakes apart, and moves to another store whole', async () => {
    const flat = single('A', 600, 'flat.csv', Array(600).fill('5'));
    const run = await batchOf([
      { name: 'locked.csv', fault: 'It is locked.' },
      single('A'),
      flat,
      single('B', 600, 'A.txt'),
    ]);
    expect(run.result.rows.map(({ name, status }) => [name, status])).toEqual([
      ['locked.csv', 'refused'],
      ['A in A.csv', 'converged'],
      ['flat', 'refused'],
      ['A in A.txt', 'converged'],
    ]);
    expect(await ask('getRun', { id: run.id })).toEqual(run);
    expect(run).not.toHaveProperty('details');
    expect((await failure('openBatchRow', { id: run.id, name: 'locked.csv' })).message).toContain('It is locked.');

    const { name, base64 } = await ask('exportRun', { id: run.id });
    const { id } = await ask('importRun', { file: { name, bytes: new Uint8Array(Buffer.from(base64, 'base64')) } });
    expect((await ask('batch', { source: { type: 'run', id }, model })).result.rows).toEqual(run.result.rows);
  });

  it('gives a row to every series of a wide file, even one that is void or named like a heading', async () => {
    const rows = days(300).map((day) => [
      dateOf(day),
      PRICES.A[day],
      PRICES.B[day],
      '',
      '#N/A Invalid Security',
      PRICES.C[day],
    ]);
    const { result } = await batchOf([
      textFile('wide.csv', csv([['Date', 'KO', 'DD', 'Gone', 'Wrong', 'PG'], ...rows])),
    ]);
    expect(result.rows.map(({ name, n }) => `${name} ${n}`)).toEqual([
      'KO 299',
      'DD 299',
      'Gone null',
      'Wrong null',
      'PG 299',
    ]);
  });

  it('keeps nothing when it is cancelled', async () => {
    const [before, stop] = [await ask('listRuns', {}), new AbortController()];
    const onProgress = ({ stage }) => stage.startsWith('Fitting') && stop.abort();
    const outcome = await api.call(
      'batch',
      { source: { type: 'files', files: [single('A')] } },
      { signal: stop.signal, onProgress },
    );
    expect(outcome).toMatchObject({ failure: { kind: 'cancelled' } });
    expect(await ask('listRuns', {})).toEqual(before);
  });
});

describe('an update', () => {
  it("finds the breaches that the earlier estimates' recursion gives", async () => {
    const { id, result } = await batchOf([single('A')], { level: 0.05 });
    const [row] = (await ask('updateBatch', { id, files: [single('A', 700, 'A_2021-11-30.csv')] })).result.rows;
    const { mean, omega, arch1, leverage1, garch1 } = result.rows[0].parameters;
    let variance = result.rows[0].volatility ** 2;
    const expected = days(100).flatMap((step) => {
      const shock = Math.log(PRICES.A[600 + step] / PRICES.A[599 + step]) - mean;
      const risk = 1.644853627 * Math.sqrt(variance) - mean;
      variance = omega + (arch1 + (shock < 0 ? leverage1 : 0)) * shock ** 2 + garch1 * variance;
      return -shock - mean > risk
        ? { date: dateOf(600 + step), loss: expect.closeTo(-shock - mean, 10), valueAtRisk: expect.closeTo(risk, 9) }
        : [];
    });
    expect(expected.length).toBeGreaterThan(1);
    expect(breachesOf(row)).toEqual(expected);
    expect(row).toMatchObject({
      name: 'A',
      n: 699,
      update: { newReturns: 100, volatility: result.rows[0].volatility },
    });
  });

  it('keeps a row whose file is missing, spoilt or older, and tests none on another history', async () => {
    const earlier = await batchOf([single('A'), single('B'), single('C'), single('A', 600, 'D.csv')]);
    const files = [textFile('B.csv', ''), single('C', 500), single('B', 610, 'D.csv'), single('C', 600, 'E.csv')];
    const { result } = await ask('updateBatch', { id: earlier.id, files });
    expect(result.rows.map(({ name, update }) => `${name} ${update.change}`)).toEqual([
      'A kept',
      'B kept',
      'C kept',
      'D refitted',
      'E added',
    ]);
    expect(result.rows[1].valueAtRisk).toBe(earlier.result.rows[1].valueAtRisk);
    expect(result.rows[1].warnings.at(-1).message).toContain('empty');
    expect(result.rows[3]).toMatchObject({
      update: { breaches: null },
      warnings: expect.arrayContaining([expect.objectContaining({ code: 'different-data' })]),
    });
    expect(batchVerdict(result).sentence).not.toContain('No 99% VaR was breached');
  });
});

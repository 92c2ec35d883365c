import { beforeAll, expect, it } from 'vitest';
import { priceFile } from '../../e2e/support/files';
import { csv, priceRows, textFile } from '../fixtures';
import { fileSource, testClient } from './client';

const { ask, failure } = testClient();
const model = { family: 'garch' } as const;
let run;

beforeAll(async () => {
  const withHolidays = priceFile('Gold')
    .split('\n')
    .filter((_, row) => row % 100 !== 50)
    .join('\n');
  const wide = await ask('addDataset', {
    file: textFile('wide.csv', priceFile('Tin', 'Zinc')),
    options: { series: ['Zinc'] },
  });
  const gold = await ask('addDataset', { file: textFile('gold.csv', withHolidays) });
  run = await ask('fitCorrelation', { source: { type: 'datasets', ids: [wide.id, gold.id] }, model });
});

it('joins datasets, each read with its own options, and says what that dropped', () => {
  expect(run.result.assets.map(({ data }) => data.series)).toEqual(['Zinc', 'Gold']);
  expect(run.result.n).toBe(792);
  expect(run.result.data.findings.find(({ code }) => code === 'joined').message).toMatch(/\b8\b/);
});

it('repeats a run from its snapshot, and fits each asset as it would alone', async () => {
  const again = await ask('fitCorrelation', { source: { type: 'run', id: run.id }, model });
  expect(again.result.correlation).toEqual(run.result.correlation);
  const file = textFile('zinc.txt', run.data.series[0].returns.join('\n'));
  const alone = await ask('fit', { source: { type: 'files', files: [file], options: { kind: 'log-returns' } }, model });
  expect(alone.result.parameters).toEqual(run.result.assets[0].parameters);
});

it("weighs a portfolio of one asset as that asset's volatility", async () => {
  const { volatility } = await ask('portfolioVolatility', { id: run.id, weights: [0, 2] });
  expect(volatility.at(-1)).toBeCloseTo(2 * run.details.assets[1].volatility.at(-1), 14);
  expect((await failure('portfolioVolatility', { id: run.id, weights: [1] })).message).toMatch(/1 weight for 2 assets/);
});

it('refuses a single series, and names an asset that cannot be fitted', async () => {
  expect((await failure('fitCorrelation', { source: fileSource(priceRows(300)) })).message).toMatch(
    /two or more series/,
  );
  const rows = priceRows(300).map(([date, close], row) => [date, close, row ? '5' : 'Flat']);
  const source = { type: 'files', files: [textFile('two.csv', csv(rows))], options: { series: ['Close', 'Flat'] } };
  expect((await failure('fitCorrelation', { source })).message).toMatch(/Flat.*(constant|same)/);
});

it('keeps a simulation from a run as a dataset with the same returns and units', async () => {
  const request = { from: { type: 'run', id: run.id }, length: 500, seed: 9 } as const;
  const { series } = await ask('simulate', request);
  const { data } = await ask('simulateDataset', request);
  expect(data).toMatchObject({ unit: 'fraction', frequency: { periodsPerYear: run.data.frequency.periodsPerYear } });
  expect(data.series.map(({ name }) => name)).toEqual(['Simulated Zinc', 'Simulated Gold']);
  data.series[1].returns.forEach((value, t) => expect(value).toBeCloseTo(series[1].returns[t], 14));
  expect((await failure('simulate', { ...request, length: 20_000_000 })).message).toMatch(/limit is 20,000,000/);
});

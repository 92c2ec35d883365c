import { expect, it } from 'vitest';
import { csv, priceRows, textFile } from '../fixtures';
import { fileSource, testClient } from './client';

const { ask, failure } = testClient();
const rows = priceRows(300);
const file = textFile('prices.csv', csv(rows));

it('adds, rereads, renames and deletes a dataset', async () => {
  const { id, n, name } = await ask('addDataset', { file });
  expect([name, n]).toEqual(['prices.csv', 299]);
  const reread = await ask('rereadDataset', { id, options: { to: rows[101][0] } });
  expect(reread.n).toBe(100);
  expect(await ask('returns', { source: { type: 'dataset', id } })).toEqual(reread.data);
  expect(await ask('renameDataset', { id, name: ' Index ' })).toMatchObject({ name: 'Index' });
  await ask('deleteDataset', { id });
  expect(await ask('listDatasets', {})).toEqual([]);
});

it('keeps a file that an option can mend, but analyses it only once it is mended', async () => {
  const { id, data, preview } = await ask('addDataset', { file, options: { column: 'Absent' } });
  expect([data, preview.problem?.field]).toEqual([null, 'column']);
  expect(await failure('fit', { source: { type: 'dataset', id } })).toEqual(preview.problem);
  expect((await ask('rereadDataset', { id, options: {} })).n).toBe(299);
});

it("doesn't keep a file that nothing can mend", async () => {
  const before = await ask('listDatasets', {});
  expect((await failure('addDataset', { file: textFile('empty.csv', '') }))?.message).toMatch(/empty/);
  expect(await ask('listDatasets', {})).toEqual(before);
});

it('labels the sample as simulated', async () => {
  const sample = await ask('addSampleDataset', {});
  expect(sample.name).toBe('Simulated sample');
  expect(sample.n).toBeGreaterThan(500);
});

it('explores a series, and tests its prices and returns for a unit root', async () => {
  const source = fileSource(rows);
  const { summary, unitRoots } = await ask('explore', { source });
  expect(summary.n).toBe(299);
  expect(await ask('unitRoot', { source, of: 'log-prices' })).toMatchObject({ n: 300, ...unitRoots.logPrices });
  expect(await ask('unitRoot', { source })).toMatchObject({ n: 299, ...unitRoots.returns });
  expect((await ask('unitRoot', { source, options: { lags: 2 } })).adf.lags).toBe(2);
});

it('has no prices to test in a file of returns', async () => {
  const source = fileSource(rows, { column: 'Range', kind: 'log-returns' });
  expect(await failure('unitRoot', { source, of: 'log-prices' })).toMatchObject({ kind: 'refused', field: 'of' });
});

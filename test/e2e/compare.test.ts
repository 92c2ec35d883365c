import { expect, it } from 'vitest';
import { button, drop, fit, fitShown, goTo, listed, namedRows, rowsOf } from './support/actions';
import { eventually, useApp } from './support/app';
import { priceFile } from './support/files';

const app = useApp();

it('ranks a grid, ranks it again, opens a candidate and reopens the ranking', async () => {
  const { page } = app;
  await drop(page, 'prices.csv', priceFile('Close'));
  await fitShown(page);
  await goTo(page, 'Compare');
  await page.getByRole('checkbox', { name: "skewed Student's t" }).uncheck();
  await page.getByLabel('ARCH lags', { exact: true }).fill('1');
  await page.getByLabel('GARCH lags').fill('1');
  await button(page, 'Rank 6 candidates').click();

  const ascends = (rows: string[][], column: number): boolean =>
    rows.every((row, at) => at === 0 || Number(row[column]) >= Number(rows[at - 1][column]));
  const byBic = await rowsOf(page, 'Candidates by BIC');
  expect([byBic.length, byBic[0][1], ascends(byBic, 5)]).toEqual([6, 'GARCH(1,1), normal', true]);
  await page.getByRole('radio', { name: 'AIC' }).check();
  const byAic = await rowsOf(page, 'Candidates by AIC');
  expect(ascends(byAic, 4)).toBe(true);

  const [, title, , logLikelihood] = byAic[2];
  await button(page, `Open ${title}`).click();
  await fitShown(page, title);
  expect((await namedRows(page, 'Summary'))['Log-likelihood'][0]).toBe(logLikelihood);

  await listed(page, 'Runs').filter({ hasText: '#2' }).click();
  expect(await rowsOf(page, 'Candidates by BIC')).toEqual(byBic);
  expect(await page.getByText('The form has changed.').count()).toBe(0);
});

it('sets fits side by side, tests nested ones, and says when the observations differ', async () => {
  const { page } = app;
  await drop(page, 'other.csv', priceFile('Price'));
  await fitShown(page);
  await drop(page, 'prices.csv', priceFile('Close'));
  await eventually(() => listed(page, 'Runs').count()).toBe(2);
  await fit(page, { 'ARCH lags': '2' }, 'EGARCH(2,1), normal');
  await goTo(page, 'Compare');
  await page.getByRole('radio', { name: 'Runs side by side' }).check();
  for (const name of ['#2', '#3']) await page.getByRole('checkbox', { name }).check();
  await button(page, 'Test #2 against #3').click();

  const [smaller, larger] = (await namedRows(page, 'Side by side'))['Log-likelihood'].map(Number);
  const [[, degreesOfFreedom, statistic]] = await rowsOf(page, 'Outcome of the test');
  expect(degreesOfFreedom).toBe('2');
  expect(Number(statistic)).toBeCloseTo(2 * (larger - smaller), 1);
  const doubt = page.getByRole('status').filter({ hasText: 'not on the same observations' });
  expect(await doubt.count()).toBe(0);

  await page.getByRole('checkbox', { name: '#1' }).check();
  await doubt.waitFor();
  expect(await page.getByRole('table', { name: 'Outcome of the test' }).count()).toBe(0);
});

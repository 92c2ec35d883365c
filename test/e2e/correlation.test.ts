import { expect, it } from 'vitest';
import { button, drop, fit, fitShown, goTo, heading, listed, namedRows } from './support/actions';
import { eventually, useApp } from './support/app';
import { priceFile, SP500 } from './support/files';

const app = useApp();

it('fits two files together, weighs a portfolio, and reopens the run', async () => {
  const { page } = app;
  const withHolidays = priceFile('Gold')
    .split('\n')
    .filter((_, row) => row % 100 !== 50);
  for (const [name, text] of [
    ['tin.csv', priceFile('Tin')],
    ['gold.csv', withHolidays.join('\n')],
  ]) {
    await drop(page, name, text);
    await page.getByRole('article').getByText(name).first().waitFor();
  }
  await goTo(page, 'Correlation');
  for (const name of ['tin.csv', 'gold.csv']) await page.getByRole('checkbox', { name }).check();
  await button(page, 'Fit together').click();
  const matrix = await namedRows(page, 'Correlation of the shocks');
  expect(matrix.Tin[0]).toBe('1.0000');
  expect(matrix.Tin[1]).toBe(matrix.Gold[0]);
  expect(await page.getByRole('article').innerText()).toMatch(/792 daily returns[^]*\b8 /);
  await heading(page, 'Correlation through time').waitFor();

  await page.getByRole('textbox', { name: 'Tin' }).fill('1');
  await page.getByRole('textbox', { name: 'Gold' }).fill('0');
  await button(page, 'Show volatility').click();
  const portfolio = await namedRows(page, 'Portfolio at the last observation');
  expect(portfolio.Portfolio).toEqual(portfolio.Tin);

  await page.getByRole('textbox', { name: 'Tin' }).fill('600,000');
  await page.getByRole('textbox', { name: 'Gold' }).fill('-400,000');
  await button(page, 'Forecast its risk').click();
  const shares = await namedRows(page, "Each holding's share of the 99% risk over 1 day");
  expect([shares.Gold[0], shares.Portfolio[0], shares.Portfolio[2]]).toEqual(['-400,000', '200,000', '100.0%']);
  expect(await page.getByRole('region', { name: 'At a glance' }).innerText()).toContain(shares.Portfolio[1]);
  await heading(page, "The worst past days, on today's positions").waitFor();

  await app.restart();
  await listed(page, 'Runs').filter({ hasText: '#3' }).click();
  expect(await namedRows(page, 'Correlation of the shocks')).toEqual(matrix);
});

it('draws the correlations of many assets as a heat map, whose cells name their pairs', async () => {
  const { page } = app;
  await drop(page, 'wide.csv', priceFile(...Array.from({ length: 13 }, (_, at) => `S${at + 1}`)));
  await button(page, 'Tick all').click();
  await button(page, 'Fit them together').click();
  const map = page.getByRole('img', { name: 'Heat map of the correlations of 13 assets' });
  await map.locator('canvas').hover({ position: { x: 5, y: 5 } });
  await page.getByText('S1 and S1: 1.0000').waitFor();
  expect(
    await page
      .getByRole('table', { name: /highest and lowest pairs/ })
      .locator('tbody tr')
      .count(),
  ).toBe(20);
});

it('fits by Whittle, refines by likelihood, and simulates a dataset from the fit', async () => {
  const { page } = app;
  await drop(page, 'sp500.csv', SP500);
  await fitShown(page);
  const choices = { Family: 'Nelson', Estimator: 'signed Whittle', 'Standard errors': '50 bootstrap samples' };
  await fit(page, choices, 'Nelson(1,0), GED, signed Whittle');
  await heading(page, 'Spectrum of ln r²').waitFor();
  const logLikelihood = async () => Number((await namedRows(page, 'Summary'))['Log-likelihood'][0].replace(',', ''));
  const before = await logLikelihood();
  await button(page, 'Refine by likelihood').click();
  await fitShown(page, 'Nelson(1,0), GED');
  expect(await logLikelihood()).toBeGreaterThan(before);

  await button(page, 'Simulate').click();
  await eventually(() => listed(page, 'Datasets').first().innerText()).toMatch(
    /Simulated from run 3, seed 1[^]*5,104 returns/,
  );
});

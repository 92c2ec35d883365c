import { expect, it } from 'vitest';
import type { FitResult } from '@shared/results/fit';
import { button, drop, exported, fit, fitShown, goTo, listed, namedRows, rowsOf } from './support/actions';
import { eventually, useApp } from './support/app';
import { holdAnswer } from './support/calls';
import { priceFile, SP500 } from './support/files';

const app = useApp();

/** Axes and grids are grey, so a strongly blue pixel belongs to the data. */
function hasTrace(canvas: HTMLCanvasElement): boolean {
  // From a copy, as Chromium warns when one canvas is read twice.
  const pen = new OffscreenCanvas(canvas.width, canvas.height).getContext('2d');
  pen?.drawImage(canvas, 0, 0);
  const pixels = pen?.getImageData(0, 0, canvas.width, canvas.height).data ?? [];
  return pixels.some((red, at) => at % 4 === 0 && pixels[at + 3] > 200 && pixels[at + 2] - red > 100);
}

it('goes from a dropped file to the diagnostics, and reopens and refits the run after a restart', async () => {
  const { page } = app;
  await drop(page, 'sp500.csv', SP500);
  await fitShown(page);
  const report = page.getByRole('article');
  expect(await report.locator('header').first().innerText()).toMatch(
    /Converged[^]*5,104 daily returns\s+2000-01-04 to 2020-04-17/,
  );
  const estimates = await namedRows(page, 'Estimates');
  expect(Number(estimates.leverage1[0])).toBeLessThan(-0.1);
  const diagnostics = await namedRows(page, 'Diagnostics');
  expect(diagnostics['Jarque-Bera'].slice(-2)).toEqual(['<0.0001', expect.stringContaining('normal')]);
  const charts = await report.locator('canvas').all();
  expect(charts).toHaveLength(10);
  for (const canvas of charts) {
    await canvas.scrollIntoViewIfNeeded();
    await eventually(() => canvas.evaluate(hasTrace)).toBe(true);
  }

  const saved: FitResult = JSON.parse((await exported(page, 'Result as JSON')).bytes.toString());
  const figures = await page.getByRole('region', { name: 'At a glance' }).locator('.figure').allInnerTexts();
  const next = `${(100 * Math.sqrt(252) * Number(saved.outlook?.next)).toFixed(1)}%`;
  expect([figures.length, figures[1], figures[5]]).toEqual([6, next, 'Yes']);
  const equations = page.getByRole('group', { name: 'Equations' });
  expect(await equations.locator('math').nth(1).textContent()).toMatch(/^ln.*σt2=ω\+α1.*γ1.*β1/);
  expect(Number(estimates.garch1[0])).toBeCloseTo(saved.parameters.garch1.estimate, 5);
  const [longRun] = (await namedRows(page, 'Summary'))['Long-run volatility'];
  expect(parseFloat(longRun)).toBeCloseTo(100 * Math.sqrt(252) * Number(saved.longRunVolatility), 2);

  await goTo(page, 'Data');
  expect((await namedRows(page, 'Summary of the log returns')).Observations[0]).toBe('5,104');
  expect(await rowsOf(page, 'Unit-root tests on log prices')).toHaveLength(3);

  await app.restart();
  await listed(page, 'Runs').click();
  expect(await namedRows(page, 'Estimates')).toEqual(estimates);
  expect(await namedRows(page, 'Diagnostics')).toEqual(diagnostics);
  await fit(page, { Family: 'GJR' }, 'GJR(1,1), normal');
  expect((await namedRows(page, 'Summary')).Observations[0]).toBe('5,104');

  await button(page, "Try Student's t shocks").click();
  expect((await namedRows(page, 'Side by side')).Model).toEqual(['GJR(1,1), normal', "GJR(1,1), Student's t"]);
  await page.getByText("#3 GJR(1,1), Student's t fits far better than #2").waitFor();
});

it('fits regressors with a fixed parameter, and tests a hypothesis', async () => {
  const { page } = app;
  await drop(page, 'prices.csv', priceFile('Close', 'Open'));
  await fitShown(page);
  await page.getByText('Regressors, fixed parameters and limits').click();
  await button(page, 'Add to the variance').click();
  await button(page, 'Add to the mean').click();
  await page.getByLabel('Column of meanX1').selectOption('Monday');
  expect(await page.getByText('The form has changed.').isVisible()).toBe(true);

  const form = page.getByRole('form', { name: 'Model' });
  const garch1 = form.getByRole('textbox', { name: 'garch1' });
  await garch1.fill('0,9');
  expect(await button(page, 'Fit model').isDisabled()).toBe(true);
  await garch1.fill('7');
  await garch1.press('Enter');
  expect(await form.getByRole('alert').innerText()).toContain("garch1 can't be fixed at 7");
  await garch1.fill('0.9');
  await fit(page, {}, 'EGARCH(1,1), normal, 2 regressors, garch1 fixed');
  expect(await page.getByText('The form has changed.').count()).toBe(0);
  const estimates = await namedRows(page, 'Estimates');
  expect(estimates['garch1 (fixed)'].slice(0, 2)).toEqual(['0.90000', '–']);
  expect(Object.keys(estimates)).toEqual(expect.arrayContaining(['meanX1 (Monday)', 'varianceX1 (Open, lag 1)']));

  const arch1 = page.getByRole('form', { name: 'Wald test' }).getByLabel('arch1');
  await arch1.fill('0');
  await arch1.press('Enter');
  const [wald] = await rowsOf(page, 'Outcome of the test');
  expect(Math.sqrt(Number(wald[2]))).toBeCloseTo(Number(estimates.arch1[2]), 1);
  await arch1.fill('0.2');
  expect(await page.getByRole('table', { name: 'Outcome of the test' }).count()).toBe(0);
});

it('keeps a late answer off the screen of other data, and cancels on request', async () => {
  const { page } = app;
  const late = await holdAnswer(page, 'fit');
  await drop(page, 'first.csv', priceFile('Close'));
  await late.answered;
  await drop(page, 'second.csv', priceFile('Price'));
  await fitShown(page);
  await late.release();
  await eventually(() => button(page, 'Cancel').count()).toBe(0);
  await eventually(() => listed(page, 'Runs').count()).toBe(2);
  expect(await page.getByRole('article').locator('header').first().innerText()).toContain('second.csv');

  const cancelled = await holdAnswer(page, 'fit');
  await page.getByLabel('Family').selectOption({ label: 'GARCH' });
  await button(page, 'Fit model').click();
  await cancelled.answered;
  await button(page, 'Cancel').click();
  await page.getByText('No fit was made. Cancelled.').waitFor();
  await cancelled.release();
  expect(await page.getByText('Below is still run #2, EGARCH(1,1), normal.').isVisible()).toBe(true);
});

it('makes a fit that did not converge unmistakable, wherever the page is scrolled', async () => {
  const { page } = app;
  // No small file is sure to defeat the optimiser, so a real answer is edited.
  const answer = await holdAnswer(page, 'fit', (text) => text.replaceAll('"converged"', '"not-converged"'));
  await drop(page, 'prices.csv', priceFile('Close'));
  await answer.release();
  await page.getByRole('table', { name: 'Conditions' }).scrollIntoViewIfNeeded();
  const banner = page.getByRole('alert');
  expect(await banner.innerText()).toContain('Do not use its numbers');
  expect((await banner.boundingBox())?.y).toBeGreaterThan(0);
  expect(await page.getByText('Converged', { exact: true }).count()).toBe(0);
  expect(await page.getByRole('form', { name: 'Wald test' }).count()).toBe(0);
});

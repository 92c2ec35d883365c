import { extractText } from 'unpdf';
import { expect, it } from 'vitest';
import { pressByKeyboard, seriousFindings } from './support/accessibility';
import {
  button,
  drop,
  dropTogether,
  exported,
  fitShown,
  goTo,
  heading,
  listed,
  namedRows,
  rowsOf,
  saved,
} from './support/actions';
import { useApp } from './support/app';
import { priceFile, SP500 } from './support/files';

const app = useApp();

it("goes from an analyst's file to a PDF by keyboard alone", async () => {
  const { page } = app;
  const [chooser] = await Promise.all([
    page.waitForEvent('filechooser'),
    pressByKeyboard(page, button(page, 'Open a file…')),
  ]);
  await chooser.setFiles({ name: 'sp500.csv', mimeType: 'text/csv', buffer: SP500 });
  await fitShown(page);
  const [garch1] = (await namedRows(page, 'Estimates')).garch1;
  await pressByKeyboard(page, button(page, 'Export'));
  const { bytes } = await saved(page, () => pressByKeyboard(page, button(page, 'Report as PDF')));
  const { text } = await extractText(new Uint8Array(bytes), { mergePages: true });
  expect(text).toContain('sp500.csv');
  expect(text).toContain(`garch1 ${garch1}`);
});

it('goes from two files dropped together to the risk of their portfolio', async () => {
  const { page } = app;
  // Close to tin, for the deepest shade under a standard error.
  const gold = priceFile('Tin').replace('Tin', 'Gold').replace(/\d\d$/gm, '00');
  await dropTogether(page, { 'tin.csv': priceFile('Tin'), 'gold.csv': gold });
  await button(page, 'Fit all together').click();
  expect(Object.keys(await namedRows(page, 'Correlation of the shocks'))).toEqual(['Tin', 'Gold']);
  await page.getByRole('group', { name: 'Fits Tin, Gold from run #1.' }).waitFor();
  await heading(page, 'Portfolio at the last observation').waitFor();
  expect(await listed(page, 'Runs').count()).toBe(1);
  expect(await seriousFindings(page)).toEqual([]);

  const weights = ['Tin', 'Gold'].map((name) => page.getByRole('textbox', { name }));
  await weights[0].fill('0.7');
  await weights[1].fill('0.3');
  await button(page, 'Forecast its risk').click();
  const [[horizon, , loss]] = await rowsOf(page, 'Value at risk and expected shortfall');
  const next = await namedRows(page, 'The next day');
  const [mean, volatility] = [next['Expected return'], next.Volatility].map(([figure]) => parseFloat(figure));
  expect(horizon).toBe('1 day');
  expect(parseFloat(loss)).toBeCloseTo(2.3263 * volatility - mean, 2);
  expect(await Promise.all(weights.map((weight) => weight.inputValue()))).toEqual(['0.7', '0.3']);
  expect(await page.getByText('The form has changed.').count()).toBe(0);
  const bands = page.locator('.swatch.band');
  const shades = await bands.evaluateAll((swatches) => swatches.map((swatch) => getComputedStyle(swatch).opacity));
  expect(new Set(shades).size).toBe(shades.length / 2);
  expect(await seriousFindings(page)).toEqual([]);
});

it('goes from a fitted run to a study of it, and to a LaTeX table', async () => {
  const { page } = app;
  await drop(page, 'sp500.csv', SP500);
  await fitShown(page);
  const [estimate] = (await namedRows(page, 'Estimates')).garch1;
  await goTo(page, 'Studies');
  await page.getByLabel('Sample sizes').fill('500');
  await page.getByLabel('Replications', { exact: true }).fill('12');
  await page.getByLabel('Take the truth from a run').selectOption({ index: 1 });
  await page.getByLabel('leverage1', { exact: true }).waitFor();
  expect(await seriousFindings(page)).toEqual([]);

  await button(page, 'Run study').click();
  await heading(page, 'Study of run 1').waitFor();
  await page.getByRole('region', { name: 'Progress of the study' }).waitFor({ state: 'detached' });
  const [, truth, mean] = (await namedRows(page, 'Accuracy at T = 500')).garch1;
  expect(Number(truth)).toBeCloseTo(Number(estimate), 3);
  expect(await seriousFindings(page)).toEqual([]);
  const { name, bytes } = await exported(page, 'Report as LaTeX');
  expect(name).toBe('vollab-study-2.tex');
  expect(bytes.toString()).toMatch(new RegExp(`${truth}.*&.*${mean}`));
});

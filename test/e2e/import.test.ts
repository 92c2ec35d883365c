import { strToU8, zipSync } from 'fflate';
import { expect, it } from 'vitest';
import { button, drop, fitShown, goTo, heading, listed, namedRows, rowsOf } from './support/actions';
import { eventually, useApp } from './support/app';
import { priceFile, simulatedPrices } from './support/files';

const app = useApp();

it('names the cause of hopeless input, and leaves no earlier result beside it', async () => {
  const { page } = app;
  await drop(page, 'good.csv', priceFile('Close'));
  await fitShown(page);
  await drop(page, 'blank.csv', '');
  expect(await page.getByRole('alert').innerText()).toMatch(/blank\.csv could not be read\..*empty/);
  expect(await page.getByRole('article').count()).toBe(0);
  expect(await listed(page, 'Datasets').count()).toBe(1);

  await drop(page, 'flat.csv', priceFile('Close').replace(/,[\d.]+/g, ',100'));
  await eventually(() => page.getByRole('alert').allInnerTexts()).toEqual([
    expect.stringMatching(/constant|never change|same/),
  ]);
  expect(await page.getByRole('article').count()).toBe(0);
});

it('asks beside the control when dates could be read either way, and reads them as answered', async () => {
  const { page } = app;
  const rows = simulatedPrices(144).map(
    (price, at) => `0${(at % 2) * 4 + 2}/0${(at % 2) * 5 + 3}/${1950 + (at >> 1)},${price}`,
  );
  await drop(page, 'ambiguous.csv', ['Date,Close', ...rows].join('\n'));
  const order = page.getByRole('combobox', { name: 'Date order' });
  expect(await order.getAttribute('aria-invalid')).toBe('true');
  expect(await order.locator('..').getByRole('alert').innerText()).toMatch(/day/i);
  expect(await page.locator('main').innerText()).not.toContain('--date-order');
  expect(await listed(page, 'Runs').count()).toBe(0);

  await order.selectOption('dmy');
  await page.getByText('1950-08-06 to 2021-08-06').waitFor();
  await order.selectOption('mdy');
  await page.getByText('1950-06-08 to 2021-06-08').waitFor();
  await button(page, 'Fit EGARCH(1,1), normal').click();
  expect((await namedRows(page, 'Summary')).Observations[0]).toBe('143');
});

it('asks which file of an archive to read, and offers differences for a yield', async () => {
  const { page } = app;
  const rows = simulatedPrices(300).map((price, at) => ({
    date: new Date(Date.UTC(2020, 0, 1 + at)),
    yield: Math.log(price) - Math.log(simulatedPrices(300)[150]),
  }));
  await drop(
    page,
    'bundle.zip',
    zipSync({ 'rates.json': strToU8(JSON.stringify(rows)), 'prices.csv': strToU8(priceFile('Close')) }),
  );
  await page.getByRole('combobox', { name: 'File in the archive' }).selectOption('rates.json');
  const kind = page.getByRole('combobox', { name: 'Kind of values' });
  expect(await kind.locator('..').getByRole('alert').innerText()).toMatch(/yield or a spread/);
  await kind.selectOption('differences');
  expect((await namedRows(page, 'Summary of the changes')).Observations[0]).toBe('299');
});

it('takes a series, a date range and a typed frequency, and drops the fit of the earlier reading', async () => {
  const { page } = app;
  await drop(page, 'wide.csv', priceFile('AAA', 'BBB', 'CCC'));
  await page.getByRole('checkbox', { name: 'BBB' }).check();
  await heading(page, 'BBB').waitFor();
  const preview = page.getByRole('table', { name: 'Preview of the file' });
  expect(await preview.getByRole('columnheader').allInnerTexts()).toEqual(['Date dates', 'AAA', 'BBB values', 'CCC']);
  await button(page, 'Fit EGARCH(1,1), normal').click();
  await fitShown(page);

  await goTo(page, 'Data');
  await page.getByLabel('From', { exact: true }).fill('2021-01-01');
  await page.getByLabel('To', { exact: true }).fill('2021-12-31');
  await button(page, 'Apply these dates').click();
  expect(await page.getByRole('combobox').count()).toBe(0);
  await button(page, 'All settings').click();
  await page.getByRole('combobox', { name: 'Frequency' }).selectOption({ label: 'Other…' });
  await page.getByRole('textbox', { name: 'Frequency' }).fill('100');
  await page.keyboard.press('Enter');
  await page.getByText('Annualised at 100 periods a year.').waitFor();
  const summary = await namedRows(page, 'Summary of the log returns');
  expect(summary.Observations[0]).toBe('364');
  expect(parseFloat(summary.Volatility[0])).toBeCloseTo(10 * parseFloat(summary['Standard deviation'][0]), 1);

  await goTo(page, 'Fit');
  await button(page, 'Fit model').waitFor();
  expect(await page.getByRole('article').count()).toBe(0);
});

it('shows the file as it stands while it asks which of its tables to read', async () => {
  const { page } = app;
  const block = priceFile('Close').trim();
  await drop(page, 'blocks.csv', `AAA\n${block}\nBBB\n${block}`);
  const headerRow = page.getByRole('combobox', { name: 'Header row' });
  expect(await headerRow.locator('..').getByRole('alert').innerText()).toMatch(/several tables.*AAA.*BBB/);
  expect((await rowsOf(page, 'Preview of the file'))[0][0]).toBe('AAA');
  await headerRow.selectOption('2');
  await page.getByRole('columnheader', { name: 'Close values' }).waitFor();
});

it('shows hostile names as text', async () => {
  const { page } = app;
  const hostile = '<img src=x id=injected onerror=alert(1)>';
  await drop(page, '<b id=injected>.csv', priceFile(hostile, 'Other'));
  await page.getByRole('checkbox', { name: hostile }).check();
  await heading(page, hostile).waitFor();
  expect(await page.locator('#injected').count()).toBe(0);
  await button(page, 'Fit EGARCH(1,1), normal').click();
  expect(await page.getByRole('article').innerText()).toContain(hostile);
  expect(await listed(page, 'Runs').innerText()).toContain(hostile);
  expect(await listed(page, 'Datasets').innerText()).toContain('<b id=injected>.csv');
  expect(await page.locator('#injected').count()).toBe(0);
});

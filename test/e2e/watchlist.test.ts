import { mkdir, writeFile } from 'node:fs/promises';
import { join } from 'node:path';
import { expect, it } from 'vitest';
import { scratchFolders } from '../main/fixtures';
import { seriousFindings } from './support/accessibility';
import {
  button,
  drop,
  dropTogether,
  exported,
  fitShown,
  goTo,
  listed,
  namedRows,
  rowsOf,
  saved,
} from './support/actions';
import { eventually, useApp } from './support/app';
import { priceFile } from './support/files';

const app = useApp();
const scratch = scratchFolders();

it('makes a watchlist of dropped files, sorts it, opens a row, updates it from a folder and exports it', async () => {
  const { page } = app;
  const files = { 'metals.csv': priceFile('Tin', 'Zinc'), 'oil.csv': priceFile('Oil'), 'blank.csv': '' };
  await dropTogether(page, files);
  await button(page, 'Fit each').click();
  const rows = await rowsOf(page, 'Watchlist');
  expect(rows.map(([name]) => name)).toEqual(['Tin', 'Zinc', 'Oil', 'blank.csv']);
  expect((await namedRows(page, 'Flags'))['blank.csv']).toEqual(['Refused', expect.stringContaining('empty')]);
  expect(await seriousFindings(page)).toEqual([]);

  await button(page, 'Volatility').click();
  const sorted = await rowsOf(page, 'Watchlist');
  expect(sorted).toEqual([...rows.slice(0, 3).sort((a, b) => parseFloat(b[2]) - parseFloat(a[2])), rows[3]]);
  await button(page, 'Zinc').click();
  await fitShown(page, "GJR(1,1), Student's t");
  expect(await page.locator('.figure').nth(1).innerText()).toBe(rows[1][2]);
  await goTo(page, 'Watchlist');
  expect(await rowsOf(page, 'Watchlist')).toEqual(sorted);

  const folder = join(scratch(), 'newer');
  await mkdir(folder);
  const crash = 0.8 * Number(files['oil.csv'].split(',').at(-1));
  await writeFile(join(folder, 'oil (1).csv'), `${files['oil.csv']}\n2022-03-12,${crash}`);
  const [chooser] = await Promise.all([page.waitForEvent('filechooser'), button(page, 'Update from a folder').click()]);
  await chooser.setFiles(folder);
  expect((await rowsOf(page, 'Breaches of the 99% VaR'))[0].slice(0, 4)).toEqual([
    'Oil',
    '2022-03-12',
    '22.31%',
    rows[2][7],
  ]);
  expect(await page.getByRole('alert').innerText()).toMatch(
    /^Oil lost more than the 99% VaR.*Tin and Zinc were not updated/,
  );
  await eventually(() => page.getByRole('list', { name: /^Watchlist/ }).innerText()).toMatch(/#3[^]*#2 · Zinc[^]*#1/);
  expect((await exported(page, 'Report as CSV')).bytes.toString()).toMatch(/Oil,2022-03-12,22\.31\d+%/);
});

it('draws only the rows in view of a wide file, and finds the others', async () => {
  const { page } = app;
  const names = Array.from({ length: 70 }, (_, at) => `S${at}x`);
  await drop(
    page,
    'wide.csv',
    priceFile(...names)
      .split('\n')
      .slice(0, 120)
      .join('\n'),
  );
  await goTo(page, 'Watchlist');
  await page.getByLabel('Model').selectOption({ label: 'Constant' });
  await page.getByLabel('Distribution').selectOption({ label: 'normal' });
  await goTo(page, 'Data');
  await button(page, 'Fit each series, as a watchlist').click();
  expect((await rowsOf(page, 'Watchlist')).length).toBeLessThan(50);
  await page.locator('.frame:has(table)').evaluate((frame) => frame.scrollTo(0, frame.scrollHeight));
  await button(page, 'S69x').waitFor();
  await page.getByRole('searchbox', { name: 'Find a series' }).fill('s3x');
  await eventually(async () => (await rowsOf(page, 'Watchlist')).map(([name]) => name)).toEqual(['S3x']);
});

it('keeps a file that is dropped twice once, and writes one report of its runs', async () => {
  const { page } = app;
  for (const count of [1, 2]) {
    await drop(page, 'prices.csv', priceFile('Close'));
    await eventually(() => listed(page, 'Runs').count()).toBe(count);
  }
  expect(await listed(page, 'Datasets').count()).toBe(1);

  await button(page, 'Export').click();
  await button(page, 'Report of several runs').click();
  await page.getByLabel('Title').fill('March <review>');
  await page.getByLabel('Your notes').fill('Calm so far.\nNo change advised.');
  await page.getByRole('checkbox', { name: '#1' }).check();
  await page.getByRole('radio', { name: 'HTML' }).check();
  const { name, bytes } = await saved(page, () => button(page, 'Save the report').click());
  expect(name).toBe('vollab-march-review.html');
  expect(bytes.toString()).toMatch(
    /<h1>March &#60;review&#62;[^]*<p>Calm so far.<\/p><p>No change[^]*The fits side by side/,
  );
});

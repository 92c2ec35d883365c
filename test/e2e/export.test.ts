import type { Page } from 'playwright-core';
import { expect, it } from 'vitest';
import { button, drop, exported, fitShown, listed, namedRows, saved } from './support/actions';
import { eventually, useApp } from './support/app';
import { priceFile } from './support/files';

const app = useApp();
const NAME = '=1+1<img src=x onerror=alert(1)>';

/** How many of a picture's pixels have the blue of the first series. */
function bluePixels(page: Page, png: Buffer): Promise<number> {
  return page.evaluate(async (bytes) => {
    const image = await createImageBitmap(new Blob([new Uint8Array(bytes)]));
    const pen = new OffscreenCanvas(image.width, image.height).getContext('2d');
    pen?.drawImage(image, 0, 0);
    const data = pen?.getImageData(0, 0, image.width, image.height).data ?? [];
    return data.filter((red, at) => at % 4 === 0 && data[at + 2] - red > 100).length;
  }, Array.from(png));
}

it('exports a report and data, saves a chart, and copies a table without any permission', async () => {
  const { page } = app;
  await page.context().grantPermissions([]);
  await drop(page, 'prices.csv', priceFile(NAME));
  await fitShown(page);
  const [garch1] = (await namedRows(page, 'Estimates')).garch1;

  const pdf = await exported(page, 'Report as PDF');
  expect([pdf.name, pdf.bytes.toString('latin1')]).toEqual([
    'vollab-fit-1.pdf',
    expect.stringMatching(/^%PDF.*%%EOF\n$/s),
  ]);
  expect((await exported(page, 'Data as CSV')).bytes.toString().trim().split('\n')).toHaveLength(801);
  const html = await exported(page, 'Report as HTML');

  await button(page, 'Export').press('Enter');
  await page.keyboard.press('Tab');
  await page.keyboard.press('Escape');
  expect(await button(page, 'Export').evaluate((opener) => [opener.ariaExpanded, opener.matches(':focus')])).toEqual([
    'false',
    true,
  ]);

  const png = await saved(page, () => button(page, 'Save as PNG: Conditional volatility').click());
  expect(png.name).toBe('vollab-conditional-volatility.png');
  expect(await bluePixels(page, png.bytes)).toBeGreaterThan(3000);

  await button(page, 'Copy table: Estimates').click();
  const pasted = await page.evaluateHandle(() => document.body.appendChild(document.createElement('textarea')));
  await pasted.press('ControlOrMeta+V');
  const lines = (await pasted.inputValue()).split('\n').map((line) => line.split('\t'));
  expect(lines[0].slice(0, 3)).toEqual(['Parameter', 'Estimate', 'Std. error']);
  expect(lines.find(([name]) => name === 'garch1')?.[1]).toBe(garch1);

  await page.goto('about:blank');
  const requests: string[] = [];
  page.on('request', (request) => requests.push(request.url()));
  await page.setContent(html.bytes.toString());
  expect(await page.locator('header').textContent()).toContain(`${NAME} in prices.csv: 800 returns`);
  expect((await namedRows(page, 'Estimates')).garch1[0]).toBe(garch1);
  expect(await page.getByRole('img', { name: /^Conditional volatility/ }).count()).toBe(1);
  expect(requests).toEqual([]);
});

it('exports a run file, shows its run when it is dropped, and refuses a damaged one', async () => {
  const { page } = app;
  await drop(page, 'prices.csv', priceFile('Close'));
  await fitShown(page);
  const estimates = await namedRows(page, 'Estimates');
  const { name, bytes } = await exported(page, 'Run file');
  expect(name).toBe('run-1-fit.vollab');

  await drop(page, name, bytes.subarray(0, -20));
  await page.getByRole('alert').getByText(`${name} is damaged`).waitFor();
  expect(await page.getByRole('article').count()).toBe(0);

  await drop(page, name, bytes);
  await page.getByRole('article').getByText('Run #2').waitFor();
  expect(await namedRows(page, 'Estimates')).toEqual(estimates);
  await eventually(() => listed(page, 'Runs').count()).toBe(2);
  expect(await listed(page, 'Datasets').count()).toBe(1);
});

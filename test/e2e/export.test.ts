import { readFile } from 'node:fs/promises';
import type { Locator, Page } from 'playwright-core';
import { expect, it } from 'vitest';
import { button, drop, fitShown, namedRows } from './support/actions';
import { useApp } from './support/app';
import { priceFile } from './support/files';

const app = useApp();
const NAME = '=1+1<img src=x onerror=alert(1)>';

async function saved(page: Page, control: Locator): Promise<{ name: string; bytes: Buffer }> {
  const [download] = await Promise.all([page.waitForEvent('download'), control.click()]);
  return { name: download.suggestedFilename(), bytes: await readFile(await download.path()) };
}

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
  const exported = async (choice: string) => {
    await button(page, 'Export').click();
    return saved(page, button(page, choice));
  };

  const pdf = await exported('Report as PDF');
  expect([pdf.name, pdf.bytes.toString('latin1')]).toEqual([
    'vollab-fit-1.pdf',
    expect.stringMatching(/^%PDF.*%%EOF\n$/s),
  ]);
  expect((await exported('Data as CSV')).bytes.toString().trim().split('\n')).toHaveLength(801);
  const html = await exported('Report as HTML');

  await button(page, 'Export').press('Enter');
  await page.keyboard.press('Tab');
  await page.keyboard.press('Escape');
  expect(await button(page, 'Export').evaluate((opener) => [opener.ariaExpanded, opener.matches(':focus')])).toEqual([
    'false',
    true,
  ]);

  const png = await saved(page, button(page, 'Save as PNG: Conditional volatility'));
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

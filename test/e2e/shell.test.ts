import { expect, it } from 'vitest';
import { seriousFindings } from './support/accessibility';
import { button, drop, fitShown, goTo, heading, listed } from './support/actions';
import { eventually, useApp } from './support/app';
import { priceFile } from './support/files';

const app = useApp();

it('renames by keyboard, and asks before it deletes', async () => {
  const { page } = app;
  const [chooser] = await Promise.all([page.waitForEvent('filechooser'), button(page, 'Open a file…').click()]);
  await chooser.setFiles({ name: 'prices.csv', mimeType: 'text/csv', buffer: Buffer.from(priceFile('Close')) });
  await fitShown(page);
  for (const [list, name] of [
    ['Runs', 'Baseline'],
    ['Datasets', 'Index'],
  ] as const) {
    await listed(page, list).press('F2');
    await page.keyboard.type(name);
    await page.keyboard.press('Enter');
    await eventually(() => listed(page, list).innerText()).toContain(name);
  }
  await fitShown(page, 'Baseline');
  const search = page.getByRole('searchbox', { name: 'Search data and runs' });
  await search.fill('index base');
  expect(await page.getByRole('list', { name: 'Index' }).innerText()).toContain('Baseline');
  await search.fill('index other');
  await page.getByText('Nothing matches.').waitFor();
  await search.clear();

  await listed(page, 'Runs').press('Delete');
  await page.getByRole('dialog').waitFor();
  await page.keyboard.press('Enter');
  await page.getByRole('dialog').waitFor({ state: 'detached' });

  await listed(page, 'Datasets').hover();
  await button(page, 'Delete Index').click();
  await button(page.getByRole('dialog'), 'Delete').click();
  await heading(page, 'Drop a price file anywhere').waitFor();
  expect([await listed(page, 'Datasets').count(), await listed(page, 'Runs').count()]).toEqual([0, 1]);

  await listed(page, 'Runs').click();
  await fitShown(page, 'Baseline');
  await listed(page, 'Runs').press('Delete');
  await button(page.getByRole('dialog'), 'Delete').click();
  await heading(page, 'Drop a price file anywhere').waitFor();
  expect(await listed(page, 'Runs').count()).toBe(0);
});

it('zooms a chart by dragging, leaves the wheel to the page, and remembers the theme', async () => {
  const { page } = app;
  await button(page, 'Try a simulated sample').click();
  const canvas = page.getByRole('img', { name: /^Conditional volatility/ }).locator('canvas');
  await canvas.hover({ position: { x: 200, y: 80 } });
  await page.mouse.down();
  await canvas.hover({ position: { x: 300, y: 80 } });
  await page.mouse.up();
  await button(page, 'Reset zoom').click();

  await canvas.hover();
  await page.mouse.wheel(0, 100);
  await eventually(() => page.locator('.screen').evaluate((screen) => screen.scrollTop)).toBeGreaterThan(0);
  expect(await button(page, 'Reset zoom').count()).toBe(0);

  await page.keyboard.press('Alt+1');
  await heading(page, 'Preview of the file').waitFor();

  await page.getByRole('radio', { name: 'Dark' }).check();
  await page.reload();
  await eventually(() => page.locator('html').getAttribute('data-theme')).toBe('dark');
});

it('has no serious accessibility finding on the Data, Fit and Compare screens, in either theme', async () => {
  const { page } = app;
  expect(await seriousFindings(page)).toEqual([]);

  await drop(page, 'wide.csv', priceFile('AAA', 'BBB'));
  await page.getByRole('checkbox', { name: 'AAA' }).waitFor();
  expect(await seriousFindings(page)).toEqual([]);
  await page.getByRole('checkbox', { name: 'AAA' }).check();
  await heading(page, 'Tests before the fit').waitFor();
  expect(await seriousFindings(page)).toEqual([]);

  await button(page, 'Fit EGARCH(1,1), normal').click();
  await fitShown(page);
  await page.getByText('Regressors, fixed parameters and limits').click();
  await button(page, 'Add to the mean').click();
  expect(await seriousFindings(page)).toEqual([]);

  await goTo(page, 'Compare');
  for (const name of ['ARCH lags', 'GARCH lags']) await page.getByLabel(name, { exact: true }).fill('1');
  await button(page, 'Rank 9 candidates').click();
  await heading(page, 'Candidates by BIC').waitFor();
  expect(await seriousFindings(page)).toEqual([]);

  await page.getByRole('radio', { name: 'Runs side by side' }).check();
  await page.getByRole('checkbox', { name: '#1' }).check();
  await heading(page, 'Side by side').waitFor();
  expect(await seriousFindings(page)).toEqual([]);
});

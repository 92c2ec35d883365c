import type { Page } from 'playwright-core';
import { expect, it } from 'vitest';
import { button, fitShown, heading, listed, namedRows, rowsOf } from './support/actions';
import { eventually, useApp } from './support/app';

const app = useApp();
const field = (page: Page, label: string) => page.getByLabel(label, { exact: true });
const progress = (page: Page) => page.getByRole('region', { name: 'Progress of the study' });

const presetLabel = (page: Page, title: string) => field(page, 'Start from a preset').getByText(title).innerText();

async function build(page: Page, entries: Record<string, string>): Promise<void> {
  await button(page.getByRole('navigation'), 'Studies').click();
  for (const [label, text] of Object.entries(entries)) await field(page, label).fill(text);
}

it('builds a study, runs it, changes its rules, opens a replication and reopens it', async () => {
  const { page } = app;
  const title = '<b>QMLE</b> under t';
  await build(page, { Title: title, 'Sample sizes': '100, 200', Replications: '60', arch1: '0.4', omega: '-1' });
  await page.getByRole('group', { name: 'Asset 1' }).getByLabel('Distribution').selectOption({ label: "Student's t" });
  await field(page, 'Wichmann-Hill').check();
  await button(page, 'Run study').click();
  await page
    .getByRole('alert')
    .getByText(/"truth.assets".*omega can't be -1/)
    .waitFor();
  await field(page, 'omega').fill('1');
  await button(page, 'Run study').click();
  await heading(page, title).waitFor();
  await progress(page).waitFor({ state: 'detached' });
  const accuracy = 'Accuracy: arch1 at T = 200';
  const figures = await namedRows(page, accuracy);
  expect(Object.keys(figures)).toEqual(['Mersenne Twister', 'Wichmann-Hill']);
  expect(figures['Wichmann-Hill'].slice(0, 2)).toEqual(['60', '0.4000']);
  await heading(page, 'RMSE of arch1 against T').waitFor();

  await field(page, 'Outliers, robust SDs').fill('1.5');
  await page.getByText("These are not the study's own rules.").waitFor();
  expect(Number((await namedRows(page, accuracy))['Wichmann-Hill'][0])).toBeLessThan(60);
  await heading(page, 'Exclusions against T').waitFor();
  await button(page, 'Restore them').click();
  await eventually(() => namedRows(page, accuracy)).toEqual(figures);

  const [[replication, estimate]] = await rowsOf(page, 'Furthest from the median');
  await button(page, `Open replication ${replication}`).click();
  await fitShown(page, `Replication ${replication} of study 1`);
  const fitted = await page
    .getByRole('row', { name: /^arch1/ })
    .first()
    .getByRole('cell')
    .first()
    .innerText();
  expect(Number(fitted.replace(/\s/g, ''))).toBeCloseTo(Number(estimate), 3);

  await app.restart();
  await listed(page, 'Runs').last().click();
  expect(await namedRows(page, accuracy)).toEqual(figures);
  const plot = page.getByRole('img', { name: /^QQ plot/ });
  await plot.scrollIntoViewIfNeeded();
  await eventually(() => plot.locator('canvas').getAttribute('width')).not.toBeNull();
  await plot.click();
  await heading(page, /^Replication \d+ of study 1$/).waitFor();
});

it('draws a power curve over a grid, and opens a replication at one of its points', async () => {
  const { page } = app;
  await build(page, {});
  const label = await presetLabel(page, 'Finding leverage');
  expect(label).toMatch(/\(about \d+ s\)$/);
  await field(page, 'Start from a preset').selectOption({ label });
  await field(page, 'Sample sizes').fill('1000');
  await field(page, 'Replications').fill('12');
  await page.getByLabel(/^Grid of true values/).fill('leverage1 = 0, -0.2');
  await field(page, 'forecast loss').check();
  await button(page, 'Run study').click();
  await heading(page, 'Power against leverage1').waitFor();
  await progress(page).waitFor({ state: 'detached' });
  expect(await page.getByRole('region', { name: 'At a glance' }).innerText()).toMatch(
    /100.0% of samples when it is -0.2/,
  );
  expect(await rowsOf(page, 'Joint tests at T = 1,000, EGARCH')).toHaveLength(4);
  await heading(page, 'Forecast loss against leverage1').waitFor();
  await field(page, 'True leverage1').selectOption({ label: '-0.2' });
  await heading(page, 'QQ plot: leverage1, T = 1,000, leverage1 = -0.2').waitFor();
  await button(page, /^Open replication/)
    .first()
    .click();
  await heading(page, /^Replication \d+ of study 1 at leverage1 = -0.2$/).waitFor();
});

it('fills in as it runs, pauses, resumes after a restart, and is cancelled', async () => {
  const { page } = app;
  const saved = async () => Number(await progress(page).getByRole('progressbar').getAttribute('value'));
  await build(page, { Replications: '1000000' });
  await button(page, 'Run study').click();
  await heading(page, 'MAD of arch1 against T').waitFor();
  await button(page, 'Pause').click();
  await button(page, 'Resume').waitFor();

  await app.restart();
  await listed(page, 'Runs').click();
  const [[, used]] = await rowsOf(page, 'Accuracy: arch1');
  const before = await saved();
  expect(used).toBe(before.toLocaleString('en-US'));
  await button(page, 'Resume').click();
  await eventually(saved).toBeGreaterThan(before);
  await button(page, 'Cancel study').click();
  await button(page.getByRole('dialog'), 'Delete').click();
  await button(page, 'Run study').waitFor();
  expect(await listed(page, 'Runs').count()).toBe(0);
});

it('takes its truth from a fit, goes through a study file, and keeps a view as a run', async () => {
  const { page } = app;
  await button(page, 'Add the simulated sample').click();
  await fitShown(page);
  await build(page, { 'Sample sizes': '400', Replications: '8' });
  await field(page, 'Take the truth from a run').selectOption({ index: 1 });
  const leverage = await field(page, 'leverage1').inputValue();
  await button(page, 'Add an asset').click();
  await page.getByLabel(/^Correlation \(/).fill('1 0.5; 0.5 1');
  const [download] = await Promise.all([page.waitForEvent('download'), button(page, 'Save as a study file').click()]);

  await field(page, 'Start from a preset').selectOption({ label: await presetLabel(page, 'Power of z-tests') });
  const [chooser] = await Promise.all([page.waitForEvent('filechooser'), button(page, 'Open a study file…').click()]);
  await chooser.setFiles(await download.path());
  expect(await field(page, 'leverage1').nth(1).inputValue()).toBe(leverage);
  await button(page, 'Run study').click();
  await heading(page, 'Study of run 1').waitFor();
  await progress(page).waitFor({ state: 'detached' });
  expect((await namedRows(page, 'Accuracy at T = 400')).rho12[1]).toBe('0.5000');

  await field(page, 'on a bound').check();
  await button(page, 'Keep as a new run').click();
  await page.getByText('Run #3', { exact: true }).waitFor();
  expect((await namedRows(page, 'Design'))['Left out'][0]).toMatch(/estimates on a bound/);
});

import { readFile } from 'node:fs/promises';
import type { Locator, Page } from 'playwright-core';

export function drop(page: Page, name: string, content: string | Uint8Array): Promise<void> {
  return dropTogether(page, { [name]: content });
}

/** The files' contents, by their names. */
export async function dropTogether(page: Page, files: Record<string, string | Uint8Array>): Promise<void> {
  const dataTransfer = await page.evaluateHandle(
    (encoded) => {
      const transfer = new DataTransfer();
      for (const [name, base64] of encoded) {
        transfer.items.add(new File([Uint8Array.from(atob(base64), (byte) => byte.charCodeAt(0))], name));
      }
      return transfer;
    },
    Object.entries(files).map(([name, content]) => [name, Buffer.from(content).toString('base64')]),
  );
  for (const type of ['dragenter', 'dragover', 'drop']) await page.dispatchEvent('main', type, { dataTransfer });
}

/** The file that an action downloads. */
export async function saved(page: Page, act: () => Promise<void>): Promise<{ name: string; bytes: Buffer }> {
  const [download] = await Promise.all([page.waitForEvent('download'), act()]);
  return { name: download.suggestedFilename(), bytes: await readFile(await download.path()) };
}

export async function exported(page: Page, choice: string): ReturnType<typeof saved> {
  await button(page, 'Export').click();
  return saved(page, () => button(page, choice).click());
}

export function button(within: Page | Locator, name: string | RegExp): Locator {
  return within.getByRole('button', { name, exact: true });
}

export function heading(page: Page, name: string | RegExp): Locator {
  return page.getByRole('heading', { name, exact: true });
}

export async function goTo(page: Page, screen: string): Promise<void> {
  await button(page.getByRole('navigation'), screen).click();
}

/** Sets the fit form's lists by their labels, fits, and waits for the result with that title. */
export async function fit(page: Page, choices: Record<string, string>, title: string): Promise<void> {
  for (const [name, label] of Object.entries(choices)) {
    await page.getByRole('combobox', { name, exact: true }).selectOption({ label });
  }
  await button(page, 'Fit model').click();
  await fitShown(page, title);
}

export async function fitShown(page: Page, title = 'EGARCH(1,1), normal'): Promise<void> {
  await page.getByRole('article').getByRole('heading', { name: title, exact: true }).waitFor();
}

/** The text of a table's body, by row and cell. */
export async function rowsOf(page: Page, title: string): Promise<string[][]> {
  const table = page.getByRole('table', { name: title, exact: true });
  await table.waitFor();
  return table
    .locator('tbody tr')
    .evaluateAll((rows) =>
      rows.map((row) => [...row.children].map((cell) => cell.textContent.replace(/\s+/g, ' ').trim())),
    );
}

/** The rest of each row of a table, by the row's first cell. */
export async function namedRows(page: Page, title: string): Promise<Record<string, string[]>> {
  return Object.fromEntries((await rowsOf(page, title)).map(([name, ...cells]) => [name, cells]));
}

/** The sidebar's items of one kind. */
export function listed(page: Page, list: 'Datasets' | 'Runs'): Locator {
  return page.locator(`aside [data-kind=${list.slice(0, -1)}] > button`);
}

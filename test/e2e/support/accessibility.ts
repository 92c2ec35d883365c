import axe from 'axe-core';
import type { Locator, Page } from 'playwright-core';

/** What axe-core finds on the screen as it stands, in both themes. */
export async function seriousFindings(page: Page): Promise<string[]> {
  if (!(await page.evaluate(() => 'axe' in window))) await page.evaluate(axe.source);
  const findings: string[] = [];
  for (const colorScheme of ['light', 'dark'] as const) {
    await page.emulateMedia({ colorScheme });
    await page.locator(`html[data-theme=${colorScheme}]`).waitFor();
    const { violations } = await page.evaluate<axe.AxeResults>("axe.run({ resultTypes: ['violations'] })");
    for (const { id, impact, nodes } of violations) {
      if (impact === 'serious' || impact === 'critical') findings.push(`${colorScheme}, ${id}: ${nodes[0].html}`);
    }
  }
  return findings;
}

const MOST_TABS = 80;

/** Presses Tab until the control has the focus, and then Enter. */
export async function pressByKeyboard(page: Page, control: Locator): Promise<void> {
  const element = await control.elementHandle();
  for (let tabs = 0; tabs < MOST_TABS; tabs++) {
    if (await element?.evaluate((target) => target.matches(':focus'))) return page.keyboard.press('Enter');
    await page.keyboard.press('Tab');
  }
  throw new Error(`${MOST_TABS} presses of Tab did not reach ${control}.`);
}

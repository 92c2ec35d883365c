// The only test that launches Electron. `npx install-electron` fetches the binary that it needs.
import { join } from 'node:path';
import { _electron as electron } from 'playwright-core';
import { expect, it, onTestFinished } from 'vitest';
import type { Bridge } from '@shared/transport/bridge';
import { hasDisplay, installedBinary } from '../../../bin/electron-binary.js';
import { ROOT, scratchFolders } from '../fixtures';

const scratch = scratchFolders();

it('opens the real Electron window, fits the sample in a worker, and quits', async ({ skip }) => {
  const executablePath = installedBinary(join(ROOT, 'node_modules/electron'));
  if (!process.env.VOLLAB_REQUIRE_ELECTRON) {
    skip(!executablePath, "Electron's binary isn't installed");
    skip(!hasDisplay(), 'there is no display');
    skip(process.getuid?.() === 0, "Chromium's sandbox doesn't run as root");
  }
  expect(executablePath).not.toBeNull();

  const env = { ...process.env, VOLLAB_HOME: scratch() } as Record<string, string>;
  delete env.ELECTRON_RUN_AS_NODE;
  // A profile of its own, or an open Vollab would hold the single-instance lock.
  const args = [ROOT, `--user-data-dir=${scratch()}`];
  const application = await electron.launch({ executablePath, args, env, chromiumSandbox: true });
  const child = application.process();
  onTestFinished(() => void child.kill());
  const page = await application.firstWindow();
  await page.getByRole('main').waitFor();
  expect(page.url()).toMatch(/^vollab:\/\/window\//);

  const isShown = (): Promise<boolean> =>
    application.evaluate(({ BrowserWindow }) => BrowserWindow.getAllWindows()[0].isVisible());
  await expect.poll(isShown, { timeout: 30_000 }).toBe(true);

  const found = await page.evaluate(async () => {
    const { call } = Reflect.get(globalThis, 'vollab') as Bridge;
    await call(-1, 'addSampleDataset', {}, () => undefined);
    const fit = await call(-2, 'fit', { source: { type: 'dataset', id: 1 } }, () => undefined);
    const report = await call(-3, 'report', { id: 1, format: 'pdf' }, () => undefined);
    return { fit, report, hasNode: 'require' in globalThis || 'process' in globalThis };
  });
  expect(found).toMatchObject({ fit: { value: { status: 'converged' } }, report: { ok: true }, hasNode: false });
  await application.close();
  await expect.poll(() => child.exitCode, { timeout: 30_000 }).toBe(0);
});

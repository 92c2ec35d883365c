import { mkdir, mkdtemp, rm } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import type { Browser, Page } from 'playwright-core';
import { afterAll, afterEach, beforeAll, beforeEach, expect } from 'vitest';
import { httpCalls } from '../../../src/renderer/bridge/http-calls';
import { launchBrowser } from './browser';
import { startServer, type Server } from './server';

export interface App {
  readonly page: Page;
  /** Stops the server, starts another on the same store, and loads the window from it. */
  restart(): Promise<void>;
}

/** A window on an empty store for each test of a file. Any error in its console, the CSP's included, fails the test. */
export function useApp(): App {
  let browser: Browser;
  let home: string;
  let server: Server;
  let page: Page;
  let errors: string[];

  // One server and one page for the file: each new one spends a second on compiling the same code.
  beforeAll(async () => {
    home = await mkdtemp(join(tmpdir(), 'vollab-e2e-'));
    [browser, server] = await Promise.all([launchBrowser(), startServer(home)]);
    // West of Greenwich, where a date read as local time would fall a day early.
    page = await browser.newPage({ timezoneId: 'America/Los_Angeles' });
    page.setDefaultTimeout(60_000);
  });
  afterAll(async () => {
    await Promise.all([browser.close(), server.stop()]);
    await rm(home, { recursive: true });
  });

  /** Checking the store closes it, and its next use makes a new one. */
  async function emptyStore(): Promise<void> {
    const checked = await httpCalls(server.address).call(1, 'repairStore', {}, () => undefined);
    expect(checked).toEqual({ ok: true, value: null });
    await rm(home, { recursive: true });
    await mkdir(home);
  }

  beforeEach(async () => {
    errors = [];
    await page.setViewportSize({ width: 1280, height: 720 });
    await emptyStore();
    page.on('pageerror', ({ message }) => errors.push(message));
    page.on('console', (message) => ['error', 'warning'].includes(message.type()) && errors.push(message.text()));
    await page.goto(server.address);
  });

  afterEach(async () => {
    await page.removeAllListeners();
    await page.unrouteAll({ behavior: 'ignoreErrors' });
    // A page of the same origin, or the browser would end the process that holds the compiled code.
    await page.goto(`${server.address}absent`);
    await page.evaluate(() => localStorage.clear());
    await page.emulateMedia({ colorScheme: 'light' });
    await page.context().clearPermissions();
    expect(errors).toEqual([]);
  });

  return {
    get page() {
      return page;
    },
    async restart() {
      await page.goto('about:blank');
      await server.stop();
      server = await startServer(home);
      await page.goto(server.address);
    },
  };
}

/** Asserts on something that the window reaches in its own time. */
export function eventually<Value>(read: () => Promise<Value>): ReturnType<typeof expect.poll<Value>> {
  return expect.poll(read, { timeout: 60_000 });
}

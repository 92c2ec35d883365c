// These test the wiring of the host and the preload against a mock. They don't launch Electron.
import { mkdirSync, readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { setImmediate as nextTurn } from 'node:timers/promises';
import { describe, expect, it, onTestFinished, vi } from 'vitest';
import { installationAt } from '@main/api/installation';
import { startApplication } from '@main/hosts/electron/application';
import { OPERATIONS, type OperationName } from '@shared/api';
import type { Bridge } from '@shared/transport/bridge';
import { CHANNELS } from '@shared/transport/channels';
import '../../../src/preload';
import { ROOT, scratchFolders, textFile } from '../fixtures';
import * as electron from './electron-mock';
import { ENDLESS, PROGRESS, scriptedApi } from './scripted-api';

vi.mock('electron', () => import('./electron-mock'));

const { app, dialog, mainFrame, webContents } = electron;
const { defaultSession } = electron.session;
const scratch = scratchFolders();
const api = scriptedApi();
const installation = installationAt(ROOT);
app.getPath.mockReturnValue(scratch());
await startApplication(() => api, installation);
const [exposedAs, bridge] = electron.contextBridge.exposeInMainWorld.mock.calls[0] as [string, Bridge];
const [window] = electron.windows;
const menus: { submenu?: { label?: string; click?(): void }[] }[] = electron.Menu.setApplicationMenu.mock.calls[0][0];
const menuItems = menus.flatMap(({ submenu = [] }) => submenu);

describe('the window', () => {
  it('is isolated and sandboxed, with a preload that needs nothing but electron', () => {
    const { webPreferences } = electron.windowOptions.mock.calls[0][0];
    expect(webPreferences).toMatchObject({ contextIsolation: true, sandbox: true, nodeIntegration: false });
    expect(readFileSync(webPreferences.preload, 'utf8').match(/require\(.*?\)/g)).toEqual(['require("electron")']);
    expect(electron.protocol.registerSchemesAsPrivileged).toHaveBeenCalledBefore(app.whenReady);
  });

  it('fits a small screen', () => {
    expect(electron.windowOptions.mock.calls[0][0]).toMatchObject({ width: 1280, height: 720 });
  });

  it('is shown once loaded, even if it is never ready to show, and when Vollab is started again', () => {
    webContents.emit('did-finish-load');
    expect(window.show).toHaveBeenCalledOnce();
    window.emit('ready-to-show');
    expect(window.show).toHaveBeenCalledOnce();
    app.emit('second-instance');
    expect(window.show).toHaveBeenCalledTimes(2);
  });

  it('offers to reload a page that has crashed', async () => {
    dialog.showMessageBox.mockResolvedValueOnce({ response: 0 });
    webContents.emit('render-process-gone', {}, { reason: 'oom' });
    await expect.poll(() => webContents.reload).toHaveBeenCalledOnce();
  });

  it('is served its own files alone, under the content security policy', async () => {
    const serve = defaultSession.protocol.handle.mock.calls[0][1];
    const page: Response = await serve({ url: mainFrame.url });
    expect(await page.text()).toContain('<title>Vollab</title>');
    expect(page.headers.get('content-security-policy')).toContain("script-src 'self';");
    expect((await serve({ url: `${mainFrame.url}..%2fmain/cli.js` })).status).toBe(404);
  });

  it('cannot navigate away or open another', () => {
    const prevented = (url: string): boolean => {
      const event = { url, isMainFrame: true, preventDefault: vi.fn() };
      webContents.emit('will-frame-navigate', event);
      return event.preventDefault.mock.calls.length > 0;
    };
    expect(['https://other.test/', 'file:///prices.csv', mainFrame.url].map(prevented)).toEqual([true, true, false]);
    expect(webContents.setWindowOpenHandler.mock.calls[0][0]()).toEqual({ action: 'deny' });
  });

  it('has no permission and no network', () => {
    const decide = vi.fn();
    defaultSession.setPermissionRequestHandler.mock.calls[0][0](webContents, 'media', decide);
    const [filter] = defaultSession.webRequest.onBeforeRequest.mock.calls[0];
    for (const url of ['https://other.test/', mainFrame.url]) filter({ url }, decide);
    expect(decide.mock.calls.flat()).toEqual([false, { cancel: true }, { cancel: false }]);
    expect(defaultSession.setPermissionCheckHandler.mock.calls[0][0]()).toBe(false);
  });
});

describe('the bridge', () => {
  it('exposes the contract and nothing else', () => {
    expect(exposedAs).toBe('vollab');
    expect(Object.keys(bridge)).toEqual(['call', 'cancel', 'openFiles', 'saveFile', 'onMenuCommand']);
  });

  it('carries every operation, with its bytes and its own progress', async () => {
    const request = { file: textFile('a.csv', '1') };
    const calls = (Object.keys(OPERATIONS) as OperationName[]).map(async (name, ticket) => {
      const onProgress = vi.fn();
      expect(await bridge.call(ticket, name, request, onProgress)).toEqual({ ok: true, value: { name, request } });
      expect(onProgress.mock.calls).toEqual([[PROGRESS]]);
    });
    await Promise.all(calls);
  });

  it('cancels by ticket, and when the page is reloaded', async () => {
    const [first, second] = [101, 102].map((ticket) => bridge.call(ticket, 'getRun', ENDLESS, vi.fn()));
    bridge.cancel(101);
    expect(await first).toMatchObject({ failure: { kind: 'cancelled' } });
    expect(api.cancelled).toHaveBeenCalledTimes(1);
    webContents.emit('did-navigate');
    expect(await second).toMatchObject({ failure: { kind: 'cancelled' } });
  });

  it('resolves with a failure when a request cannot be sent', async () => {
    expect(await bridge.call(103, 'listRuns', { f() {} } as never, vi.fn())).toMatchObject({ ok: false });
  });

  it.each([
    ['another window', { sender: {}, senderFrame: mainFrame }],
    ['an inner frame', { sender: webContents, senderFrame: { ...mainFrame, parent: mainFrame } }],
    ['another page', { sender: webContents, senderFrame: { parent: null, url: 'https://other.test/' } }],
    ['a frame that has gone', { sender: webContents, senderFrame: null }],
  ])('is closed to %s', async (_, event) => {
    for (const channel of [CHANNELS.call, CHANNELS.cancel, CHANNELS.openFiles, CHANNELS.saveFile]) {
      await expect(electron.invokeAs(event, channel)).rejects.toThrow(/only its own window/);
    }
  });

  it("passes on the menu's commands", () => {
    const listener = vi.fn();
    bridge.onMenuCommand(listener);
    for (const item of menuItems) item.click?.();
    expect(listener.mock.calls).toEqual([['open-file'], ['open-sample'], ['save-result']]);
  });
});

describe('a job under way', () => {
  function close(): boolean {
    const event = { preventDefault: vi.fn() };
    window.emit('close', event);
    return event.preventDefault.mock.calls.length === 0;
  }
  const reload = (): void => menuItems.find(({ label }) => label === '&Reload')?.click?.();

  it.each([
    ['closing', () => expect(close()).toBe(false), window.destroy],
    ['reloading', reload, webContents.reload],
  ])('is asked about before %s, once at a time', async (_, leave, left) => {
    const job = bridge.call(201, 'getRun', ENDLESS, vi.fn());
    for (const mock of [left, dialog.showMessageBox]) mock.mockClear();
    leave();
    leave();
    await nextTurn();
    expect(dialog.showMessageBox).toHaveBeenCalledOnce();
    expect(left).not.toHaveBeenCalled();
    dialog.showMessageBox.mockResolvedValueOnce({ response: 0 });
    leave();
    await nextTurn();
    expect(left).toHaveBeenCalledOnce();
    bridge.cancel(201);
    await job;
    expect(close()).toBe(true);
  });

  it('keeps the machine awake if it is long, and only until it ends', async () => {
    vi.useFakeTimers();
    onTestFinished(() => void vi.useRealTimers());
    const { start, stop } = electron.powerSaveBlocker;
    await bridge.call(202, 'listRuns', {}, vi.fn());
    const job = bridge.call(203, 'getRun', ENDLESS, vi.fn());
    vi.advanceTimersByTime(60_000);
    expect([start.mock.calls, stop.mock.calls]).toEqual([[['prevent-app-suspension']], []]);
    bridge.cancel(203);
    await job;
    expect(stop.mock.calls).toEqual([[0]]);
  });
});

describe('dialogs', () => {
  it('open what the user chooses, or nothing', async () => {
    const path = join(scratch(), 'prices.csv');
    writeFileSync(path, '1,2');
    dialog.showOpenDialog.mockResolvedValueOnce({ canceled: false, filePaths: [path] });
    expect(await bridge.openFiles()).toEqual({ ok: true, value: [textFile('prices.csv', '1,2')] });
    dialog.showOpenDialog.mockResolvedValueOnce({ canceled: true, filePaths: [] });
    expect(await bridge.openFiles()).toEqual({ ok: true, value: [] });
  });

  it('start in the last folder that was used, while it is there', async () => {
    const folder = scratch();
    dialog.showSaveDialog.mockResolvedValueOnce({ canceled: false, filePath: join(folder, 'a.csv') });
    await bridge.saveFile(textFile('a.csv', '1'));
    const starts = async (): Promise<unknown[]> => {
      for (const show of [dialog.showOpenDialog, dialog.showSaveDialog]) show.mockResolvedValueOnce({ canceled: true });
      await Promise.all([bridge.openFiles(), bridge.saveFile(textFile('b.pdf', '1'))]);
      return [dialog.showOpenDialog, dialog.showSaveDialog].map(({ mock }) => mock.lastCall?.[1].defaultPath);
    };
    expect(await starts()).toEqual([folder, join(folder, 'b.pdf')]);
    rmSync(folder, { recursive: true });
    expect(await starts()).toEqual([undefined, 'b.pdf']);
  });

  it('save where the user chooses, whatever name the page suggests', async () => {
    const filePath = join(scratch(), 'chosen.json');
    writeFileSync(filePath, 'old');
    dialog.showSaveDialog.mockResolvedValueOnce({ canceled: true, filePath: '' });
    expect(await bridge.saveFile(textFile('../run.json', 'new'))).toEqual({ ok: true, value: false });
    expect(dialog.showSaveDialog.mock.lastCall?.[1].defaultPath).toBe('run.json');
    dialog.showSaveDialog.mockResolvedValueOnce({ canceled: false, filePath });
    expect(await bridge.saveFile(textFile('run.json', 'new'))).toEqual({ ok: true, value: true });
    expect(readFileSync(filePath, 'utf8')).toBe('new');
  });

  it('leave nothing behind when a save fails', async () => {
    const folder = scratch();
    mkdirSync(join(folder, 'taken'));
    dialog.showSaveDialog.mockResolvedValueOnce({ canceled: false, filePath: join(folder, 'taken') });
    expect(await bridge.saveFile(textFile('run.json', 'new'))).toMatchObject({ failure: { kind: 'refused' } });
    expect(readdirSync(folder)).toEqual(['taken']);
  });
});

it('warms a worker at the start, and closes the API before it exits', async () => {
  expect(api.warmUp).toHaveBeenCalledOnce();
  const exited = new Promise((resolve) => app.exit.mockImplementation(resolve));
  app.emit('will-quit', { preventDefault: vi.fn() });
  expect(await exited).toBe(0);
  expect(api.close).toHaveBeenCalledBefore(app.exit);
});

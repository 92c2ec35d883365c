import { mkdirSync, writeFileSync } from 'node:fs';
import { request, type RequestOptions } from 'node:http';
import { join } from 'node:path';
import { afterAll, describe, expect, it, vi } from 'vitest';
import { startBrowserHost } from '@main/hosts/browser/server';
import { decodeMessage, encodeMessage } from '@shared/transport/wire';
import { httpCalls } from '../../../src/renderer/bridge/http-calls';
import { scratchFolders } from '../fixtures';
import { ENDLESS, PROGRESS, scriptedApi } from './scripted-api';

const parent = scratchFolders()();
const folder = join(parent, 'window');
mkdirSync(join(folder, 'assets'), { recursive: true });
writeFileSync(join(folder, 'index.html'), 'page');
writeFileSync(join(folder, 'assets', 'app.js'), 'script');
writeFileSync(join(parent, 'outside.txt'), 'not for the window');

const api = scriptedApi();
const host = await startBrowserHost(api, folder, 0);
afterAll(() => host.close());
const { hostname, port, pathname: base } = new URL(host.address);
const calls = httpCalls(`${host.address}#/fit`);

/** Unlike fetch, this sends the path and the headers as they are given. */
function statusOf(options: RequestOptions, body?: Uint8Array): Promise<number | undefined> {
  return new Promise((resolve, reject) => {
    const sent = request({ hostname, port, path: base, agent: false, ...options });
    sent.on('response', (response) => resolve(response.resume().statusCode)).on('error', reject);
    sent.end(body);
  });
}

describe('files', () => {
  it('are served on the loopback address, again on a reload, under a strict policy', async () => {
    expect(host.address).toMatch(/^http:\/\/127\.0\.0\.1:\d+\/[0-9a-f]{48}\/$/);
    for (const page of [await fetch(host.address), await fetch(host.address)]) {
      expect(await page.text()).toBe('page');
      expect(page.headers.get('content-security-policy')).toMatch(/default-src 'none'; script-src 'self';/);
      expect(page.headers.get('content-security-policy')).not.toContain('unsafe');
    }
    expect((await fetch(`${host.address}assets/app.js`)).headers.get('content-type')).toMatch(/javascript/);
  });

  it.each(['../outside.txt', '%2e%2e/outside.txt', 'assets/../../outside.txt', join(parent, 'outside.txt'), 'assets'])(
    'are only those of the window, not %s',
    async (name) => expect(await statusOf({ path: base + name })).toBe(404),
  );
});

describe('a request is refused', () => {
  const post = { method: 'POST', path: `${base}call` };
  const body = encodeMessage({ name: 'listRuns', request: {} });

  it.each<[string, RequestOptions, number]>([
    ['without the token', { path: '/call' }, 403],
    ['with a wrong token', { path: `/${'0'.repeat(48)}/call` }, 403],
    ['with a foreign Host', { headers: { Host: `other.test:${port}` } }, 403],
    ['with a foreign Origin', { headers: { Origin: 'http://other.test' } }, 403],
    ['with a hidden Origin', { headers: { Origin: 'null' } }, 403],
    ['with too large a body', { headers: { 'Content-Length': 2 ** 30 } }, 413],
    ['with a body of no stated length', { headers: { 'Transfer-Encoding': 'chunked' } }, 411],
  ])('%s', async (_, fault, status) => {
    api.call.mockClear();
    expect(await statusOf({ ...post, ...fault }, body)).toBe(status);
    expect(api.call).not.toHaveBeenCalled();
  });

  it('for the page without the token, or with a malformed call', async () => {
    expect(await statusOf({ path: '/' })).toBe(403);
    expect(await statusOf(post, body.subarray(0, 9))).toBe(400);
    expect(await statusOf(post, body)).toBe(200);
  });
});

describe('the bridge', () => {
  it('uploads bytes unchanged, and hears progress', async () => {
    const file = { name: '价格.csv', bytes: Uint8Array.from({ length: 1000 }, (_, index) => index) };
    const onProgress = vi.fn();
    expect(await calls.call(1, 'addDataset', { file }, onProgress)).toMatchObject({ ok: true });
    expect(api.call.mock.lastCall?.slice(0, 2)).toEqual(['addDataset', { file }]);
    expect(onProgress.mock.calls).toEqual([[PROGRESS]]);
  });

  it('reads an answer that comes in many pieces', async () => {
    const sent = { id: 1, name: '价'.repeat(200_000) };
    const outcome = await calls.call(2, 'renameRun', sent, vi.fn());
    expect(outcome).toEqual({ ok: true, value: { name: 'renameRun', request: sent } });
  });

  it('cancels the work in the host', async () => {
    const outcome = await calls.call(3, 'getRun', ENDLESS, () => calls.cancel(3));
    expect(outcome).toMatchObject({ failure: { kind: 'cancelled' } });
    await expect.poll(() => api.cancelled.mock.calls.length, { timeout: 30_000 }).toBe(1);
  });

  it('says what to do once the host has stopped', async () => {
    const stopping = await startBrowserHost(scriptedApi(), folder, 0);
    const outcome = await httpCalls(stopping.address).call(4, 'getRun', ENDLESS, () => void stopping.close());
    expect(outcome).toMatchObject({ failure: { message: expect.stringContaining('start it again') } });
  });
});

it('names a port that is taken', async () => {
  await expect(startBrowserHost(api, folder, Number(port))).rejects.toThrow(/already in use/);
});

it('decodes several files from a message, and none from one that is cut short', () => {
  const files = [new Uint8Array([1, 2]), new Uint8Array(), Buffer.from([3])];
  const message = encodeMessage({ files });
  expect(decodeMessage(message)).toEqual({ files: files.map((bytes) => new Uint8Array(bytes)) });
  expect(() => decodeMessage(message.subarray(0, -1))).toThrow(RangeError);
});

// Electron's real installer, against a mirror that the test serves, with a stand-in for the binary.
import { hash } from 'node:crypto';
import { once } from 'node:events';
import { cpSync, mkdirSync, readFileSync, symlinkSync, writeFileSync } from 'node:fs';
import { createServer, type ServerResponse } from 'node:http';
import type { AddressInfo } from 'node:net';
import { join } from 'node:path';
import { setTimeout as wait } from 'node:timers/promises';
import { strToU8, zipSync } from 'fflate';
import { expect, it } from 'vitest';
import { installedBinary } from '../../../../bin/electron-binary.js';
import { ROOT, scratchFolders } from '../../fixtures';
import { startNode } from './process';

const scratch = scratchFolders();
const PACKAGE = join(ROOT, 'node_modules/electron');
const ZIP = zipSync({ electron: strToU8('a stand-in') });
const STALL_SECONDS = 2;

async function download(answer: ((response: ServerResponse) => unknown) | null, stallSeconds = STALL_SECONDS) {
  const folder = join(scratch(), 'electron');
  mkdirSync(folder);
  for (const name of ['install.js', 'package.json']) cpSync(join(PACKAGE, name), join(folder, name));
  symlinkSync(join(ROOT, 'node_modules'), join(folder, '../node_modules'), 'junction');
  const { version } = JSON.parse(readFileSync(join(folder, 'package.json'), 'utf8'));
  const sums = { [`electron-v${version}-linux-x64.zip`]: hash('sha256', ZIP) };
  writeFileSync(join(folder, 'checksums.json'), JSON.stringify(sums));

  const server = createServer((_, response) => answer?.(response)).listen(0, '127.0.0.1');
  await once(server, 'listening');
  // Without an answer, the mirror hangs up at once.
  if (!answer) server.on('connection', (socket) => socket.resetAndDestroy());
  const mirror = `http://127.0.0.1:${(server.address() as AddressInfo).port}/`;
  const ending = await startNode([join(ROOT, 'bin/fetch-electron.js'), join(folder, 'install.js')], {
    ELECTRON_MIRROR: mirror,
    npm_config_electron_mirror: mirror,
    ELECTRON_GET_USE_PROXY: '',
    ELECTRON_INSTALL_PLATFORM: 'linux',
    ELECTRON_INSTALL_ARCH: 'x64',
    electron_config_cache: scratch(),
    VOLLAB_DOWNLOAD_SECONDS: String(stallSeconds),
  }).ended;
  server.close().closeAllConnections();
  return { ...ending, binary: installedBinary(folder) };
}

it.concurrent('waits for as long as a slow link keeps sending, and shows progress', async () => {
  const { status, stderr, binary } = await download(async (response) => {
    for (const byte of ZIP) {
      response.write(Uint8Array.of(byte));
      await wait((1500 * STALL_SECONDS) / ZIP.length);
    }
    response.end();
  });
  expect([status, stderr]).toEqual([0, expect.stringContaining('Fetching Electron: 0 MB')]);
  expect(readFileSync(binary ?? '', 'utf8')).toBe('a stand-in');
});

it.concurrent.each<[string, Parameters<typeof download>[0], RegExp]>([
  ['stalls', (response) => response.write('PK'), /nothing came from 127.* for 2 s/],
  ['drops', (response) => response.write('PK', () => response.socket?.end()), /the connection was lost/],
  ['is refused', (response) => response.writeHead(403).end(), /status 403/],
  ["can't connect", null, /can't be reached \(.+\)/],
  ['is altered', (response) => response.end('other'), /checksum/],
])('gives the cause and the remedy when the download %s', async (fault, answer, cause) => {
  const { status, stderr, binary } = await download(answer, fault === 'stalls' ? STALL_SECONDS : 60);
  expect([status, binary, stderr]).toEqual([1, null, expect.stringMatching(cause)]);
  expect(stderr).toContain('ELECTRON_MIRROR');
  expect(stderr).not.toMatch(/^ +at /m);
});

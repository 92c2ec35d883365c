#!/usr/bin/env node
import { existsSync } from 'node:fs';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { COMMAND_LINE, endAs, fail, packageFolder, requireBuild, runChild } from './launch.js';

/** better-sqlite3 crashes on an older N-API. */
const LEAST_NAPI = 10;

async function relaunch() {
  const folder = packageFolder(`node-${process.platform}-${process.arch}`);
  const node = folder && join(folder, 'bin', 'node');
  const advice = `Vollab needs Node.js 22.14 or later, and this is ${process.versions.node}. Install a newer Node.js.`;
  if (!node || !existsSync(node) || process.env.VOLLAB_RELAUNCHED) fail(advice);
  const ending = await runChild(node, [fileURLToPath(import.meta.url), ...process.argv.slice(2)], {
    stdio: ['inherit', 'inherit', 'inherit', 'ipc'],
    env: { ...process.env, VOLLAB_RELAUNCHED: '1' },
  });
  if (ending.error) fail(advice);
  endAs(ending);
}

/** A launcher that is killed outright can pass on no signal, but its channel closes. */
function stopWithLauncher() {
  process.on('disconnect', () => process.kill(process.pid, 'SIGTERM'));
  process.channel?.unref();
}

requireBuild();
if (Number(process.versions.napi) < LEAST_NAPI) {
  await relaunch();
} else {
  if (process.env.VOLLAB_RELAUNCHED) stopWithLauncher();
  const { runWithCache } = await import('./compile-cache.js');
  // Each command calls functions of its own.
  const command = /^[a-z-]+$/.exec(process.argv[2] ?? '')?.[0] ?? 'other';
  runWithCache(fileURLToPath(COMMAND_LINE), fileURLToPath(new URL(`compile-cache/${command}`, COMMAND_LINE)));
}

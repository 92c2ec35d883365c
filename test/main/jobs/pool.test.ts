import { join } from 'node:path';
import { threadId } from 'node:worker_threads';
import { build } from 'vite';
import { beforeAll, expect, it, onTestFinished } from 'vitest';
import { Pool, type LightWork } from '@main/jobs/pool';
import { toFailure } from '@shared/errors';
import type { Progress } from '@shared/transport/progress';
import { ROOT, scratchFolders } from '../fixtures';
import type { TestTasks } from './test-tasks';

const outDir = scratchFolders()();

beforeAll(async () => {
  await build({
    configFile: false,
    logLevel: 'silent',
    resolve: { alias: { '@main': join(ROOT, 'src/main'), '@shared': join(ROOT, 'src/shared') } },
    build: {
      outDir,
      ssr: join(import.meta.dirname, 'test-tasks.ts'),
      rolldownOptions: { output: { entryFileNames: 'worker.mjs' } },
    },
  });
});

function poolOf(threads: number, file = 'worker.mjs', lightWork?: LightWork): Pool<TestTasks> {
  const pool = new Pool<TestTasks>(join(outDir, file), threads, lightWork);
  onTestFinished(() => pool.close());
  return pool;
}

it('runs tasks side by side, and keeps its workers', async () => {
  const pool = poolOf(2);
  const meeting = { arrivals: new Int32Array(new SharedArrayBuffer(8)), parties: 2 };
  const threads = await Promise.all([pool.run('meet', meeting), pool.run('meet', meeting)]);
  expect(new Set([0, ...threads]).size).toBe(3);
  const later = await Promise.all(Array.from({ length: 20 }, () => pool.run('thread', undefined)));
  expect(new Set([...threads, ...later]).size).toBe(2);
});

it('runs a light task on its own thread, with the same refusals, and any other on a worker', async () => {
  const load = async () => (await import('./test-tasks')).TASKS;
  const [light, heavy] = [true, false].map((isLight) => poolOf(1, 'worker.mjs', { includes: () => isLight, load }));
  expect(await light.run('thread', undefined)).toBe(threadId);
  expect(await heavy.run('thread', undefined)).not.toBe(threadId);
  expect(await light.run('refuse', undefined).catch(toFailure)).toMatchObject({ kind: 'refused', field: 'from' });
});

it('replaces a worker that a task left large, but not under a task that is waiting', async () => {
  const pool = poolOf(1);
  const bulky = await pool.run('hoard', 300);
  const next = await pool.run('thread', undefined);
  expect(next).not.toBe(bulky);
  expect(await Promise.all([pool.run('hoard', 300), pool.run('thread', undefined)])).toEqual([next, next]);
});

it('thins progress, but delivers its first and last reports before the result', async () => {
  const seen: Progress[] = [];
  await poolOf(1).run('count', 100_000, { onProgress: (progress) => seen.push(progress) });
  expect([seen[0].done, seen.at(-1)?.done]).toEqual([1, 100_000]);
  expect(seen.length).toBeLessThan(10_000);
});

it("carries a refusal's field across", async () => {
  const failure = await poolOf(1).run('refuse', undefined).catch(toFailure);
  expect(failure).toEqual({ kind: 'refused', message: 'Too short.', field: 'from' });
});

it('cancels a loop that never yields, and goes on to the task behind it', async () => {
  const pool = poolOf(1);
  const cancellation = new AbortController();
  const spinning = pool.run('spin', null, { signal: cancellation.signal, onProgress: () => cancellation.abort() });
  const outcomes = await Promise.all([spinning.catch(toFailure), pool.run('count', 3)]);
  expect(outcomes).toMatchObject([{ kind: 'cancelled' }, 3]);
});

it('cancels a task that is waiting, or whose worker is still starting', async () => {
  const pool = poolOf(1);
  const cancellation = new AbortController();
  const cancelled = [1, 2].map(() => pool.run('spin', null, { signal: cancellation.signal }).catch(toFailure));
  const behind = pool.run('count', 3);
  await Promise.resolve();
  cancellation.abort();
  expect(await Promise.all([...cancelled, behind])).toMatchObject([{ kind: 'cancelled' }, { kind: 'cancelled' }, 3]);
});

it('survives a crashed worker', async () => {
  const pool = poolOf(1);
  const outcomes = await Promise.all([pool.run('crash', undefined).catch(toFailure), pool.run('count', 3)]);
  expect(outcomes).toEqual([{ kind: 'internal', message: expect.stringContaining('A worker stopped') }, 3]);
});

it('fails a task whose worker cannot load', async () => {
  const pool = poolOf(1, 'absent.mjs');
  await pool.warmUp();
  await expect(pool.run('count', 3)).rejects.toThrow(/absent\.mjs/);
});

it('cancels everything when it closes', async () => {
  const pool = poolOf(1);
  const { promise: started, resolve } = Promise.withResolvers();
  const tasks = [1, 2].map(() => pool.run('spin', null, { onProgress: resolve }).catch(toFailure));
  await started;
  await pool.close();
  tasks.push(pool.run('spin', null).catch(toFailure));
  expect((await Promise.all(tasks)).map(({ kind }) => kind)).toEqual(['cancelled', 'cancelled', 'cancelled']);
});

import { setTimeout as sleep } from 'node:timers/promises';
import { expect, it } from 'vitest';
import { runInBatches, type BatchedJob } from '@main/jobs/batches';
import type { Stretch } from '@shared/study/plan';

function jobOf(kept: Stretch[], changes: Partial<BatchedJob<Stretch>> = {}): BatchedJob<Stretch> {
  return {
    items: { first: 10, count: 200 },
    lanes: 3,
    largestBatch: 7,
    signal: new AbortController().signal,
    work: (batch) => sleep(batch.first % 5, batch),
    keep: (batch) => sleep(batch.first % 2).then(() => void kept.push(batch)),
    ...changes,
  };
}

const itemsOf = (batches: Stretch[]) =>
  batches.flatMap(({ first, count }) => Array.from({ length: count }, (_, at) => first + at));

it('keeps every item once and in order, though batches end out of order', async () => {
  const kept: Stretch[] = [];
  await runInBatches(jobOf(kept));
  expect(itemsOf(kept)).toEqual(itemsOf([{ first: 10, count: 200 }]));
  expect(Math.max(...kept.map(({ count }) => count))).toBeLessThanOrEqual(7);
});

it('keeps nothing past a failure, and calls off the other lanes', async () => {
  const kept: Stretch[] = [];
  const signals: AbortSignal[] = [];
  const job = jobOf(kept, {
    async work(batch, signal) {
      signals.push(signal);
      if (itemsOf([batch]).includes(50)) throw new Error('Broken.');
      return sleep(1, batch, { signal });
    },
  });
  await expect(runInBatches(job)).rejects.toThrow('Broken.');
  await sleep(20);
  expect(itemsOf(kept).length).toBeLessThanOrEqual(40);
  expect(signals.every(({ aborted }) => aborted)).toBe(true);
});

it('does not pass for finished when it is cancelled at the last batch', async () => {
  const controller = new AbortController();
  const work = async (batch: Stretch) => {
    controller.abort();
    return batch;
  };
  const job = jobOf([], { items: { first: 0, count: 1 }, signal: controller.signal, work });
  await expect(runInBatches(job)).rejects.toMatchObject({ name: 'AbortError' });
});

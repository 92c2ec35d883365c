import { setImmediate as nextTurn } from 'node:timers/promises';
import type { Stretch } from '@shared/study/plan';

/** Long enough to dwarf a message and a commit; short enough that other work, and a pause, needn't wait. */
const BATCH_MS = 200;
const MOST_GROWTH = 8;

export interface BatchedJob<Result> {
  items: Stretch;
  /** How many batches are under way at once. */
  lanes: number;
  largestBatch: number;
  signal: AbortSignal;
  work(batch: Stretch, signal: AbortSignal): Promise<Result>;
  /** Called in the order of the items, whatever the order in which the batches end. */
  keep(result: Result): void | Promise<void>;
}

/** Works through a long run of items in batches, whose size follows the time that they take. */
export async function runInBatches<Result>(job: BatchedJob<Result>): Promise<void> {
  const end = job.items.first + job.items.count;
  const abandon = new AbortController();
  const signal = AbortSignal.any([job.signal, abandon.signal]);
  const waiting = new Map<number, { count: number; result: Result }>();
  let [begun, kept] = [job.items.first, job.items.first];
  let size = 1;

  async function workOnNext(): Promise<void> {
    if (begun === end) return;
    // Smaller batches toward the end let the lanes finish together.
    const count = Math.min(size, job.largestBatch, Math.ceil((end - begun) / job.lanes));
    const [first, start] = [begun, performance.now()];
    begun += count;
    waiting.set(first, { count, result: await job.work({ first, count }, signal) });
    size = Math.max(1, Math.floor(count * Math.min(MOST_GROWTH, BATCH_MS / (performance.now() - start))));
  }

  async function keepFinished(): Promise<void> {
    // The lane's next batch is sent first, so that its worker doesn't wait for the saving.
    await nextTurn();
    for (let next; !signal.aborted && (next = waiting.get(kept)); kept += next.count) {
      // Taken first, so that another lane finds nothing to keep meanwhile.
      waiting.delete(kept);
      await job.keep(next.result);
    }
  }

  async function lane(): Promise<void> {
    while (begun < end) await Promise.all([workOnNext(), keepFinished()]);
    await keepFinished();
  }

  await Promise.all(Array.from({ length: job.lanes }, lane)).finally(() => abandon.abort());
  job.signal.throwIfAborted();
}

import { threadId } from 'node:worker_threads';
import { serveTasks, type TaskTable } from '@main/jobs/serve-tasks';
import { Refusal } from '@shared/errors';

const hoards: Uint8Array[] = [];

export const TASKS = {
  thread: () => threadId,
  count(total: number, onProgress) {
    for (let done = 1; done <= total; done++) onProgress({ stage: 'Counting', done, total });
    return total;
  },
  spin(_: null, onProgress) {
    for (;;) onProgress({ stage: 'Spinning', done: 0, total: 1 });
  },
  /** Returns only once `parties` tasks are running at the same time. */
  meet({ arrivals, parties }: { arrivals: Int32Array; parties: number }) {
    Atomics.add(arrivals, 0, 1);
    while (Atomics.load(arrivals, 0) < parties) Atomics.wait(arrivals, 1, 0, 5);
    return threadId;
  },
  /** Leaves memory in use, as garbage would. */
  hoard(megabytes: number) {
    hoards.push(new Uint8Array(megabytes * 2 ** 20).fill(1));
    return threadId;
  },
  refuse() {
    throw new Refusal('Too short.', 'from');
  },
  crash: () => process.exit(3),
} satisfies TaskTable;

export type TestTasks = typeof TASKS;
export default serveTasks(TASKS);

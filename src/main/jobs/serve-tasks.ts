import type { MessagePort } from 'node:worker_threads';
import type { Outcome } from '@shared/records';
import { outcomeOf } from '@shared/transport/outcome';
import type { ProgressListener } from '@shared/transport/progress';
import { packed, unpacked } from './packing';

/** What workers can do, by name. Inputs and results must survive structured cloning. */
export type TaskTable = Record<string, (input: never, onProgress: ProgressListener) => unknown>;

export interface TaskMessage {
  /** Null only loads the worker. */
  name: string | null;
  input: unknown;
  progressPort: MessagePort;
}

const PROGRESS_INTERVAL_MS = 50;

/** A task may report as often as it likes: only a stage's first and last reports are sure to be passed on. */
function throttledReports(port: MessagePort): ProgressListener {
  let last = { stage: '', at: -Infinity };
  return (progress) => {
    const now = performance.now();
    const routine = progress.stage === last.stage && progress.done !== progress.total && !progress.notice;
    if (routine && now - last.at < PROGRESS_INTERVAL_MS) return;
    last = { stage: progress.stage, at: now };
    port.postMessage(progress);
  };
}

/** Makes the default export of a worker's entry file. */
export function serveTasks(tasks: TaskTable): (message: TaskMessage) => Promise<Outcome<unknown>> {
  return ({ name, input, progressPort }) =>
    outcomeOf(async () => name && packed(await tasks[name](unpacked(input) as never, throttledReports(progressPort))));
}

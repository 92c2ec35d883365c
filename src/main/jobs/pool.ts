import { availableParallelism } from 'node:os';
import { MessageChannel, receiveMessageOnPort } from 'node:worker_threads';
import type { Piscina } from 'piscina';
import { toFailure, VollabError } from '@shared/errors';
import type { Outcome } from '@shared/records';
import { outcomeOf } from '@shared/transport/outcome';
import type { ProgressListener } from '@shared/transport/progress';
import { packed, unpacked } from './packing';
import type { TaskMessage, TaskTable } from './serve-tasks';
import { Slots } from './slots';

export interface JobControl {
  /** Aborting ends the task's worker, so it also stops a loop that never yields. */
  signal?: AbortSignal;
  onProgress?: ProgressListener;
}

/** What it takes to run tasks on the pool's own thread. */
export interface LightWork {
  /** Whether a task is sure to end within moments. */
  includes(name: string, input: never): boolean;
  load(): Promise<TaskTable>;
}

/** About what it costs to start workers. */
const LIGHT_WORK_MS = 150;

/** A task that takes this much memory lasts far longer than it takes to start another worker. */
const BULKY_TASK_BYTES = 200 * 2 ** 20;

type Workers = Piscina<TaskMessage, Outcome<unknown>>;

async function startWorkers(threads: number): Promise<Workers> {
  const { Piscina } = await import('piscina');
  const workers: Workers = new Piscina({
    minThreads: 0,
    maxThreads: threads,
    idleTimeout: Infinity,
    atomics: 'disabled',
    recordTiming: false,
    // Node's default lets each worker's young generation grow to nearly 200 MB.
    resourceLimits: { maxYoungGenerationSizeMb: 12 },
  });
  // Only an idle worker's crash is reported here, and no task is lost with it.
  return workers.on('error', () => undefined);
}

function valueOf(outcome: Outcome<unknown>): unknown {
  if (outcome.ok) return outcome.value;
  throw new VollabError(outcome.failure);
}

/** Runs the tasks that `workerFile` serves. Workers start on demand, and replace those that crash or are cancelled. */
export class Pool<Tasks extends TaskTable> {
  private workers: Promise<Workers> | undefined;
  private lightWorkMs = 0;
  private tasksUnderWay = 0;
  /** Tasks wait here, not in piscina, whose queue stalls once every worker has been cancelled or has crashed. */
  private readonly slots: Slots;
  private readonly closing = new AbortController();

  /** With `lightWork`, the first light tasks run on this thread: that suits a command, which has no window to answer. */
  constructor(
    private readonly workerFile: string,
    readonly threads: number = availableParallelism(),
    private readonly lightWork?: LightWork,
  ) {
    this.slots = new Slots(threads);
  }

  run<Name extends keyof Tasks & string>(
    name: Name,
    input: Parameters<Tasks[Name]>[0],
    control: JobControl = {},
  ): Promise<Awaited<ReturnType<Tasks[Name]>>> {
    return this.schedule(name, input, control) as Promise<Awaited<ReturnType<Tasks[Name]>>>;
  }

  /** Loads one worker ahead of need. If that fails, the first real task will say why. */
  async warmUp(): Promise<void> {
    await this.schedule(null, null, {}).catch(() => undefined);
  }

  /** Cancels every task, and ends the workers. */
  async close(): Promise<void> {
    this.closing.abort();
    await this.endWorkers();
  }

  private async schedule(name: string | null, input: unknown, control: JobControl): Promise<unknown> {
    const signal = AbortSignal.any([this.closing.signal, ...(control.signal ? [control.signal] : [])]);
    if (name && this.lightWork?.includes(name, input as never)) {
      const tasks = await this.lightWork.load();
      signal.throwIfAborted();
      if (this.lightWorkMs < LIGHT_WORK_MS) {
        const began = performance.now();
        const outcome = outcomeOf(() => tasks[name](input as never, () => undefined));
        this.lightWorkMs += performance.now() - began;
        return valueOf(await outcome);
      }
    }
    signal.throwIfAborted();
    const memoryBefore = process.memoryUsage.rss();
    this.tasksUnderWay += 1;
    const outcome = await this.runOnWorker(name, input, signal, control).finally(() => (this.tasksUnderWay -= 1));
    // An idle worker collects no garbage, and would hold it while this thread stores or prints the result.
    if (this.tasksUnderWay === 0 && process.memoryUsage.rss() - memoryBefore > BULKY_TASK_BYTES)
      await this.endWorkers();
    return unpacked(valueOf(outcome));
  }

  private async endWorkers(): Promise<void> {
    const { workers } = this;
    this.workers = undefined;
    await (await workers)?.destroy();
  }

  private async runOnWorker(
    name: string | null,
    input: unknown,
    signal: AbortSignal,
    control: JobControl,
  ): Promise<Outcome<unknown>> {
    const workers = await (this.workers ??= startWorkers(this.threads));
    await this.slots.acquire(signal);
    const { port1: reports, port2: progressPort } = new MessageChannel();
    const onProgress: ProgressListener = (progress) => control.onProgress?.(progress);
    reports.on('message', onProgress);
    try {
      const outcome = await workers
        // The file is named here and not to the constructor, so that a failure to load it fails the task.
        .run(
          { name, input: packed(input), progressPort },
          { filename: this.workerFile, signal, transferList: [progressPort] },
        )
        .catch((error: unknown) => {
          signal.throwIfAborted();
          throw new Error(`A worker stopped before it had finished (${toFailure(error).message}).`, { cause: error });
        });
      // The result can overtake the last reports, which travel by another port.
      for (let late; (late = receiveMessageOnPort(reports));) onProgress(late.message);
      return outcome;
    } finally {
      reports.off('message', onProgress).close();
      this.slots.release();
    }
  }
}

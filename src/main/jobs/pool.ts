import { availableParallelism } from 'node:os';
import { MessageChannel, receiveMessageOnPort } from 'node:worker_threads';
import { Piscina } from 'piscina';
import { toFailure, VollabError } from '@shared/errors';
import type { ProgressListener } from '@shared/progress';
import type { Outcome } from '@shared/records';
import type { TaskMessage, TaskTable } from './serve-tasks';
import { Slots } from './slots';

export interface JobControl {
  /** Aborting ends the task's worker, so it also stops a loop that never yields. */
  signal?: AbortSignal;
  onProgress?: ProgressListener;
}

/** Runs the tasks that `workerFile` serves. Workers start on demand, and replace those that crash or are cancelled. */
export class Pool<Tasks extends TaskTable> {
  private readonly piscina: Piscina<TaskMessage, Outcome<unknown>>;
  /** Tasks wait here, not in piscina, whose queue stalls once every worker has been cancelled or has crashed. */
  private readonly slots: Slots;
  private readonly closing = new AbortController();

  constructor(
    private readonly workerFile: string,
    readonly threads: number = availableParallelism(),
  ) {
    this.slots = new Slots(threads);
    this.piscina = new Piscina({
      minThreads: 0,
      maxThreads: threads,
      idleTimeout: Infinity,
      atomics: 'disabled',
      recordTiming: false,
      // Node's default lets each worker's young generation grow to nearly 200 MB.
      resourceLimits: { maxYoungGenerationSizeMb: 24 },
    });
    // Only an idle worker's crash is reported here, and no task is lost with it.
    this.piscina.on('error', () => undefined);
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
    await this.piscina.destroy();
  }

  private async schedule(name: string | null, input: unknown, control: JobControl): Promise<unknown> {
    const signal = AbortSignal.any([this.closing.signal, ...(control.signal ? [control.signal] : [])]);
    await this.slots.acquire(signal);
    const { port1: reports, port2: progressPort } = new MessageChannel();
    const onProgress: ProgressListener = (progress) => control.onProgress?.(progress);
    reports.on('message', onProgress);
    try {
      const outcome = await this.piscina
        // The file is named here and not to the constructor, so that a failure to load it fails the task.
        .run({ name, input, progressPort }, { filename: this.workerFile, signal, transferList: [progressPort] })
        .catch((error: unknown) => {
          signal.throwIfAborted();
          throw new Error(`A worker stopped before it had finished (${toFailure(error).message}).`, { cause: error });
        });
      // The result can overtake the last reports, which travel by another port.
      for (let late; (late = receiveMessageOnPort(reports));) onProgress(late.message);
      if (!outcome.ok) throw new VollabError(outcome.failure);
      return outcome.value;
    } finally {
      reports.off('message', onProgress).close();
      this.slots.release();
    }
  }
}

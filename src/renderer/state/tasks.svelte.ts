import type { OperationName, RequestOf, ResultOf } from '@shared/api';
import type { Outcome } from '@shared/records';
import type { Progress } from '@shared/transport/progress';
import { withoutFlags } from '@shared/views/text/warnings';
import { bridge } from '../bridge';

export interface Task {
  ticket: number;
  label: string;
  progress: Progress | null;
  /** It stays while the task runs. */
  notice?: string;
}

/** The calls in flight, which the window shows with their progress. */
class Tasks {
  running = $state<Task[]>([]);
  #lastTicket = 0;

  async call<Name extends OperationName>(
    label: string,
    name: Name,
    request: RequestOf<Name>,
    signal?: AbortSignal,
  ): Promise<Outcome<ResultOf<Name>>> {
    const ticket = ++this.#lastTicket;
    const task = $state<Task>({ ticket, label, progress: null });
    const cancel = (): void => this.cancel(ticket);
    this.running.push(task);
    signal?.addEventListener('abort', cancel);
    const outcome = await bridge.call(ticket, name, request, (progress) => {
      task.progress = progress;
      task.notice = progress.notice ?? task.notice;
    });
    signal?.removeEventListener('abort', cancel);
    this.running = this.running.filter((other) => other.ticket !== ticket);
    if (outcome.ok) return outcome;
    return { ok: false, failure: { ...outcome.failure, message: withoutFlags(outcome.failure.message) } };
  }

  cancel(ticket: number): void {
    bridge.cancel(ticket);
  }
}

export const tasks = new Tasks();

import type { Failure } from '@shared/errors';
import type { Outcome } from '@shared/records';

/** The answer to the newest of a series of questions. An older answer that arrives late is dropped. */
export class Latest<Value> {
  value = $state.raw<Value | null>(null);
  failure = $state.raw<Failure | null>(null);
  pending = $state(false);
  #newest: AbortController | null = null;

  /** Resolves to null if the question failed or was overtaken; `signal` aborts when it is overtaken. */
  async ask(question: (signal: AbortSignal) => Promise<Outcome<Value>>): Promise<Value | null> {
    this.#newest?.abort();
    const controller = (this.#newest = new AbortController());
    this.failure = null;
    this.pending = true;
    const outcome = await question(controller.signal);
    if (controller.signal.aborted) return null;
    this.pending = false;
    if (outcome.ok) return (this.value = outcome.value);
    this.failure = outcome.failure;
    return null;
  }

  /** Overtakes any open question. */
  set(value: Value | null): void {
    this.#newest?.abort();
    this.value = value;
    this.failure = null;
    this.pending = false;
  }
}

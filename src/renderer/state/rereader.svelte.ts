import type { Failure } from '@shared/errors';
import type { ImportOptions } from '@shared/import';
import type { Dataset } from '@shared/records';
import { library } from './library.svelte';
import { tasks } from './tasks.svelte';

interface Wish {
  id: number;
  options: ImportOptions;
}

/** Reads datasets again, one at a time: of two readings in flight, the store could keep one and the screen the other. */
class Rereader {
  onReread: (dataset: Dataset) => void = () => undefined;
  /** Resolves when every reading asked for so far has ended. */
  settled = Promise.resolve();
  #wish = $state.raw<Wish | null>(null);
  #refusal = $state.raw<{ id: number; failure: Failure } | null>(null);

  isReading({ id }: Dataset): boolean {
    return this.#wish?.id === id;
  }

  /** Those last asked for, or else those stored. */
  optionsOf(dataset: Dataset): ImportOptions {
    return this.#wish?.id === dataset.id ? this.#wish.options : dataset.options;
  }

  /** Why the last change was not applied. */
  refusalOf({ id }: Dataset): Failure | null {
    return this.#refusal?.id === id ? this.#refusal.failure : null;
  }

  reread({ id }: Dataset, options: ImportOptions): void {
    const wish = (this.#wish = { id, options });
    this.#refusal = null;
    this.settled = this.settled.then(() => this.#read(wish));
  }

  async #read(wish: Wish): Promise<void> {
    const { id } = wish;
    const isOvertaken = (): boolean => this.#wish !== wish && this.#wish?.id === id;
    if (isOvertaken()) return;
    const outcome = await tasks.call('Reading the file again', 'rereadDataset', wish);
    // After a failure or a cancel, only the store knows which reading stands.
    const stored = outcome.ok ? outcome : await tasks.call('Opening', 'getDataset', { id });
    if (isOvertaken()) return;
    if (!outcome.ok) this.#refusal = { id, failure: outcome.failure };
    if (stored.ok) this.onReread(stored.value);
    if (this.#wish === wish) this.#wish = null;
    void library.refresh();
  }
}

export const rereader = new Rereader();

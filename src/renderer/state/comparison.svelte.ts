import type { FitRun } from '@shared/records';
import { alerts } from './alerts.svelte';
import { library } from './library.svelte';
import { tasks } from './tasks.svelte';

/** As many as the charts have colours. */
export const MAX_COMPARED = 6;

/** The fits chosen to stand side by side. They may be of any data, so they outlive an Analysis. */
class Comparison {
  view = $state<'forecasters' | 'candidates' | 'side-by-side'>('candidates');
  #ticked = $state.raw<number[]>([]);
  #loaded = $state.raw<FitRun[]>([]);

  /** Without any that has since been deleted. */
  readonly ids = $derived(this.#ticked.filter((id) => library.runs.some((run) => run.id === id)));
  readonly runs = $derived(
    this.ids
      .flatMap((id) => this.#loaded.find((run) => run.id === id) ?? [])
      .map((run) => ({ ...run, name: library.nameOf('Run', run) })),
  );

  async add(id: number): Promise<void> {
    this.#ticked = [...this.ids, id];
    const run = alerts.unwrap('The run could not be opened', await tasks.call('Opening the run', 'getRun', { id }));
    if (run?.kind !== 'fit') this.remove(id);
    else if (this.ids.includes(id)) this.#loaded = [...this.#loaded, run];
  }

  show(runs: FitRun[]): void {
    this.view = 'side-by-side';
    this.#ticked = runs.map(({ id }) => id);
    this.#loaded = runs;
  }

  remove(id: number): void {
    this.#ticked = this.ids.filter((other) => other !== id);
    this.#loaded = this.#loaded.filter((run) => run.id !== id);
  }
}

export const comparison = new Comparison();

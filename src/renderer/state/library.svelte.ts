import type { DatasetSummary, ListedRun, Outcome } from '@shared/records';
import { alerts } from './alerts.svelte';
import { groupsOf } from './groups';
import { Latest } from './latest.svelte';
import { tasks } from './tasks.svelte';

export type RecordKind = 'Dataset' | 'Run';

/** An unchanged list keeps its identity, so that charts which depend on it aren't drawn again, losing their zoom. */
function relist<Item>(list: Latest<Item[]>, call: Promise<Outcome<Item[]>>): Promise<unknown> {
  return list.ask(async () => {
    const outcome = await call;
    const isSame = outcome.ok && JSON.stringify(outcome.value) === JSON.stringify(list.value);
    return isSame && list.value ? { ok: true, value: list.value } : outcome;
  });
}

/** The stored datasets and runs, as the sidebar lists them. */
class Library {
  readonly #datasets = new Latest<DatasetSummary[]>();
  readonly #runs = new Latest<ListedRun[]>();
  readonly datasets = $derived(this.#datasets.value ?? []);
  readonly runs = $derived(this.#runs.value ?? []);
  readonly groups = $derived(groupsOf(this.datasets, this.runs));
  readonly failure = $derived(this.#datasets.failure ?? this.#runs.failure);

  async refresh(): Promise<void> {
    await Promise.all([
      relist(this.#datasets, tasks.call('Listing datasets', 'listDatasets', {})),
      relist(this.#runs, tasks.call('Listing runs', 'listRuns', {})),
    ]);
  }

  /** A record that is open keeps the name it had then; the list has the present one. */
  nameOf(kind: RecordKind, record: { id: number; name: string }): string {
    const listed: { id: number; name: string }[] = kind === 'Dataset' ? this.datasets : this.runs;
    return (listed.find(({ id }) => id === record.id) ?? record).name;
  }

  async rename(kind: RecordKind, id: number, name: string): Promise<void> {
    alerts.unwrap('It could not be renamed', await tasks.call('Renaming', `rename${kind}`, { id, name }));
    await this.refresh();
  }

  /** Resolves to whether it was deleted. */
  async delete(kind: RecordKind, id: number): Promise<boolean> {
    const outcome = await tasks.call('Deleting', `delete${kind}`, { id });
    alerts.unwrap('It could not be deleted', outcome);
    await this.refresh();
    return outcome.ok;
  }
}

export const library = new Library();

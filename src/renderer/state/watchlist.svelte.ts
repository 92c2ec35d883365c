import type { RequestOf } from '@shared/api';
import type { ImportOptions } from '@shared/import';
import type { DistributionName } from '@shared/models/distributions';
import { FAMILIES, type FamilyName } from '@shared/models/families';
import { takesShocks } from '@shared/models/spec';
import type { BatchFile } from '@shared/operations/batches';
import type { BatchRun } from '@shared/records';
import { Latest } from './latest.svelte';
import { library } from './library.svelte';
import { tasks } from './tasks.svelte';

type Source = RequestOf<'batch'>['source'];

export interface WatchDraft {
  family: FamilyName | 'auto';
  distribution: DistributionName;
  level: number;
  /** Empty where the importer decides. */
  reading: Record<'kind' | 'dateOrder' | 'column' | 'from', string>;
}

/** How the table is looked at. It lasts while a row's fit is on screen. */
export interface WatchView {
  /** Null for the order of the files. */
  sort: { column: number; descends: boolean } | null;
  search: string;
  flaggedOnly: boolean;
  scrollTop: number;
}

const plainView = (): WatchView => ({ sort: null, search: '', flaggedOnly: false, scrollTop: 0 });
const automatic = (): WatchDraft['reading'] => ({ kind: '', dateOrder: '', column: '', from: '' });

/** The Watchlist screen: a batch, and the form that makes one. */
class Watchlist {
  readonly result = new Latest<BatchRun>();
  /** A list is read for its VaR, which normal shocks would understate. */
  draft = $state<WatchDraft>({ family: 'gjr', distribution: 't', level: 0.01, reading: automatic() });
  view = $state(plainView());
  /** What the list on screen was made from, while that is still at hand and can be read another way. */
  source = $state.raw<Source | null>(null);

  /** The one chosen, unless the family takes only its own. */
  readonly distribution = $derived.by(() => {
    const { family, distribution } = this.draft;
    return family === 'auto' || takesShocks(family, distribution)
      ? distribution
      : (FAMILIES[family].defaultDistribution ?? 'normal');
  });

  /** Whether the form would make another list than the one on screen. */
  readonly isChanged = $derived.by(() => {
    if (!this.result.value) return false;
    const { recipe, level } = this.result.value.result;
    const [{ family }, { distribution }] = [this.draft, this];
    const isSameModel =
      family === recipe.model.family && (recipe.model.family === 'auto' || distribution === recipe.model.distribution);
    return !isSameModel || level !== this.draft.level;
  });

  open(run: BatchRun): void {
    this.result.set(run);
    this.source = null;
    this.view = plainView();
    this.restoreDraft();
  }

  restoreDraft(): void {
    if (!this.result.value) return;
    const { recipe, level } = this.result.value.result;
    Object.assign(
      this.draft,
      { family: recipe.model.family, level },
      recipe.model.family !== 'auto' && { distribution: recipe.model.distribution },
    );
  }

  /** A new list. The earlier one leaves the screen, where it could pass for these files' own. */
  async start(source: Source): Promise<void> {
    this.result.set(null);
    this.source = source;
    this.view = plainView();
    this.draft.reading = automatic();
    await this.fit();
  }

  async fit(): Promise<void> {
    const shown = this.result.value;
    const source = this.source ?? (shown && ({ type: 'run', id: shown.id } as const));
    if (!source) return;
    const { family, level, reading } = this.draft;
    const options: ImportOptions = Object.fromEntries(Object.entries(reading).filter(([, value]) => value !== ''));
    // A list from the command line may have settings that this form lacks.
    const kept = shown?.result.recipe.model.family === family ? shown.result.recipe : undefined;
    const model = family === 'auto' ? { family } : { ...kept?.model, family, distribution: this.distribution };
    const request = { ...kept, source: source.type === 'files' ? { ...source, options } : source, model, level };
    await this.result.ask((signal) => tasks.call('Making the watchlist', 'batch', request, signal));
    await library.refresh();
  }

  async update(files: BatchFile[]): Promise<void> {
    const id = this.result.value?.id;
    if (id === undefined) return;
    const updated = await this.result.ask((signal) =>
      tasks.call('Updating the watchlist', 'updateBatch', { id, files }, signal),
    );
    if (updated) {
      this.source = null;
      this.restoreDraft();
    }
    await library.refresh();
  }

  forget(id: number): void {
    if (this.result.value?.id !== id) return;
    this.result.set(null);
    this.source = null;
  }
}

export const watchlist = new Watchlist();

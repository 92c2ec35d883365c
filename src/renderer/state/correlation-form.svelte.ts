import { askedSpec, correlationTitle, wholeSpec } from '@shared/correlation/spec';
import type { CorrelationRun } from '@shared/records';
import type { DataSource } from '@shared/requests';
import { specOfResult } from '@shared/results/correlation';
import { draftMatches, draftOfFit, type FitDraft, type FitSettings } from '../model-form/fit-draft';
import { Latest } from './latest.svelte';
import { library } from './library.svelte';
import { tasks } from './tasks.svelte';

/** The Correlation screen's form. It draws on any datasets, so it outlives an Analysis. */
class CorrelationForm {
  #ticked = $state.raw<number[]>([]);
  spec = $state(wholeSpec({ correlation: 'ccc' }));
  draft: FitDraft = $state(draftOfFit());
  readonly attempt = new Latest<CorrelationRun>();

  /** Without any that has since been deleted. */
  get datasetIds(): number[] {
    return this.#ticked.filter((id) => library.datasets.some((dataset) => dataset.id === id));
  }

  set datasetIds(ids: number[]) {
    this.#ticked = ids;
  }

  /** The ticked datasets, or else the data that are open. */
  source(open?: DataSource): DataSource | undefined {
    const ids = this.datasetIds;
    if (ids.length === 0) return open;
    return ids.length === 1 ? { type: 'dataset', id: ids[0] } : { type: 'datasets', ids };
  }

  /** The default form, on new datasets. */
  begin(datasetIds: number[]): void {
    this.#ticked = datasetIds;
    this.spec = wholeSpec({ correlation: 'ccc' });
    this.draft = draftOfFit();
    this.attempt.set(null);
  }

  /** Sets the form to repeat a run, on that run's own data. */
  restore({ result }: CorrelationRun): void {
    this.#ticked = [];
    this.spec = wholeSpec(specOfResult(result));
    this.draft = draftOfFit(result.assets[0]);
    this.attempt.set(null);
  }

  matches({ result }: CorrelationRun): boolean {
    return (
      this.datasetIds.length === 0 &&
      correlationTitle(askedSpec(this.spec)) === correlationTitle(specOfResult(result)) &&
      draftMatches(this.draft, result.assets[0])
    );
  }

  async fit(source: DataSource, settings: FitSettings): Promise<CorrelationRun | null> {
    const request = { source, ...askedSpec(this.spec), ...settings };
    const run = await this.attempt.ask((signal) =>
      tasks.call(`Fitting ${correlationTitle(request)}`, 'fitCorrelation', request, signal),
    );
    await library.refresh();
    return run;
  }
}

export const correlationForm = new CorrelationForm();

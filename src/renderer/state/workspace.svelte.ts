import type { RequestOf } from '@shared/api';
import type { SourceFile } from '@shared/import';
import type { ModelSpec } from '@shared/models/spec';
import type { Dataset, Outcome, Run, SelectionRun } from '@shared/records';
import { draftOfFit, readFitDraft } from '../model-form/fit-draft';
import { alerts } from './alerts.svelte';
import { Analysis } from './analysis.svelte';
import { comparison } from './comparison.svelte';
import { correlationForm } from './correlation-form.svelte';
import { library, type RecordKind } from './library.svelte';
import { rereader } from './rereader.svelte';
import { studies } from './studies.svelte';
import { tasks } from './tasks.svelte';

export const SCREENS = {
  data: 'Data',
  fit: 'Fit',
  compare: 'Compare',
  correlation: 'Correlation',
  forecast: 'Forecast and risk',
  studies: 'Studies',
};
export type ScreenName = keyof typeof SCREENS;

const SCREEN_OF_RUN: Record<Run['kind'], ScreenName> = {
  fit: 'fit',
  selection: 'compare',
  correlation: 'correlation',
  forecast: 'forecast',
  backtest: 'forecast',
  study: 'studies',
};

/** What is on screen, and the commands that change it. */
class Workspace {
  screen = $state<ScreenName>('data');
  analysis = $state.raw<Analysis | null>(null);
  /** How many files are being read for the first time. */
  addingCount = $state(0);
  #lastOpening = 0;

  constructor() {
    rereader.onReread = (dataset) => this.#showReread(dataset);
  }

  /** Each file becomes a dataset, and the first that can be kept is shown. */
  async addFiles(chosen: Outcome<SourceFile[]>): Promise<void> {
    if (chosen.ok && chosen.value.length === 0) return;
    const isNewest = this.#beginAdding();
    const files = alerts.unwrap('The file could not be opened', chosen) ?? [];
    const added: Dataset[] = [];
    for (const file of files) {
      const outcome = await this.#whileAdding(tasks.call(`Reading ${file.name}`, 'addDataset', { file }));
      this.#receive(file.name, outcome, added.length === 0 && isNewest());
      if (outcome.ok) added.push(outcome.value);
    }
    if (added.length > 1) correlationForm.datasetIds = added.map(({ id }) => id);
  }

  async addSample(): Promise<void> {
    const isNewest = this.#beginAdding();
    const outcome = await this.#whileAdding(tasks.call('Reading the sample', 'addSampleDataset', {}));
    this.#receive('The sample', outcome, isNewest());
  }

  /** The simulated path is a dataset like any other. */
  async addSimulated(request: RequestOf<'simulateDataset'>): Promise<void> {
    const isNewest = this.#beginOpening();
    const dataset = alerts.unwrap('Nothing was simulated', await tasks.call('Simulating', 'simulateDataset', request));
    await library.refresh();
    if (dataset && isNewest()) this.show(dataset);
  }

  async open(kind: RecordKind, id: number): Promise<void> {
    const isNewest = this.#beginOpening();
    if (kind === 'Dataset' && this.analysis?.dataset?.id === id) {
      this.screen = 'data';
      return;
    }
    await rereader.settled;
    const outcome = await tasks.call('Opening', `get${kind}`, { id });
    if (!isNewest()) return;
    const record = alerts.unwrap('It could not be opened', outcome);
    if (record) this.show(record);
  }

  show(record: Dataset | Run): void {
    this.screen = 'kind' in record ? SCREEN_OF_RUN[record.kind] : 'data';
    if ('kind' in record && record.kind === 'study') return studies.open(record);
    this.analysis = new Analysis(record);
    if ('kind' in record && record.kind === 'correlation') correlationForm.restore(record);
    if (this.screen === 'compare') comparison.view = 'candidates';
  }

  async openCandidate(selection: SelectionRun, model: ModelSpec): Promise<void> {
    const { analysis } = this;
    if (!analysis) return;
    const { standardErrors } = analysis.fitDraft;
    analysis.fitDraft = draftOfFit({ model, standardErrors });
    analysis.fit.set(null);
    this.screen = 'fit';
    await analysis.runFit(readFitDraft(analysis.fitDraft).settings, { type: 'run', id: selection.id });
  }

  async delete(kind: RecordKind, id: number): Promise<void> {
    if (!(await library.delete(kind, id))) return;
    if (kind === 'Run') studies.forget(id);
    if (!this.analysis) return;
    const { source, fit, selection, risk } = this.analysis;
    if (source.type === kind.toLowerCase() && source.id === id) this.analysis = null;
    if (kind === 'Dataset') return;
    comparison.remove(id);
    risk.forget(id);
    for (const result of [fit, selection]) if (result.value?.id === id) result.set(null);
  }

  /** Returns a test of whether the user has asked for nothing else since. */
  #beginOpening(): () => boolean {
    const opening = ++this.#lastOpening;
    alerts.clear();
    return () => opening === this.#lastOpening;
  }

  /** Clears the screen: were the new file refused, an earlier result left there could pass for its own. */
  #beginAdding(): () => boolean {
    this.analysis = null;
    this.screen = 'data';
    return this.#beginOpening();
  }

  #whileAdding(call: Promise<Outcome<Dataset>>): Promise<Outcome<Dataset>> {
    this.addingCount++;
    return call.finally(() => this.addingCount--);
  }

  #receive(name: string, outcome: Outcome<Dataset>, show: boolean): void {
    const dataset = alerts.unwrap(`${name} could not be read`, outcome);
    void library.refresh();
    if (!dataset || !show) return;
    this.analysis = new Analysis(dataset);
    const seriesCount = dataset.data?.series.length ?? 0;
    this.screen = seriesCount === 1 ? 'fit' : 'data';
    if (seriesCount === 1) void this.analysis.runFit(readFitDraft(this.analysis.fitDraft).settings);
  }

  /** The forms carry over to the new reading; the results, which were of the old one, don't. */
  #showReread(dataset: Dataset): void {
    if (this.analysis?.dataset?.id !== dataset.id) return;
    const { fitDraft, gridDraft } = this.analysis;
    this.analysis = Object.assign(new Analysis(dataset), { fitDraft, gridDraft });
  }
}

export const workspace = new Workspace();

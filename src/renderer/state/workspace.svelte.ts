import type { SourceFile } from '@shared/import';
import { modelSchema, type ModelSpec } from '@shared/models/spec';
import type { Dataset, Outcome, SelectionRun } from '@shared/records';
import { draftOfFit } from '../model-form/fit-draft';
import { alerts } from './alerts.svelte';
import { Analysis } from './analysis.svelte';
import { comparison } from './comparison.svelte';
import { library, type RecordKind } from './library.svelte';
import { rereader } from './rereader.svelte';
import { tasks } from './tasks.svelte';

export const SCREENS = { data: 'Data', fit: 'Fit', compare: 'Compare' };
export type ScreenName = keyof typeof SCREENS;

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
    let shown = false;
    for (const file of files) {
      const outcome = await this.#whileAdding(tasks.call(`Reading ${file.name}`, 'addDataset', { file }));
      this.#receive(file.name, outcome, !shown && isNewest());
      shown ||= outcome.ok;
    }
  }

  async addSample(): Promise<void> {
    const isNewest = this.#beginAdding();
    const outcome = await this.#whileAdding(tasks.call('Reading the sample', 'addSampleDataset', {}));
    this.#receive('The sample', outcome, isNewest());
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
    if (!record) return;
    this.analysis = new Analysis(record);
    this.screen = 'kind' in record ? (record.kind === 'fit' ? 'fit' : 'compare') : 'data';
    if (this.screen === 'compare') comparison.view = 'candidates';
  }

  async openCandidate(selection: SelectionRun, model: ModelSpec): Promise<void> {
    const { analysis } = this;
    if (!analysis) return;
    const { standardErrors } = analysis.fitDraft;
    analysis.fitDraft = draftOfFit({ model, standardErrors });
    analysis.fit.set(null);
    this.screen = 'fit';
    await analysis.runFit(model, standardErrors, { type: 'run', id: selection.id });
  }

  async delete(kind: RecordKind, id: number): Promise<void> {
    if (!(await library.delete(kind, id)) || !this.analysis) return;
    const { source, fit, selection } = this.analysis;
    if (source.type === kind.toLowerCase() && source.id === id) this.analysis = null;
    if (kind === 'Dataset') return;
    comparison.remove(id);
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
    this.screen = dataset.data ? 'fit' : 'data';
    if (dataset.data) void this.analysis.runFit(modelSchema.parse({}), this.analysis.fitDraft.standardErrors);
  }

  /** The forms carry over to the new reading; the results, which were of the old one, don't. */
  #showReread(dataset: Dataset): void {
    if (this.analysis?.dataset?.id !== dataset.id) return;
    const { fitDraft, gridDraft } = this.analysis;
    this.analysis = Object.assign(new Analysis(dataset), { fitDraft, gridDraft });
  }
}

export const workspace = new Workspace();

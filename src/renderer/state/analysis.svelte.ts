import type { ImportedData } from '@shared/import';
import { fitTitle } from '@shared/models/describe';
import { WEEKDAYS } from '@shared/models/spec';
import type { CorrelationRun, DataRun, Dataset, FitRun, SelectionRun } from '@shared/records';
import type { DataSource, Grid } from '@shared/requests';
import type { Exploration } from '@shared/results/exploration';
import { draftOfFit, type FitDraft, type FitSettings } from '../model-form/fit-draft';
import { draftOfCandidates, type GridDraft } from '../model-form/grid-draft';
import { Latest } from './latest.svelte';
import { library } from './library.svelte';
import { RiskDesk } from './risk-desk.svelte';
import { tasks } from './tasks.svelte';

/**
 * All the work on one reading of one set of data. Other data get another Analysis, so an answer that arrives late lands
 * in an object that is no longer on screen, and can't be taken for a result on the new data.
 */
export class Analysis {
  /** Null for the snapshot of a run. */
  readonly dataset: Dataset | null;
  /** Null while the importer has a question. */
  readonly data: ImportedData | null;
  /** How many of the last returns are in use: a snapshot has earlier ones for the sake of lagged regressors. */
  readonly n: number;
  readonly source: DataSource & { id: number };
  readonly exploration = new Latest<Exploration>();
  readonly fit = new Latest<FitRun>();
  readonly selection = new Latest<SelectionRun>();
  readonly correlation = new Latest<CorrelationRun>();
  readonly risk = new RiskDesk();
  fitDraft: FitDraft = $state(draftOfFit());
  gridDraft: GridDraft = $state(draftOfCandidates([]));

  constructor(record: Dataset | DataRun) {
    this.data = record.data;
    this.dataset = 'kind' in record ? null : record;
    this.n = 'kind' in record ? record.result.n : (record.n ?? 0);
    this.source = { type: this.dataset ? 'dataset' : 'run', id: record.id };
    if (!('kind' in record)) return;
    this.risk.open(record);
    if (record.kind === 'fit') {
      this.fit.set(record);
      this.restoreFitDraft();
    } else if (record.kind === 'correlation') {
      this.correlation.set(record);
    } else if (record.kind === 'selection') {
      this.selection.set(record);
      this.restoreGridDraft();
    }
  }

  /** The columns that can serve as regressors. A run's snapshot holds only those that the run used. */
  get regressorColumns(): string[] {
    const columns = this.dataset?.preview.otherColumns ?? this.data?.columns.map(({ name }) => name) ?? [];
    const weekdays = this.data?.series[0].dates ? WEEKDAYS.filter((day) => !columns.includes(day)) : [];
    return [...columns, ...weekdays];
  }

  /** Puts the form back as it was for the fit on screen, and drops any newer attempt. */
  restoreFitDraft(): void {
    this.fitDraft = draftOfFit(this.fit.value?.result);
    this.fit.set(this.fit.value);
  }

  restoreGridDraft(): void {
    this.gridDraft = draftOfCandidates(this.selection.value?.result.candidates ?? []);
    this.selection.set(this.selection.value);
  }

  async explore(): Promise<void> {
    await this.exploration.ask((signal) => tasks.call('Testing the data', 'explore', { source: this.source }, signal));
  }

  async runFit(settings: FitSettings, source: DataSource = this.source): Promise<void> {
    const fitted = await this.fit.ask((signal) =>
      tasks.call(`Fitting ${fitTitle(settings)}`, 'fit', { source, ...settings }, signal),
    );
    this.risk.use(fitted);
    await library.refresh();
  }

  async refine({ id }: FitRun): Promise<void> {
    const refined = await this.fit.ask((signal) => tasks.call('Refining by likelihood', 'refineFit', { id }, signal));
    if (refined) this.restoreFitDraft();
    this.risk.use(refined);
    await library.refresh();
  }

  async runSelection(grid: Grid): Promise<void> {
    const request = { source: this.source, grid };
    await this.selection.ask((signal) => tasks.call('Ranking candidates', 'select', request, signal));
    await library.refresh();
  }
}

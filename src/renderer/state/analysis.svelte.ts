import type { ImportedData } from '@shared/import';
import { fitTitle } from '@shared/models/describe';
import { hasModel, recipeOf } from '@shared/models/recipe';
import { rivalNamed, type RecipeInput } from '@shared/models/rivals';
import { WEEKDAYS } from '@shared/models/spec';
import type { CorrelationRun, DataRun, Dataset, FitRun, RankingRun, SelectionRun } from '@shared/records';
import type { DataSource, Grid } from '@shared/requests';
import { specOfResult } from '@shared/results/correlation';
import type { Exploration } from '@shared/results/exploration';
import { draftOfFit, type FitDraft, type FitSettings } from '../model-form/fit-draft';
import { draftOfCandidates, type GridDraft } from '../model-form/grid-draft';
import { rankDraft, readRankDraft, type RankDraft } from '../screens/forecast/drafts';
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
  readonly ranking = new Latest<RankingRun>();
  readonly risk: RiskDesk;
  rankDraft: RankDraft;
  fitDraft: FitDraft = $state(draftOfFit());
  gridDraft: GridDraft = $state(draftOfCandidates([]));

  constructor(record: Dataset | DataRun) {
    this.data = record.data;
    this.dataset = 'kind' in record ? null : record;
    this.n = 'kind' in record ? record.result.n : (record.n ?? 0);
    this.source = { type: this.dataset ? 'dataset' : 'run', id: record.id };
    const { source, data, n } = this;
    const columns = this.dataset?.preview.otherColumns ?? data?.columns.map(({ name }) => name) ?? [];
    const correlation =
      'kind' in record && record.kind === 'correlation' ? specOfResult(record.result) : { correlation: 'dcc' as const };
    this.risk = new RiskDesk({ source, data, n, columns, correlation });
    this.rankDraft = $state(rankDraft(n, 'kind' in record && record.kind === 'ranking' ? record.result : undefined));
    if (!('kind' in record)) return;
    if (record.kind === 'fit') {
      this.fit.set(record);
      this.restoreFitDraft();
    } else if (record.kind === 'correlation') {
      this.correlation.set(record);
    } else if (record.kind === 'selection') {
      this.selection.set(record);
      this.restoreGridDraft();
    } else if (record.kind === 'ranking') {
      this.ranking.set(record);
    } else {
      this.risk.open(record);
    }
  }

  /** The columns that can serve as regressors. A run's snapshot holds only those that the run used. */
  get regressorColumns(): string[] {
    const { columns } = this.risk.opened;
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
    await this.fit.ask((signal) => tasks.call(`Fitting ${fitTitle(settings)}`, 'fit', { source, ...settings }, signal));
    await library.refresh();
  }

  async refine({ id }: FitRun): Promise<void> {
    const refined = await this.fit.ask((signal) => tasks.call('Refining by likelihood', 'refineFit', { id }, signal));
    if (refined) this.restoreFitDraft();
    await library.refresh();
  }

  async runRanking(): Promise<void> {
    const { settings } = readRankDraft(this.rankDraft);
    if (!settings) return;
    const { source, data, correlation } = this.risk.opened;
    const chosen = [...this.rankDraft.rivals];
    await this.ranking.ask(async (signal) => {
      const rivals: RecipeInput[] = [];
      for (const rival of chosen) {
        const stored =
          typeof rival === 'number' ? await tasks.call('Opening the run', 'getRun', { id: rival }, signal) : null;
        if (stored && !stored.ok) return stored;
        rivals.push(
          stored && hasModel(stored.value) ? recipeOf(stored.value) : (rivalNamed(String(rival)) as RecipeInput),
        );
      }
      const request = { source, rivals, ...settings, ...(data && data.series.length > 1 && correlation) };
      return tasks.call('Ranking forecasters', 'rank', request, signal);
    });
    await library.refresh();
  }

  async runSelection(grid: Grid): Promise<void> {
    const request = { source: this.source, grid };
    await this.selection.ask((signal) => tasks.call('Ranking candidates', 'select', request, signal));
    await library.refresh();
  }
}

import type { RequestOf } from '@shared/api';
import type { SourceFile } from '@shared/import';
import type { ModelSpec } from '@shared/models/spec';
import type { BatchFile } from '@shared/operations/batches';
import { isRunFile } from '@shared/operations/run-files';
import type {
  BatchRun,
  CorrelationRun,
  Dataset,
  FitRun,
  Outcome,
  RankingRun,
  Run,
  SelectionRun,
} from '@shared/records';
import type { DataSource } from '@shared/requests';
import type { Advice } from '@shared/results/advice';
import { holdingsOptions } from '@shared/risk/holdings';
import type { Recipe } from '@shared/risk/requests';
import { draftOfFit, readFitDraft, type FitSettings } from '../model-form/fit-draft';
import { alerts } from './alerts.svelte';
import { Analysis } from './analysis.svelte';
import { comparison } from './comparison.svelte';
import { correlationForm } from './correlation-form.svelte';
import { library, type RecordKind } from './library.svelte';
import { rereader } from './rereader.svelte';
import { studies } from './studies.svelte';
import { tasks } from './tasks.svelte';
import { watchlist } from './watchlist.svelte';

export const SCREENS = {
  data: 'Data',
  fit: 'Fit',
  compare: 'Compare',
  correlation: 'Correlation',
  forecast: 'Forecast and risk',
  watchlist: 'Watchlist',
  studies: 'Studies',
};
export type ScreenName = keyof typeof SCREENS;

const SCREEN_OF_RUN: Record<Run['kind'], ScreenName> = {
  fit: 'fit',
  selection: 'compare',
  ranking: 'compare',
  correlation: 'correlation',
  forecast: 'forecast',
  backtest: 'forecast',
  study: 'studies',
  batch: 'watchlist',
};

/** What is on screen, and the commands that change it. */
class Workspace {
  screen = $state<ScreenName>('data');
  analysis = $state.raw<Analysis | null>(null);
  /** How many files are being read for the first time. */
  addingCount = $state(0);
  /** Files that wait for the user to say what is to be done with them. */
  offered = $state.raw<BatchFile[] | null>(null);
  #lastOpening = 0;

  constructor() {
    rereader.onReread = (dataset) => this.#showReread(dataset);
  }

  /** Takes files that were dropped or chosen, and asks what to do where there is more than one way. */
  async offer(chosen: Outcome<BatchFile[]>): Promise<void> {
    const files = alerts.unwrap('The file could not be opened', chosen) ?? [];
    const dataFiles = files.filter(({ name }) => !isRunFile(name));
    if (dataFiles.length > (this.screen === 'watchlist' ? 0 : 1)) this.offered = files;
    else if (files.length > 0) await this.#addFiles(files);
  }

  /** `use` is a choice of FilesQuestion's, or empty for none. */
  async answer(use: string): Promise<void> {
    const files = this.offered ?? [];
    this.offered = null;
    if (use === 'together') return this.#addFiles(files);
    if (use === '') return;
    const dataFiles = files.filter(({ name }) => !isRunFile(name));
    const runs = files.filter((file) => !dataFiles.includes(file));
    const work =
      use === 'update' ? watchlist.update(dataFiles) : this.watch({ type: 'files', files: dataFiles, allSeries: true });
    await Promise.all([work, ...runs.map((file) => this.#importRun(file))]);
  }

  /** Goes to the Watchlist screen, and fits each series. */
  async watch(source: RequestOf<'batch'>['source']): Promise<void> {
    this.#beginOpening();
    this.screen = 'watchlist';
    await watchlist.start(source);
  }

  async openRow({ id }: BatchRun, name: string): Promise<void> {
    const isNewest = this.#beginOpening();
    const outcome = await tasks.call(`Fitting ${name}`, 'openBatchRow', { id, name });
    const run = alerts.unwrap(`${name} could not be opened`, outcome);
    await library.refresh();
    if (run && isNewest() && this.screen === 'watchlist') this.show(run);
  }

  /** Fits again as a diagnostic advises, and sets the two fits side by side. */
  async followAdvice(earlier: FitRun, { about, label }: Advice): Promise<void> {
    const { analysis } = this;
    const run = await analysis?.fit.ask((signal) =>
      tasks.call(`Trying ${label}`, 'followAdvice', { id: earlier.id, about }, signal),
    );
    await library.refresh();
    if (!analysis || !run) return;
    analysis.restoreFitDraft();
    if (analysis !== this.analysis || this.screen !== 'fit') return;
    comparison.show([earlier, run]);
    this.screen = 'compare';
  }

  /** Each file becomes a dataset, or a run. Several datasets are fitted together; otherwise the first record is shown. */
  async #addFiles(files: BatchFile[]): Promise<void> {
    const isNewest = this.#beginAdding();
    const datasets: Dataset[] = [];
    const runs: Run[] = [];
    for (const file of files) {
      if (isRunFile(file.name)) runs.push(...(await this.#importRun(file)));
      else
        datasets.push(
          ...(await this.#read(file, (whole) => tasks.call(`Reading ${file.name}`, 'addDataset', { file: whole }))),
        );
    }
    if (!isNewest()) return;
    if (new Set(datasets.map(({ id }) => id)).size > 1) await this.#showTogether(datasets);
    else if (datasets.length > 0) this.#showAdded(datasets[0]);
    else if (runs.length > 0) this.show(runs[0]);
  }

  async addSample(): Promise<void> {
    const isNewest = this.#beginAdding();
    const [sample] = await this.#add('The sample', tasks.call('Reading the sample', 'addSampleDataset', {}));
    if (sample && isNewest()) this.#showAdded(sample);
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
    if ('kind' in record && record.kind === 'batch') return watchlist.open(record);
    this.analysis = new Analysis(record);
    if ('kind' in record && record.kind === 'correlation') correlationForm.restore(record);
    if (this.screen === 'compare') comparison.view = this.analysis.ranking.value ? 'forecasters' : 'candidates';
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

  /** Goes to the Correlation screen, and fits its default model. */
  async startTogether(source: DataSource): Promise<void> {
    correlationForm.begin(source.type === 'datasets' ? source.ids : []);
    this.screen = 'correlation';
    await this.fitTogether(source, readFitDraft(correlationForm.draft).settings);
  }

  async fitTogether(source: DataSource, settings: FitSettings): Promise<void> {
    const opening = this.#lastOpening;
    const fitted = await correlationForm.fit(source, settings);
    // The user may have gone on to other work meanwhile; the run is in the list either way.
    if (fitted && this.screen === 'correlation' && opening === this.#lastOpening) this.show(fitted);
  }

  /** `weights` are as they were typed. */
  async forecastPortfolio(run: CorrelationRun, weights: string[]): Promise<void> {
    this.screen = 'forecast';
    await this.analysis?.risk.forecastPortfolio(run, weights);
  }

  /** Forecasts with one of a ranking's models, from its data. */
  async forecastWith({ id, result }: RankingRun, recipe: Recipe): Promise<void> {
    const desk = this.analysis?.risk;
    const request = {
      source: { type: 'run', id } as const,
      ...recipe,
      ...holdingsOptions(result.holdings),
    };
    const run = alerts.unwrap('No forecast was made', await tasks.call('Forecasting', 'forecast', request));
    await library.refresh();
    if (!run || !desk || desk !== this.analysis?.risk) return;
    desk.open(run);
    this.screen = 'forecast';
  }

  async delete(kind: RecordKind, id: number): Promise<void> {
    if (!(await library.delete(kind, id))) return;
    if (kind === 'Run') for (const screen of [studies, watchlist]) screen.forget(id);
    if (!this.analysis) return;
    const { source, fit, selection, ranking, risk } = this.analysis;
    if (source.type === kind.toLowerCase() && source.id === id) this.analysis = null;
    if (kind === 'Dataset') return;
    comparison.remove(id);
    risk.forget(id);
    for (const result of [fit, selection, ranking]) if (result.value?.id === id) result.set(null);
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

  /** Resolves to the new record, or to none if it was refused. */
  async #add<Added>(name: string, call: Promise<Outcome<Added>>): Promise<Added[]> {
    this.addingCount++;
    const added = alerts.unwrap(`${name} could not be read`, await call);
    this.addingCount--;
    void library.refresh();
    return added ? [added] : [];
  }

  #read<Added>(file: BatchFile, call: (file: SourceFile) => Promise<Outcome<Added>>): Promise<Added[]> {
    if ('bytes' in file) return this.#add(file.name, call(file));
    return this.#add(file.name, Promise.resolve({ ok: false, failure: { kind: 'refused', message: file.fault } }));
  }

  #importRun(file: BatchFile): Promise<Run[]> {
    return this.#read(file, (whole) => tasks.call(`Reading ${file.name}`, 'importRun', { file: whole }));
  }

  #showAdded(dataset: Dataset): void {
    this.analysis = new Analysis(dataset);
    const seriesCount = dataset.data?.series.length ?? 0;
    this.screen = seriesCount === 1 ? 'fit' : 'data';
    if (seriesCount === 1) void this.analysis.runFit(readFitDraft(this.analysis.fitDraft).settings);
  }

  /** An open question about one of the files comes first: they stay ticked for when it is answered. */
  async #showTogether(datasets: Dataset[]): Promise<void> {
    const ids = [...new Set(datasets.map(({ id }) => id))];
    const unread = datasets.find(({ data }) => !data);
    if (!unread) return this.startTogether({ type: 'datasets', ids });
    correlationForm.begin(ids);
    this.#showAdded(unread);
  }

  /** The forms carry over to the new reading; the results, which were of the old one, don't. */
  #showReread(dataset: Dataset): void {
    if (this.analysis?.dataset?.id !== dataset.id) return;
    const { fitDraft, gridDraft } = this.analysis;
    this.analysis = Object.assign(new Analysis(dataset), { fitDraft, gridDraft });
  }
}

export const workspace = new Workspace();

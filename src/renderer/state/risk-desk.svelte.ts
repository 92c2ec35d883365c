import { askedSpec, correlationTitle, wholeSpec, type CorrelationSpec } from '@shared/correlation/spec';
import type { ImportedData } from '@shared/import';
import { AUTO } from '@shared/models/auto';
import { hasModel, recipeOf, type ModelRun } from '@shared/models/recipe';
import type { RecipeInput } from '@shared/models/rivals';
import type { BacktestRun, ForecastRun, Outcome } from '@shared/records';
import type { DataSource } from '@shared/requests';
import { areAmounts } from '@shared/risk/holdings';
import {
  backtestDraft,
  forecastDraft,
  readBacktestDraft,
  readForecastDraft,
  type BacktestDraft,
  type ForecastDraft,
  type Subject,
} from '../screens/forecast/drafts';
import { parseAmount, type HoldingsDraft } from '../screens/forecast/holdings-draft';
import { alerts } from './alerts.svelte';
import { Latest } from './latest.svelte';
import { library } from './library.svelte';
import { tasks } from './tasks.svelte';

/** What forecasts: the recommended blend, a stored run's model, or in a backtest a column of the user's own figures. */
export type Forecaster = 'auto' | 'own' | ModelRun;

const keyOf = (model: Forecaster): string | number => (typeof model === 'string' ? model : model.id);

/** A form, its latest result, and what the form said when that was asked for. */
export class RiskForm<Draft extends object, Result> {
  draft: Draft;
  readonly result = new Latest<Result>();
  asked = $state.raw<{ model: Forecaster; draft: Draft } | null>(null);

  constructor(draft: Draft) {
    this.draft = $state(draft);
  }

  show(result: Result, model: Forecaster): void {
    this.result.set(result);
    this.asked = { model, draft: $state.snapshot(this.draft) as Draft };
  }

  matches(model: Forecaster): boolean {
    return (
      this.asked !== null &&
      keyOf(this.asked.model) === keyOf(model) &&
      JSON.stringify(this.asked.draft) === JSON.stringify(this.draft)
    );
  }

  async ask(model: Forecaster, question: (signal: AbortSignal) => Promise<Outcome<Result>>): Promise<void> {
    const draft = $state.snapshot(this.draft) as Draft;
    if (await this.result.ask(question)) this.asked = { model, draft };
    await library.refresh();
  }
}

/** The data that are open. `columns` may hold the user's own value at risk. */
export interface OpenData {
  source: DataSource;
  data: ImportedData | null;
  n: number;
  columns: string[];
  correlation: CorrelationSpec;
}

/** The Forecast and risk screen. It starts with the recommended forecaster on the data that are open. */
export class RiskDesk {
  view = $state<'forecast' | 'backtest'>('forecast');
  model = $state.raw<Forecaster>('auto');
  /** How the recommended forecaster joins several series. */
  spec: Required<CorrelationSpec>;
  readonly forecast: RiskForm<ForecastDraft, ForecastRun>;
  readonly backtest: RiskForm<BacktestDraft, BacktestRun>;
  readonly #choice = new Latest<unknown>();
  readonly #subject: Subject;

  constructor(readonly opened: OpenData) {
    this.#subject = opened.data && { data: opened.data, result: { n: opened.n } };
    this.spec = $state(wholeSpec(opened.correlation));
    this.forecast = new RiskForm(forecastDraft(this.#subject));
    this.backtest = new RiskForm({ ...backtestDraft(this.#subject), column: opened.columns[0] ?? '' });
  }

  get shown(): ForecastRun | BacktestRun | null {
    return this[this.view].result.value;
  }

  /** Whether the form still says what the result on screen was asked with. */
  get isAsShown(): boolean {
    const shown = this.model === 'auto' ? this.#shownSpec : null;
    return (
      this[this.view].matches(this.model) &&
      (!shown || correlationTitle(shown) === correlationTitle(askedSpec(this.spec)))
    );
  }

  get #shownSpec(): CorrelationSpec | null {
    const { correlation, ...options } = this.shown?.result.recipe ?? {};
    return correlation ? { correlation, ...options } : null;
  }

  get key(): string | number {
    return keyOf(this.model);
  }

  /** The stored run whose model and data are in use, if one is. */
  get run(): ModelRun | null {
    return typeof this.model === 'string' ? null : this.model;
  }

  get data(): ImportedData | null {
    return this.run?.data ?? this.opened.data;
  }

  /** Takes up a forecaster. Settings already typed stay, unless a run has its own. */
  use(model: Forecaster): void {
    this.#choice.set(null);
    const subject = typeof model === 'string' ? this.#subject : model;
    const [forecast, backtest] = [forecastDraft(subject), backtestDraft(subject)];
    // A position in one series carries over from model to model.
    const kept = (typed: HoldingsDraft, own: HoldingsDraft): HoldingsDraft =>
      typed.amounts.length === 1 && own.amounts.length === 1 && own.amounts[0] === '' ? typed : own;
    this.forecast.draft =
      subject?.kind === 'forecast'
        ? forecast
        : { ...this.forecast.draft, datasetIds: [], holdings: kept(this.forecast.draft.holdings, forecast.holdings) };
    this.backtest.draft =
      subject?.kind === 'backtest'
        ? backtest
        : { ...this.backtest.draft, holdings: kept(this.backtest.draft.holdings, backtest.holdings) };
    this.model = subject?.kind === 'backtest' && !subject.result.recipe ? 'own' : model;
  }

  open(run: ForecastRun | BacktestRun): void {
    this.use(run);
    if (run.kind === 'forecast') this.forecast.show(run, this.model);
    else this.backtest.show(run, this.model);
    this.view = run.kind;
  }

  /** The holdings go along, so that the portfolio that is tested is the one that was forecast. */
  turnTo(view: RiskDesk['view']): void {
    this[view].draft.holdings = $state.snapshot(this[this.view].draft.holdings);
    this.view = view;
    if (this.model === 'own') this.model = 'auto';
  }

  async choose(key: string | number): Promise<void> {
    if (typeof key === 'string') return this.use(key === 'own' ? key : 'auto');
    await this.#choice.ask(async (signal) => {
      const outcome = await tasks.call('Opening the run', 'getRun', { id: key }, signal);
      const run = signal.aborted ? null : alerts.unwrap('The run could not be opened', outcome);
      if (run && hasModel(run)) this.use(run);
      return outcome;
    });
  }

  /** Puts the form back as it was for the result on screen. */
  restore(): void {
    const form = this[this.view];
    if (!form.asked) return;
    this.use(form.asked.model);
    if (this.#shownSpec) this.spec = wholeSpec(this.#shownSpec);
    Object.assign(form.draft, structuredClone(form.asked.draft));
  }

  forget(id: number): void {
    if (this.run?.id === id) this.use('auto');
    for (const { result } of [this.forecast, this.backtest]) if (result.value?.id === id) result.set(null);
  }

  async runForecast(): Promise<void> {
    const { model, run, forecast } = this;
    const { settings } = readForecastDraft(forecast.draft);
    if (!settings) return;
    const request = { source: this.#sourceOf(forecast.draft.datasetIds), ...settings };
    // A backtest has no one set of estimates to keep.
    await forecast.ask(model, (signal) =>
      run && run.kind !== 'backtest'
        ? tasks.call('Forecasting', 'applyRun', { ...request, id: run.id, refit: forecast.draft.refit }, signal)
        : tasks.call('Forecasting', 'forecast', { ...request, ...this.#recipe() }, signal),
    );
  }

  /** With a correlation run's estimates, for weights or amounts of money as they were typed. */
  async forecastPortfolio(run: ModelRun, amounts: string[]): Promise<void> {
    this.use(run);
    this.view = 'forecast';
    const kind = areAmounts(amounts.map((text) => parseAmount(text) ?? 0)) ? 'positions' : 'weights';
    this.forecast.draft.holdings = { kind, amounts: [...amounts], logUnit: '' };
    this.forecast.result.set(null);
    await this.runForecast();
  }

  async runBacktest(): Promise<void> {
    const { model, backtest } = this;
    const { settings } = readBacktestDraft(backtest.draft, model === 'own');
    if (!settings) return;
    const request = { source: this.#sourceOf([]), ...this.#recipe(), ...settings };
    await backtest.ask(model, (signal) => tasks.call('Backtesting', 'backtest', request, signal));
  }

  #recipe(): RecipeInput {
    const { data } = this.opened;
    if (this.run) return recipeOf(this.run);
    return { model: AUTO, ...(data && data.series.length > 1 && askedSpec(this.spec)) };
  }

  #sourceOf(ids: number[]): DataSource {
    if (ids.length > 1) return { type: 'datasets', ids: [...ids] };
    if (ids.length === 1) return { type: 'dataset', id: ids[0] };
    return this.run ? { type: 'run', id: this.run.id } : this.opened.source;
  }
}

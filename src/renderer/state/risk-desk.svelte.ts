import { recipeOf, type ModelRun } from '@shared/models/recipe';
import type { BacktestRun, DataRun, ForecastRun, Outcome } from '@shared/records';
import type { DataSource } from '@shared/requests';
import { backtestDraft, forecastDraft, readBacktestDraft, readForecastDraft } from '../screens/forecast/drafts';
import type { BacktestDraft, ForecastDraft } from '../screens/forecast/drafts';
import { alerts } from './alerts.svelte';
import { Latest } from './latest.svelte';
import { library } from './library.svelte';
import { tasks } from './tasks.svelte';

/** A form, its latest result, and what the form said when that was asked for. */
export class RiskForm<Draft extends object, Result> {
  draft: Draft;
  readonly result = new Latest<Result>();
  asked = $state.raw<{ model: ModelRun; draft: Draft } | null>(null);

  constructor(draft: Draft) {
    this.draft = $state(draft);
  }

  show(result: Result, model: ModelRun): void {
    this.result.set(result);
    this.asked = { model, draft: $state.snapshot(this.draft) as Draft };
  }

  matches(model: ModelRun | null): boolean {
    return this.asked?.model.id === model?.id && JSON.stringify(this.asked?.draft) === JSON.stringify(this.draft);
  }

  async ask(model: ModelRun, question: (signal: AbortSignal) => Promise<Outcome<Result>>): Promise<void> {
    const draft = $state.snapshot(this.draft) as Draft;
    if (await this.result.ask(question)) this.asked = { model, draft };
    await library.refresh();
  }
}

function sourceOf(ids: number[], model: ModelRun): DataSource {
  if (ids.length > 1) return { type: 'datasets', ids: [...ids] };
  return ids.length === 1 ? { type: 'dataset', id: ids[0] } : { type: 'run', id: model.id };
}

/** The Forecast and risk screen. It works from a stored run: the latest fit of the data that are open, or any other. */
export class RiskDesk {
  view = $state<'forecast' | 'backtest'>('forecast');
  model = $state.raw<ModelRun | null>(null);
  readonly forecast = new RiskForm<ForecastDraft, ForecastRun>(forecastDraft(null));
  readonly backtest = new RiskForm<BacktestDraft, BacktestRun>(backtestDraft(null));
  readonly #choice = new Latest<unknown>();

  get shown(): ForecastRun | BacktestRun | null {
    return this[this.view].result.value;
  }

  /** Takes up a run's model. Settings already typed stay, unless the run has its own. */
  use(run: DataRun | null): void {
    if (!run || run.kind === 'selection') return;
    this.#choice.set(null);
    const [forecast, backtest] = [forecastDraft(run), backtestDraft(run)];
    const keeps = (kind: ModelRun['kind']): boolean => this.model !== null && run.kind !== kind;
    const { weights } = forecast;
    this.forecast.draft = keeps('forecast') ? { ...this.forecast.draft, datasetIds: [], weights } : forecast;
    this.backtest.draft = keeps('backtest') ? { ...this.backtest.draft, weights: [...weights] } : backtest;
    this.model = run;
  }

  open(run: DataRun): void {
    this.use(run);
    if (run.kind === 'forecast') this.forecast.show(run, run);
    if (run.kind !== 'backtest') return;
    this.backtest.show(run, run);
    this.view = 'backtest';
  }

  /** The weights go along, so that the portfolio that is tested is the one that was forecast. */
  turnTo(view: RiskDesk['view']): void {
    this[view].draft.weights = [...this[this.view].draft.weights];
    this.view = view;
  }

  async choose(id: number): Promise<void> {
    await this.#choice.ask(async (signal) => {
      const outcome = await tasks.call('Opening the run', 'getRun', { id }, signal);
      const run = signal.aborted ? null : alerts.unwrap('The run could not be opened', outcome);
      if (run?.data) this.use(run);
      return outcome;
    });
  }

  /** Puts the form back as it was for the result on screen. */
  restore(): void {
    const form = this[this.view];
    if (!form.asked) return;
    this.use(form.asked.model);
    Object.assign(form.draft, structuredClone(form.asked.draft));
  }

  forget(id: number): void {
    if (this.model?.id === id) this.model = null;
    for (const { result } of [this.forecast, this.backtest]) if (result.value?.id === id) result.set(null);
  }

  async runForecast(): Promise<void> {
    const { model, forecast } = this;
    const { settings } = readForecastDraft(forecast.draft);
    if (!model || !settings) return;
    const request = { source: sourceOf(forecast.draft.datasetIds, model), ...settings };
    // A backtest has no one set of estimates to keep.
    await forecast.ask(model, (signal) =>
      model.kind === 'backtest'
        ? tasks.call('Forecasting', 'forecast', { ...request, ...recipeOf(model) }, signal)
        : tasks.call('Forecasting', 'applyRun', { ...request, id: model.id, refit: forecast.draft.refit }, signal),
    );
  }

  async runBacktest(): Promise<void> {
    const { model, backtest } = this;
    const { settings } = readBacktestDraft(backtest.draft);
    if (!model || !settings) return;
    const request = { source: sourceOf([], model), ...recipeOf(model), ...settings };
    await backtest.ask(model, (signal) => tasks.call('Backtesting', 'backtest', request, signal));
  }
}

import { unlessRefused } from '@shared/errors';
import type { ForecasterSpec } from '@shared/models/auto';
import { guardingOf, type Guarding } from '@shared/models/estimators';
import type { FitMethod } from '@shared/requests';
import { estimatedValues } from '@shared/results/fit';
import type { Estimates } from '@shared/results/forecast';
import type { Outlook } from '@shared/results/outlook';
import { forecast } from '../forecast/forecast';
import { pushesAhead, type RegressorsAhead } from '../forecast/future-regressors';
import { NextPeriod } from '../forecast/next-period';
import { Portfolio, type PortfolioInput } from '../forecast/portfolio';
import { breakdownWarnings, filterWarnings } from '../forecast/warnings';
import type { Fit } from '../inference/diagnose';
import { extremes, mean, median } from '../numerics/vectors';
import type { Sample } from '../sample';

/** One series, and what was estimated of it. */
export interface FittedSample {
  model: ForecasterSpec;
  parameters: Estimates['parameters'][number];
  sample: Sample;
  guarding: Guarding;
}

export interface Horizons {
  periods: number[];
  /** Through the longest of them. */
  regressors: RegressorsAhead;
}

/** Only for a model whose E σ² has no closed form. */
const SIMULATION = { paths: 20_000, seed: 1, levels: [0.01] };

/** A forecast this many times the highest volatility so far is that of a variance which explodes. */
const RUNAWAY = 2;

export function alone({ model, parameters, sample, guarding }: FittedSample): PortfolioInput {
  return {
    model,
    estimates: { parameters: [parameters], dependence: null },
    samples: [sample],
    weights: [1],
    guarding,
  };
}

/** With the forecaster, which has looked at the next period. */
export function lookAhead(
  fitted: FittedSample,
  { periods, regressors }: Horizons,
): { outlook: Outlook; next: NextPeriod } {
  const input = alone(fitted);
  const portfolio = new Portfolio(input);
  const horizon = Math.max(...periods);
  const pushes = pushesAhead(portfolio, fitted.sample, regressors, horizon);
  const next = new NextPeriod(portfolio);
  next.look(pushes[0]);

  const exact = (bounded: boolean): number[] | null => next.filters[0].expectedVariances(pushes.flat(), bounded);
  const simulated = (): (number | null)[] | null =>
    unlessRefused(() => forecast({ ...input, ahead: regressors, settings: { ...SIMULATION, horizon } }).variance);
  const plain = exact(false) ?? simulated() ?? [];
  const bounded = plain.every(Number.isFinite) ? plain : (exact(true) ?? []);
  const { volatility: past } = portfolio;
  const ceiling = RUNAWAY * Math.max(next.volatility, extremes(past)[1]);
  const rootMean = (variances: (number | null)[], count: number): number | null => {
    const first = variances.slice(0, count);
    const volatility = first.every(Number.isFinite) ? Math.sqrt(mean(first as number[])) : NaN;
    return volatility <= ceiling ? volatility : null;
  };
  const ahead = periods.map((count) => {
    const [own, standIn] = [rootMean(plain, count), rootMean(bounded, count)];
    return { periods: count, volatility: own ?? standIn, bounded: own === null && standIn !== null };
  });

  let calmer = 0;
  for (let t = 0; t < past.length; t++) if (past[t] < next.volatility) calmer++;
  const outlook = {
    latest: past[past.length - 1],
    next: next.volatility,
    percentile: calmer / past.length,
    median: median(past),
    ahead,
    warnings: [...breakdownWarnings(next.health, fitted.guarding.stable), ...filterWarnings(portfolio)],
  };
  return { outlook, next };
}

/** A fit with its outlook, if it converged and horizons are given. */
export function withOutlook(
  { estimation, details }: Fit,
  sample: Sample,
  method: FitMethod,
  horizons?: Horizons,
): Fit & { estimation: { outlook?: Outlook } } {
  if (!horizons || estimation.status !== 'converged') return { estimation, details };
  const fitted = {
    model: estimation.model,
    parameters: estimatedValues(estimation),
    sample,
    guarding: guardingOf(method),
  };
  const outlook = unlessRefused(() => lookAhead(fitted, horizons).outlook);
  return { estimation: { ...estimation, ...(outlook && Number.isFinite(outlook.next) && { outlook }) }, details };
}

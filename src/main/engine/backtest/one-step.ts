import { Refusal } from '@shared/errors';
import type { ModelSpec } from '@shared/models/spec';
import type { ProgressListener } from '@shared/progress';
import { detailsBy, type BacktestDetails } from '@shared/results/backtest';
import type { Estimates } from '@shared/results/forecast';
import { drawsPerForecast } from '@shared/risk-limits';
import type { BacktestSettings } from '@shared/risk-requests';
import { NextPeriod, type RiskGauge } from '../forecast/next-period';
import { Portfolio } from '../forecast/portfolio';
import { fittedShocks } from '../forecast/shock-sources';
import { mean } from '../numerics/vectors';
import { seededUniform } from '../random/source';
import type { Sample } from '../sample';
import { rowsOf, type Window } from './windows';

export interface OneStepInput extends Pick<BacktestSettings, 'level' | 'method' | 'seed'> {
  model: ModelSpec;
  samples: Sample[];
  weights: number[];
  windows: (Window & { estimates: Estimates })[];
}

/** A volatility this many times above or below its window's mean comes from a filter that has run away. */
const RUNAWAY = 1e6;

function portfolioOn(
  { model, samples, weights }: OneStepInput,
  window: OneStepInput['windows'][number],
): Portfolio | null {
  try {
    return new Portfolio(
      model,
      window.estimates,
      samples.map((sample) => rowsOf(sample, window.from, window.to)),
      weights,
    );
  } catch (error) {
    if (error instanceof Refusal) return null;
    throw error;
  }
}

function gaugeOf(
  { level, method, seed }: OneStepInput,
  portfolio: Portfolio,
  next: NextPeriod,
  origin: number,
): RiskGauge {
  if (method === 'historical') return next.historicalRisk(level);
  return (
    next.exactRisk(level) ??
    next.simulatedRisk(level, drawsPerForecast(level), fittedShocks(portfolio, seededUniform(`${seed}:${origin}`)))
  );
}

/**
 * Each return's forecast, at its window's estimates, made before the filter sees that return. Where the filter breaks
 * down, the rest of that window's periods get none.
 */
export function oneStepForecasts(input: OneStepInput, onProgress?: ProgressListener): BacktestDetails {
  const { samples, weights, windows } = input;
  const made = detailsBy(() => []);
  windows.forEach((window, index) => {
    const portfolio = portfolioOn(input, window);
    if (!portfolio) return;
    const next = new NextPeriod(portfolio);
    const gauge = gaugeOf(input, portfolio, next, window.to);
    const usual = mean(portfolio.volatility);
    for (let t = window.to; t < window.until; t++) {
      onProgress?.({
        stage: 'Forecasting',
        done: index + (t - window.to) / (window.until - window.to),
        total: windows.length,
      });
      next.look(portfolio.assets.map((asset) => asset.pushAt(samples[0], t)));
      if (!(next.volatility < usual * RUNAWAY && next.volatility > usual / RUNAWAY)) return;
      const { valueAtRisk, expectedShortfall } = gauge();
      made.times.push(t);
      made.mean.push(next.mean);
      made.volatility.push(next.volatility);
      made.valueAtRisk.push(valueAtRisk);
      made.expectedShortfall.push(expectedShortfall);
      const returns = samples.map((sample) => sample.returns[t]);
      made.returns.push(returns.reduce((total, value, i) => total + weights[i] * value, 0));
      next.observe(returns);
    }
  });
  return made;
}

import { unlessRefused } from '@shared/errors';
import type { ForecasterSpec } from '@shared/models/auto';
import type { Guarding } from '@shared/models/estimators';
import { detailsBy, type BacktestDetails } from '@shared/results/backtest';
import type { Estimates } from '@shared/results/forecast';
import { drawsPerForecast, pathsPerForecast } from '@shared/risk/limits';
import type { BacktestSettings } from '@shared/risk/requests';
import type { ProgressListener } from '@shared/transport/progress';
import { pushesAhead } from '../forecast/future-regressors';
import { momentsOf } from '../forecast/moments';
import { NextPeriod } from '../forecast/next-period';
import { Portfolio } from '../forecast/portfolio';
import { PortfolioPaths } from '../forecast/portfolio-paths';
import { shockSource, type ShockSource } from '../forecast/shock-sources';
import { sampleTail, type Tail } from '../forecast/tails';
import { dot } from '../numerics/matrices';
import { filled, mean, sum } from '../numerics/vectors';
import { mersenneTwister } from '../random/mersenne-twister';
import { seededUniform } from '../random/source';
import type { Sample } from '../sample';
import type { RegressorValues } from '../simulation/asset';
import { regressorRows, rowsOf, type Window } from './windows';

export interface RollingInput extends Pick<BacktestSettings, 'horizon' | 'method' | 'seed'> {
  model: ForecasterSpec;
  samples: Sample[];
  weights: number[];
  levels: number[];
  /** For how many periods ahead each regressor is known. */
  foreseen: Record<keyof RegressorValues, number[]>;
  windows: (Window & { estimates: Estimates; guarding: Guarding })[];
}

export interface RollingForecasts {
  byLevel: BacktestDetails[];
  breakdowns: { carried: number; absurd: number };
}

interface Outlook {
  mean: number;
  volatility: number;
  tails: Tail[];
}

/** A volatility this many times above or below its window's mean comes from a filter that has run away. */
const RUNAWAY = 1e6;

/** Gives the forecast from the row that `next` has looked at. */
function outlookOf(input: RollingInput, next: NextPeriod, { from, to }: Window): (row: number) => Outlook {
  const { samples, levels, horizon, method, seed, foreseen } = input;
  const least = Math.min(...levels);
  const source = (): ShockSource =>
    shockSource(next.portfolio, method, horizon === 1 ? seededUniform(`${seed}:${to}`) : mersenneTwister(seed, to));
  if (horizon === 1) {
    const gauge = next.exactRisk(method, levels) ?? next.simulatedRisk(levels, drawsPerForecast(least), source());
    return () => ({ mean: next.mean, volatility: next.volatility, tails: gauge() });
  }

  const shocks = source();
  return (row) => {
    const known = (field: keyof RegressorValues): (number | null)[][] =>
      samples[0][field].map((column, k) =>
        filled(horizon, (step) => (step < foreseen[field][k] ? column[row + step] : null)),
      );
    const ahead = { meanRegressors: known('meanRegressors'), varianceRegressors: known('varianceRegressors') };
    const pushes = pushesAhead(next.portfolio, regressorRows(samples[0], from, row), ahead, horizon);
    const paths = new PortfolioPaths(next, shocks, pathsPerForecast(least));
    const steps = pushes.map((push) => ({ covariance: paths.step(push), varianceError: NaN }));
    const { cumulativeMean, cumulativeVariance } = momentsOf(next, pushes, steps, true);
    return {
      mean: cumulativeMean[horizon - 1],
      volatility: Number.isFinite(sum(paths.total)) ? Math.sqrt(cumulativeVariance[horizon - 1] ?? NaN) : NaN,
      tails: levels.map((level) => sampleTail(paths.total, level)),
    };
  };
}

/**
 * The forecast from each row, at its window's estimates, made before the filter sees that row's return. Where the
 * filter runs away, the rest of that window's periods get none.
 */
export function rollForecasts(input: RollingInput, onProgress?: ProgressListener): RollingForecasts {
  const { samples, weights, windows, levels, horizon } = input;
  const byLevel = levels.map(() => detailsBy(() => []));
  const breakdowns = { carried: 0, absurd: 0 };
  windows.forEach((window, index) => {
    const { from, to, until } = window;
    const past = samples.map((sample) => rowsOf(sample, from, to));
    const portfolio = unlessRefused(() => new Portfolio({ ...input, ...window, samples: past }));
    if (!portfolio) return;
    const next = new NextPeriod(portfolio);
    const outlook = outlookOf(input, next, window);
    const usual = mean(portfolio.volatility);
    for (let t = to; t < until; t++) {
      onProgress?.({ stage: 'Forecasting', done: index + (t - to) / (until - to), total: windows.length });
      next.look(portfolio.assets.map((asset) => asset.pushAt(samples[0], t)));
      if (!(next.volatility < usual * RUNAWAY && next.volatility > usual / RUNAWAY)) return;
      const found = outlook(t);
      if (found.volatility > 0) {
        const outcome = dot(
          weights,
          samples.map(({ returns }) => sum(returns, t, t + horizon)),
        );
        const { health } = next;
        if (health !== 'sound') breakdowns[health]++;
        byLevel.forEach((made, l) => {
          made.times.push(t);
          made.returns.push(outcome);
          made.mean.push(found.mean);
          made.volatility.push(found.volatility);
          made.valueAtRisk.push(found.tails[l].valueAtRisk);
          made.expectedShortfall.push(found.tails[l].expectedShortfall);
        });
      }
      next.observe(samples, t);
    }
  });
  return { byLevel, breakdowns };
}

import { Refusal } from '@shared/errors';
import type { ModelSpec } from '@shared/models/spec';
import type { ProgressListener } from '@shared/progress';
import { FAN_PROBABILITIES, tableHorizons } from '@shared/results/forecast';
import type { Estimates, Fan, Forecast, ForecastSettings, RiskFigure } from '@shared/results/forecast';
import { transposed, type Matrix } from '../numerics/matrices';
import { centred, filled, meanSquare, squares, sum } from '../numerics/vectors';
import { seededUniform } from '../random/source';
import type { Sample } from '../sample';
import type { RegressorValues } from '../simulation/asset';
import type { Push } from './fitted-model';
import { completedRegressor } from './future-regressors';
import { momentsOf } from './moments';
import { NextPeriod } from './next-period';
import { Portfolio } from './portfolio';
import { PortfolioPaths } from './portfolio-paths';
import { riskReader } from './risk-figures';
import { fittedShocks, pastShocks } from './shock-sources';
import { sampleQuantiles } from './tails';
import { filterWarnings, momentWarnings, noiseWarnings, thinTailWarnings } from './warnings';

/** The regressors in the periods ahead, null where they aren't known. All the series share them. */
export type RegressorsAhead = Record<keyof RegressorValues, (number | null)[][]>;

export interface ForecastInput {
  model: ModelSpec;
  estimates: Estimates;
  samples: Sample[];
  weights: number[];
  ahead: RegressorsAhead;
  settings: ForecastSettings;
}

const RECENT_PERIODS = 250;

function pushesAhead({ assets }: Portfolio, { samples: [sample], ahead, settings }: ForecastInput): Push[][] {
  const complete = (field: keyof RegressorValues): number[][] =>
    sample[field].map((past, k) => completedRegressor(past, ahead[field][k]));
  const values = { meanRegressors: complete('meanRegressors'), varianceRegressors: complete('varianceRegressors') };
  return filled(settings.horizon, (step) => assets.map((asset) => asset.pushAt(values, step)));
}

/** Runs a period, and returns its mean covariance. */
function checkedStep(paths: PortfolioPaths, pushes: Push[], step: number): Matrix {
  const covariance = paths.step(pushes);
  if (Number.isFinite(sum(paths.total))) return covariance;
  throw new Refusal(
    `At period ${step + 1} ahead the model's variance overflows or turns negative, as an explosive model's can, or one ` +
      `whose regressors lower it. ${step ? `Use a horizon of at most ${step}, or another model.` : 'Use another model.'}`,
    'horizon',
  );
}

function fanOf(steps: Matrix): Fan {
  return { probabilities: [...FAN_PROBABILITIES], values: transposed(steps, FAN_PROBABILITIES.length) };
}

export function forecast(input: ForecastInput, onProgress?: ProgressListener): Forecast {
  const { model, estimates, samples, weights, settings } = input;
  const { horizon, levels, paths, seed } = settings;
  const portfolio = new Portfolio(model, estimates, samples, weights);
  const pushes = pushesAhead(portfolio, input);
  const next = new NextPeriod(portfolio);
  next.look(pushes[0]);
  const read = riskReader(portfolio, next, horizon);
  const parametric = new PortfolioPaths(portfolio, fittedShocks(portfolio, seededUniform(`${seed}:fitted`)), paths);
  const historical = new PortfolioPaths(portfolio, pastShocks(portfolio, seededUniform(`${seed}:past`)), paths);
  const shown = tableHorizons(horizon);
  const risk: RiskFigure[] = [];
  const steps = pushes.map((push, step) => {
    onProgress?.({ stage: 'Simulating paths', done: step, total: horizon });
    const covariance = checkedStep(parametric, push, step);
    checkedStep(historical, push, step);
    const outcomes = parametric.total.slice();
    for (const level of shown.includes(step + 1) ? levels : []) {
      risk.push(
        read('parametric', step + 1, level, outcomes),
        read('historical', step + 1, level, historical.total.slice()),
      );
    }
    return {
      covariance,
      varianceError: Math.sqrt(meanSquare(centred(squares(parametric.volatility))) / paths),
      headline: read('parametric', step + 1, levels[0], outcomes),
      volatilities: sampleQuantiles(parametric.volatility, FAN_PROBABILITIES),
      returns: sampleQuantiles(outcomes, FAN_PROBABILITIES),
    };
  });
  const found: Omit<Forecast, 'warnings'> = {
    ...settings,
    ...momentsOf(portfolio, pushes, steps),
    valueAtRisk: steps.map(({ headline }) => headline.valueAtRisk as number),
    expectedShortfall: steps.map(({ headline }) => headline.expectedShortfall),
    risk,
    volatilityFan: fanOf(steps.map(({ volatilities }) => volatilities)),
    returnFan: fanOf(steps.map(({ returns }) => returns)),
    recentVolatility: Array.from(portfolio.volatility.subarray(-RECENT_PERIODS)),
  };
  const n = samples[0].returns.length;
  return {
    ...found,
    warnings: [
      ...filterWarnings(portfolio),
      ...momentWarnings(found),
      ...noiseWarnings(found),
      ...thinTailWarnings(n, levels),
    ],
  };
}

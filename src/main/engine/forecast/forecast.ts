import { Refusal } from '@shared/errors';
import {
  FAN_PROBABILITIES,
  tableHorizons,
  type Fan,
  type Forecast,
  type ForecastSettings,
  type RiskFigure,
} from '@shared/results/forecast';
import type { RiskMethod } from '@shared/risk/requests';
import type { ProgressListener } from '@shared/transport/progress';
import { transposed, type Matrix } from '../numerics/matrices';
import { centred, meanSquare, squares, sum } from '../numerics/vectors';
import { seededUniform } from '../random/source';
import type { Push } from './forecaster';
import { pushesAhead, type RegressorsAhead } from './future-regressors';
import { worstPeriods, type Stakes } from './money';
import { allMomentsOf } from './moments';
import { NextPeriod } from './next-period';
import { Portfolio, type PortfolioInput } from './portfolio';
import { PortfolioPaths } from './portfolio-paths';
import { RiskReader } from './risk-figures';
import { shockSource } from './shock-sources';
import { sampleQuantiles } from './tails';
import {
  breakdownWarnings,
  endlessLossWarnings,
  filterWarnings,
  implausibleWarnings,
  momentWarnings,
  noiseWarnings,
  thinTailWarnings,
} from './warnings';

export interface ForecastInput extends PortfolioInput {
  ahead: RegressorsAhead;
  settings: ForecastSettings;
  /** The weights are then the positions over their gross value. */
  stakes?: Stakes;
}

const RECENT_PERIODS = 250;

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
  const { samples, ahead, settings, stakes } = input;
  const { horizon, levels, paths, seed } = settings;
  const portfolio = new Portfolio(input);
  const pushes = pushesAhead(portfolio, samples[0], ahead, horizon);
  const next = new NextPeriod(portfolio);
  next.look(pushes[0]);
  const reader = new RiskReader(next, horizon, stakes);
  const pathsBy = (method: RiskMethod, stream: string): PortfolioPaths =>
    new PortfolioPaths(next, shockSource(portfolio, method, seededUniform(`${seed}:${stream}`)), paths, {
      byAsset: Boolean(stakes),
    });
  const [parametric, historical] = [pathsBy('parametric', 'fitted'), pathsBy('historical', 'past')];
  const shown = tableHorizons(horizon);
  const risk: RiskFigure[] = [];
  const steps = pushes.map((push, step) => {
    onProgress?.({ stage: 'Simulating paths', done: step, total: horizon });
    const covariance = checkedStep(parametric, push, step);
    checkedStep(historical, push, step);
    const outcomes = parametric.total.slice();
    if (shown.includes(step + 1)) {
      const past = reader.figures('historical', step + 1, levels, historical);
      risk.push(
        ...reader.figures('parametric', step + 1, levels, parametric).flatMap((figure, l) => [figure, past[l]]),
      );
    }
    return {
      covariance,
      varianceError: Math.sqrt(meanSquare(centred(squares(parametric.volatility))) / paths),
      headline: reader.figure('parametric', step + 1, levels[0], outcomes),
      volatilities: sampleQuantiles(parametric.volatility, FAN_PROBABILITIES),
      returns: sampleQuantiles(outcomes, FAN_PROBABILITIES),
    };
  });
  const found: Omit<Forecast, 'warnings'> = {
    ...settings,
    ...allMomentsOf(next, pushes, steps),
    valueAtRisk: steps.map(({ headline }) => headline.valueAtRisk as number),
    expectedShortfall: steps.map(({ headline }) => headline.expectedShortfall),
    boundedShortfall: steps.map(({ headline }) => (headline.expectedShortfall ?? headline.boundedShortfall) as number),
    risk,
    volatilityFan: fanOf(steps.map(({ volatilities }) => volatilities)),
    returnFan: fanOf(steps.map(({ returns }) => returns)),
    ...(stakes && { replay: worstPeriods(stakes, samples) }),
    recentVolatility: Array.from(portfolio.volatility.subarray(-RECENT_PERIODS)),
    ...(!portfolio.shocks && { memberVariances: next.filters.map(({ memberVariances = [] }) => memberVariances) }),
  };
  const n = samples[0].returns.length;
  return {
    ...found,
    warnings: [
      ...breakdownWarnings(next.health, input.guarding.stable),
      ...implausibleWarnings(found, Math.sqrt(meanSquare(portfolio.volatility)) / next.volatility),
      ...filterWarnings(portfolio),
      ...momentWarnings(found),
      ...endlessLossWarnings(found),
      ...noiseWarnings(found),
      ...thinTailWarnings(n, levels),
    ],
  };
}

import type { Stable } from '@shared/models/estimators';
import type { Warning } from '@shared/results/common';
import {
  MOST_LOSS_MULTIPLE,
  RELIABLE_TAIL,
  SHOCK_BOUND,
  type Forecast,
  type RiskFigure,
} from '@shared/results/forecast';
import { counted, formatLevel } from '@shared/views/text/format';
import { meanSquare } from '../numerics/vectors';
import type { Health } from './guard';
import type { Portfolio } from './portfolio';

/** The mean of z² should be near 1; this is how many times more, or less, is too far. */
const FILTER_TOLERANCE = 2;
/** How many times a loss over several periods may exceed one period's, scaled by the square root of time. */
const GROWTH_TOLERANCE = 2.5;
/** The largest standard error of a simulated figure, as a share of it, that passes without remark. */
const NOISE_TOLERANCE = 0.05;

export function thinTailWarnings(n: number, levels: number[]): Warning[] {
  const thin = levels.filter((level) => n * level < RELIABLE_TAIL);
  if (thin.length === 0) return [];
  const none = thin.some((level) => n * level < 1) ? ', and with fewer than one it gives no figure' : '';
  const message =
    `Of ${counted(n, 'past shock')}, fewer than ${RELIABLE_TAIL} lie in the tail at ${thin.map(formatLevel).join(' and ')}. ` +
    `Historical simulation is unreliable there${none}. Use more returns, or the parametric figures.`;
  return [{ code: 'thin-tail', message }];
}

export function filterWarnings({ assets }: Portfolio): Warning[] {
  return assets.flatMap(({ standardised }, i): Warning[] => {
    const variance = meanSquare(standardised);
    if (variance < FILTER_TOLERANCE && variance > 1 / FILTER_TOLERANCE) return [];
    const whose = assets.length > 1 ? ` of series ${i + 1}` : '';
    const message =
      `The standardised residuals${whose} have a variance of ${+variance.toPrecision(3)}, where the model says 1, so ` +
      "these estimates don't describe these returns, and the forecast is in doubt. Refit, or choose another model.";
    return [{ code: 'poor-filter', message }];
  });
}

export function breakdownWarnings(health: Health, stable: Stable): Warning[] {
  if (health === 'sound') return [];
  const finding =
    health === 'absurd'
      ? 'The forecast volatility is over ten times beyond that of both the recent returns and the whole sample, and must not be used.'
      : stable === 'auto'
        ? "The model's volatility has lately strayed far from that of the returns, and was held within bounds. The forecast rests on that guard, not on the model."
        : "The model's volatility has lately strayed far from that of the returns, and nothing guards it, so the forecast can't be trusted.";
  return [{ code: 'filter-breakdown', message: `${finding} Refit by likelihood, or use the recommended forecaster.` }];
}

/** `calm` is how many times the sample's volatility exceeds the next period's. */
export function implausibleWarnings({ risk, cumulativeMean }: Omit<Forecast, 'warnings'>, calm: number): Warning[] {
  const spread = ({ horizon, valueAtRisk }: RiskFigure): number => (valueAtRisk ?? NaN) + cumulativeMean[horizon - 1];
  const rootOfTime = ({ horizon, level, method }: RiskFigure): number => {
    const first = risk.find((each) => each.horizon === 1 && each.level === level && each.method === method);
    return spread(first as RiskFigure) * Math.max(1, calm) * Math.sqrt(horizon);
  };
  const at = ({ horizon, level, method }: RiskFigure): string =>
    `The ${method} value at risk over ${counted(horizon, 'period')}, in the tail of ${formatLevel(level)},`;
  const gain = risk.find(({ valueAtRisk }) => valueAtRisk !== null && valueAtRisk <= 0);
  const vast = risk.find((figure) => spread(figure) > GROWTH_TOLERANCE * rootOfTime(figure));
  return [
    gain &&
      `${at(gain)} is no loss at all: it counts on the estimated mean return, which is far from certain. Forecast with a zero mean too.`,
    vast &&
      `${at(vast)} is over ${GROWTH_TOLERANCE} times what the square root of time gives, as the model's variance runs away on some paths. Use a shorter horizon, or the recommended forecaster.`,
  ].flatMap((message) => (message ? { code: 'implausible-risk', message } : []));
}

export function momentWarnings({ variance, expectedShortfall, covariance }: Omit<Forecast, 'warnings'>): Warning[] {
  const step = covariance ? covariance.findIndex((matrix) => matrix.flat().includes(null)) : variance.indexOf(null);
  if (step < 0) return [];
  const shortfallStep = expectedShortfall.indexOf(null);
  const shortfall =
    shortfallStep < 0 ? '' : ` So is the parametric expected shortfall over ${shortfallStep + 1} periods or more.`;
  const message =
    `Under this model and its shocks the expected variance is infinite from ${step + 1} periods ahead.${shortfall} The ` +
    `bounded figures, in which the variance reacts to no shock beyond ${SHOCK_BOUND} standard deviations, stand in.`;
  return [{ code: 'infinite-moment', message }];
}

export function endlessLossWarnings({ risk }: Omit<Forecast, 'warnings'>): Warning[] {
  if (!risk.some(({ money }) => money?.boundedShortfall !== undefined)) return [];
  const message =
    "A short position's loss has no limit, and under these shocks its parametric expected shortfall in money is infinite. The " +
    `bounded figure, in which no loss counts beyond the positions' gross value or ${MOST_LOSS_MULTIPLE} times the value at risk, stands in.`;
  return [{ code: 'infinite-moment', message }];
}

export function noiseWarnings({ variance, varianceError, risk }: Omit<Forecast, 'warnings'>): Warning[] {
  const isNoisy = (error: number | null, figure: number | null): boolean =>
    error !== null && !(error <= NOISE_TOLERANCE * Math.abs(Number(figure)));
  const firstHorizons = {
    variance: varianceError.findIndex((error, step) => isNoisy(error, variance[step])) + 1,
    'value at risk': risk.find(({ simulationError, valueAtRisk }) => isNoisy(simulationError, valueAtRisk))?.horizon,
  };
  return Object.entries(firstHorizons).flatMap(([figure, horizon]): Warning[] => {
    if (!horizon) return [];
    const message =
      `Simulation leaves an error of more than ${formatLevel(NOISE_TOLERANCE)} in the ${figure}, first at ` +
      `${counted(horizon, 'period')} ahead. Use more paths, or a shorter horizon.`;
    return [{ code: 'simulation-noise', message }];
  });
}

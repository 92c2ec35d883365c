import type { Warning } from '@shared/results/common';
import { RELIABLE_TAIL, type Forecast } from '@shared/results/forecast';
import { counted, formatLevel } from '@shared/views/format';
import { meanSquare } from '../numerics/vectors';
import type { Portfolio } from './portfolio';

/** The mean of z² should be near 1; this is how many times more, or less, is too far. */
const FILTER_TOLERANCE = 2;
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

export function momentWarnings({ variance, expectedShortfall, covariance }: Omit<Forecast, 'warnings'>): Warning[] {
  const step = covariance ? covariance.findIndex((matrix) => matrix.flat().includes(null)) : variance.indexOf(null);
  if (step < 0) return [];
  const shortfallStep = expectedShortfall.indexOf(null);
  const shortfall =
    shortfallStep < 0 ? '' : ` So is the parametric expected shortfall over ${shortfallStep + 1} periods or more.`;
  const message =
    `Under this model and its shocks the expected variance is infinite from ${step + 1} periods ahead, and is left ` +
    `blank.${shortfall} The simulated quantiles and the value at risk exist. For finite moments use EGARCH with ` +
    'normal or GED shocks, or a stationary GJR with any.';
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

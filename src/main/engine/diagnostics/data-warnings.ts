import type { TestResult, Warning } from '@shared/results/common';
import { extremes, mean, median } from '../numerics/vectors';
import { autocorrelations } from './autocorrelation';

const RELIABLE_OBSERVATIONS = 500;
const OBSERVATIONS_PER_PARAMETER = 50;
/** In robust standard deviations. The crash of October 1987 was about 30. */
const OUTLIER_SIZE = 25;
const NORMAL_MEDIAN_DEVIATION = 0.6745;

function shortSample(n: number, parameterCount: number): Warning | null {
  const wanted = Math.max(RELIABLE_OBSERVATIONS, OBSERVATIONS_PER_PARAMETER * parameterCount);
  if (n >= wanted) return null;
  const remedy =
    wanted > RELIABLE_OBSERVATIONS ? `for ${parameterCount} parameters, or use a smaller model` : 'if you can';
  return {
    code: 'short-sample',
    message: `With only ${n} returns, estimates are biased and their errors too small. Use at least ${wanted} ${remedy}.`,
  };
}

function looksLikePrices(returns: Float64Array): Warning | null {
  const [correlation = 0] = autocorrelations(returns, 1) ?? [];
  const positive = returns.every((value) => value > 0);
  if (correlation < (positive ? 0.5 : 0.9)) return null;
  return {
    code: 'looks-like-prices',
    message:
      `These look like prices, not returns: ${positive ? 'all are positive, and ' : ''}each is close to the last ` +
      `(autocorrelation ${correlation.toFixed(2)}). If so, set the kind of values to prices (--kind prices).`,
  };
}

function zeroReturns(returns: Float64Array): Warning | null {
  let [zeros, run, longest] = [0, 0, 0];
  for (let t = 0; t < returns.length; t++) {
    if (returns[t] !== 0) continue;
    zeros++;
    run = t > 0 && returns[t - 1] === 0 ? run + 1 : 1;
    longest = Math.max(longest, run);
  }
  if (zeros < 0.05 * returns.length && longest < 10) return null;
  return {
    code: 'zero-returns',
    message:
      `${zeros} of the ${returns.length} returns are exactly zero, at most ${longest} in a row. Stale prices pull ` +
      'volatility down and make tails look heavier. Remove the days without trading, or use a lower frequency.',
  };
}

/** Whether half the moves are tiny beside the largest. It spares most series the search for two medians. */
function mayHaveOutlier(returns: Float64Array): boolean {
  const centre = mean(returns);
  const [least, most] = extremes(returns);
  const tiny = (1.25 * Math.max(most - centre, centre - least) * NORMAL_MEDIAN_DEVIATION) / OUTLIER_SIZE;
  let balance = 0;
  for (let t = 0; t < returns.length; t++) {
    if (returns[t] !== 0) balance += 2 * Number(Math.abs(returns[t] - centre) < tiny) - 1;
  }
  return balance >= 0 || returns.length < RELIABLE_OBSERVATIONS;
}

function outlier(returns: Float64Array): Warning | null {
  if (!mayHaveOutlier(returns)) return null;
  const moves = returns.filter((value) => value !== 0);
  const centre = median(moves);
  const distances = moves.map((value) => Math.abs(value - centre));
  const farthest = distances.reduce((best, distance, t) => (distance > distances[best] ? t : best), 0);
  const size = (distances[farthest] * NORMAL_MEDIAN_DEVIATION) / median(distances);
  if (!(size > OUTLIER_SIZE && size < Infinity)) return null;
  return {
    code: 'outlier',
    message:
      `Return ${returns.indexOf(moves[farthest]) + 1} (${+moves[farthest].toPrecision(4)}) is ${Math.round(size)} times ` +
      "the usual size, and can dominate a fit. Check it for a split or a bad price; if it is real, use Student's t.",
  };
}

/** What about the returns themselves should make an analyst doubt any fit. */
export function dataWarnings(returns: Float64Array, parameterCount = 0): Warning[] {
  const warnings = [
    looksLikePrices(returns),
    shortSample(returns.length, parameterCount),
    zeroReturns(returns),
    outlier(returns),
  ];
  return warnings.filter((warning) => warning !== null);
}

export function undefinedTestWarnings(tests: TestResult[]): Warning[] {
  const labels = new Set(tests.filter(({ statistic }) => statistic === null).map(({ label }) => label));
  if (labels.size === 0) return [];
  const message = `These tests can't be computed, as the sample is too short for them or varies too little: ${[...labels].join('; ')}.`;
  return [{ code: 'undefined-statistic', message }];
}

import type { Correlogram } from '@shared/results/common';
import { autoregressionProducts, ones, regress } from '../numerics/least-squares';
import { dot } from '../numerics/matrices';
import { normalQuantile } from '../numerics/special';
import { centred, filled, laggedDot, meanSquare, squares, sum } from '../numerics/vectors';
import { chiSquare, type Statistic } from './test-result';

const CORRELOGRAM_LAGS = 40;

/** From the mean; null for a series that doesn't vary. */
function deviationsOf(series: Float64Array): Float64Array | null {
  const deviations = centred(series);
  return meanSquare(deviations) > 1e-20 * meanSquare(series) ? deviations : null;
}

/** At lags 1…`lags`; null for a series that doesn't vary. */
export function autocorrelations(series: Float64Array, lags: number): number[] | null {
  const deviations = deviationsOf(series);
  if (!deviations) return null;
  const total = laggedDot(deviations, deviations);
  return filled(lags, (l) => laggedDot(deviations, deviations, l + 1) / total);
}

/** The Durbin-Levinson recursion. */
export function partialAutocorrelations(acf: number[]): number[] {
  let weights: number[] = [];
  return acf.map((correlation, k) => {
    const earlier = acf.slice(0, k);
    const partial = (correlation - dot(weights, earlier.toReversed())) / (1 - dot(weights, earlier));
    weights = [...weights.map((weight, j) => weight - partial * weights[k - 1 - j]), partial];
    return partial;
  });
}

export function correlogram(series: Float64Array): Correlogram {
  const acf = autocorrelations(series, Math.min(CORRELOGRAM_LAGS, series.length >> 2)) ?? [];
  return { acf, pacf: partialAutocorrelations(acf), band: normalQuantile(0.975) / Math.sqrt(series.length) };
}

/** The usual lags, or fewer in a sample too short for them. */
export function testLags(wanted: number, n: number): number {
  return Math.min(wanted, n >> 2);
}

/** Q = n (n + 2) Σ r_l²/(n − l), less a degree of freedom for each estimated ARMA term. */
export function ljungBox(series: Float64Array, lags: number, estimatedTerms = 0): Statistic | null {
  return ljungBoxOf(autocorrelations(series, lags) ?? [], series.length, lags, estimatedTerms);
}

/** From autocorrelations at those lags or more; a series that doesn't vary has none. */
export function ljungBoxOf(acf: number[], n: number, lags: number, estimatedTerms = 0): Statistic | null {
  if (acf.length < lags) return null;
  const terms = acf.slice(0, lags).map((r, l) => (r * r) / (n - l - 1));
  return chiSquare(n * (n + 2) * sum(terms), lags - estimatedTerms, lags);
}

/** Engle's test: the number of rows times the R² of the squares on their own lags. */
export function archLm(series: Float64Array, lags: number): Statistic | null {
  const excess = deviationsOf(squares(series));
  const regression = excess && regress(autoregressionProducts(excess, lags, [ones(series.length)]));
  if (!regression) return null;
  return chiSquare(
    (series.length - lags) * (1 - regression.residualSquares() / regression.residualSquares(1)),
    lags,
    lags,
  );
}

/**
 * Li and Mak's test: n r' V⁻¹ r for the autocorrelations r of z², where V allows for the estimation of the variance.
 * V is what is left of the lagged z² after a regression on the derivatives of ln σ², so the test is a regression too.
 */
export function liMak(z: Float64Array, logVarianceSlopes: Float64Array[], lags: number): Statistic | null {
  const padded = (series: Float64Array): Float64Array => {
    const result = new Float64Array(lags + series.length);
    result.set(series, lags);
    return result;
  };
  const excess = deviationsOf(squares(z));
  const regression = excess && regress(autoregressionProducts(padded(excess), lags, logVarianceSlopes.map(padded)));
  if (!regression) return null;
  const explained = regression.residualSquares(logVarianceSlopes.length) - regression.residualSquares();
  return chiSquare((z.length * explained) / regression.residualSquares(0), lags, lags);
}

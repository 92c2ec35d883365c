import type { BoundedFigures, Forecast } from '@shared/results/forecast';
import { dot, type Matrix, type Vector } from '../numerics/matrices';
import { autoregression } from '../numerics/polynomials';
import { filled, sum } from '../numerics/vectors';
import type { Push } from './forecaster';
import type { NextPeriod } from './next-period';
import type { Portfolio } from './portfolio';

type Moments = Pick<
  Forecast,
  | 'mean'
  | 'variance'
  | 'varianceError'
  | 'cumulativeMean'
  | 'cumulativeVariance'
  | 'covariance'
  | 'cumulativeCovariance'
>;

/** One period on the paths: its mean covariance, and the standard error of the portfolio's mean variance. */
export interface SimulatedStep {
  covariance: Matrix;
  varianceError: number;
}

const finite = (value: number): number | null => (Number.isFinite(value) ? value : null);
const finiteMatrix = (matrix: Matrix): (number | null)[][] => matrix.map((row) => row.map(finite));

/** An asset that isn't held adds nothing, even if its variance is infinite. */
function weighted(covariance: Matrix, weights: Vector): number {
  return sum(weights.flatMap((a, i) => weights.map((b, j) => (a && b ? a * b * covariance[i][j] : 0))));
}

/** The simulated matrix, scaled to the exact variances where there are such. Scaling keeps it positive definite. */
function withExactDiagonal(simulated: Matrix, exact: (number | undefined)[]): Matrix {
  const factors = exact.map((variance, i) => (variance === undefined ? 1 : Math.sqrt(variance / simulated[i][i])));
  return simulated.map((row, i) =>
    row.map((entry, j) => (i === j ? exact[i] : undefined) ?? entry * factors[i] * factors[j]),
  );
}

/** The covariance of the sums of the first K returns, for each K: Σ_k Ψ_i(K−k) Ψ_j(K−k) H_ij(k). */
function cumulativeCovariances({ assets }: Portfolio, covariances: Matrix[]): Matrix[] {
  const weights = assets.map((asset) => asset.cumulativeWeights(covariances.length));
  const entries = weights.map((a, i) =>
    weights.slice(0, i + 1).map((b, j) => {
      const steps = covariances.map((matrix) => matrix[i][j]);
      if (!a || !b) return autoregression(steps, [1]);
      return steps.map((_, last) => {
        let total = 0;
        for (let k = 0; k <= last; k++) total += a[last - k] * b[last - k] * steps[k];
        return total;
      });
    }),
  );
  const size = assets.length;
  return covariances.map((_, k) =>
    filled(size, (i) => filled(size, (j) => entries[Math.max(i, j)][Math.min(i, j)][k])),
  );
}

/**
 * From `pushes[step][asset]`. Beyond one step a covariance is E ρσσ, which is not ρ √(E σ² E σ²) and has no closed
 * form.
 */
export function momentsOf(
  { portfolio, filters }: NextPeriod,
  pushes: Push[][],
  simulated: SimulatedStep[],
  bounded: boolean,
): Moments {
  const { assets, weights } = portfolio;
  const ownPushes = assets.map((_, i) => pushes.map((step) => step[i]));
  const means = filters.map((filter, i) => filter.expectedReturns(ownPushes[i]));
  const exact = filters.map((filter, i) => {
    const plain = filter.expectedVariances(ownPushes[i], false);
    // The closed forms are for the asset's own shocks, so the bounded figures are then the simulated ones.
    if (portfolio.hasInfiniteVariance)
      return bounded ? null : pushes.map((_, step) => (step ? Infinity : filter.volatility ** 2));
    if (!bounded || !plain || plain.every(Number.isFinite)) return plain;
    const cut = filter.expectedVariances(ownPushes[i], true) as Vector;
    return plain.map((variance, step) => (Number.isFinite(variance) ? variance : cut[step]));
  });
  const atStep = <Value>(columns: Value[][], step: number): Value[] => columns.map((column) => column[step]);
  const covariances = simulated.map(({ covariance }, step) =>
    withExactDiagonal(
      covariance,
      exact.map((list) => list?.[step]),
    ),
  );
  const cumulative = cumulativeCovariances(portfolio, covariances);
  const mean = pushes.map((_, step) => dot(weights, atStep(means, step)));
  const several = assets.length > 1;
  const variance = covariances.map((matrix) => finite(weighted(matrix, weights)));
  const isSimulated = (step: number): boolean => step > 0 && variance[step] !== null && (several || !exact[0]);
  return {
    mean,
    variance,
    varianceError: simulated.map(({ varianceError }, step) => (isSimulated(step) ? varianceError : null)),
    cumulativeMean: autoregression(mean, [1]),
    cumulativeVariance: cumulative.map((matrix) => finite(weighted(matrix, weights))),
    covariance: several ? covariances.map(finiteMatrix) : null,
    cumulativeCovariance: several ? finiteMatrix(cumulative[cumulative.length - 1]) : null,
  };
}

/** The plain moments, and beside them the bounded ones. */
export function allMomentsOf(
  next: NextPeriod,
  pushes: Push[][],
  simulated: SimulatedStep[],
): Moments & Omit<BoundedFigures, 'boundedShortfall'> {
  const plain = momentsOf(next, pushes, simulated, false);
  const hasGaps = [plain.variance, plain.covariance ?? []].flat(3).includes(null);
  const bounded = hasGaps ? momentsOf(next, pushes, simulated, true) : plain;
  return {
    ...plain,
    boundedVariance: bounded.variance,
    boundedCumulativeVariance: bounded.cumulativeVariance,
    boundedCovariance: hasGaps ? bounded.covariance : null,
    boundedCumulativeCovariance: hasGaps ? bounded.cumulativeCovariance : null,
  };
}

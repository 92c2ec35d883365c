import type { ProgressListener } from '@shared/progress';
import type { CorrelationEstimation, CorrelationModel } from '@shared/results/correlation';
import { undefinedTestWarnings } from '../diagnostics/data-warnings';
import type { Matrix } from '../numerics/matrices';
import { constantCorrelationTest } from './constancy';
import { fitDcc } from './dcc';
import { correlationFactor, secondMomentsOf, unitDiagonal } from './matrix';

/**
 * With x and y of unit mean square, a correlation's error is the mean of xy − ρ (x² + y²)/2, whatever the shocks'
 * distribution. Errors in the fitted volatilities cancel out of it to first order.
 */
function correlationErrors(standardised: Float64Array[], moments: Matrix, correlation: Matrix): Matrix {
  const n = standardised[0].length;
  const scaled = standardised.map((z, i) => z.map((value) => value / Math.sqrt(moments[i][i])));
  const lower = scaled.map((x, i) =>
    scaled.slice(0, i).map((y, j) => {
      const half = correlation[i][j] / 2;
      let total = 0;
      for (let t = 0; t < n; t++) {
        const influence = x[t] * y[t] - half * (x[t] * x[t] + y[t] * y[t]);
        total += influence * influence;
      }
      return Math.sqrt(total) / n;
    }),
  );
  return lower.map((row, i) => lower.map((other, j) => (i === j ? 0 : j < i ? row[j] : other[i])));
}

/** The second step of CCC or DCC, from the standardised residuals of the assets' own fits. */
export function estimateCorrelation(
  input: { residuals: number[][]; names: string[]; model: CorrelationModel },
  onProgress?: ProgressListener,
): CorrelationEstimation {
  const standardised = input.residuals.map((z) => new Float64Array(z));
  const secondMoments = secondMomentsOf(standardised);
  const correlation = unitDiagonal(secondMoments);
  correlationFactor(correlation, input.names);
  const dynamic = input.model === 'dcc' ? fitDcc(standardised, secondMoments, onProgress) : null;
  const constancy = constantCorrelationTest(standardised, secondMoments);
  return {
    status: dynamic?.verified === false ? 'not-converged' : 'converged',
    correlation,
    correlationErrors: correlationErrors(standardised, secondMoments, correlation),
    secondMoments,
    dcc: dynamic?.dcc ?? null,
    diagnostics: [dynamic ? { ...constancy, verdict: 'neutral' } : constancy],
    warnings: [...(dynamic?.warnings ?? []), ...undefinedTestWarnings([constancy])],
  };
}

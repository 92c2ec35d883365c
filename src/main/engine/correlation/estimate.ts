import type { CorrelationEstimation, CorrelationModel } from '@shared/results/correlation';
import type { ProgressListener } from '@shared/transport/progress';
import { undefinedTestWarnings } from '../diagnostics/data-warnings';
import type { Matrix } from '../numerics/matrices';
import type { Numbers } from '../numerics/vectors';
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

export type CorrelationFit = Omit<CorrelationEstimation, 'diagnostics'>;

/** The second step of CCC or DCC, from the standardised residuals of the assets' own fits and their second moments. */
export function fitCorrelation(
  input: { standardised: Float64Array[]; moments: Matrix; names: string[]; model: CorrelationModel },
  onProgress?: ProgressListener,
): CorrelationFit {
  const { standardised, moments } = input;
  const correlation = unitDiagonal(moments);
  correlationFactor(correlation, input.names);
  const dynamic = input.model === 'dcc' ? fitDcc(standardised, moments, onProgress) : null;
  return {
    status: dynamic?.verified === false ? 'not-converged' : 'converged',
    correlation,
    correlationErrors: correlationErrors(standardised, moments, correlation),
    secondMoments: moments,
    dcc: dynamic?.dcc ?? null,
    warnings: dynamic?.warnings ?? [],
  };
}

/** With the test of a constant correlation. */
export function estimateCorrelation(
  { residuals, names, model }: { residuals: Numbers[]; names: string[]; model: CorrelationModel },
  onProgress?: ProgressListener,
): CorrelationEstimation {
  const standardised = residuals.map((z) => new Float64Array(z));
  const moments = secondMomentsOf(standardised);
  const { warnings, ...fitted } = fitCorrelation({ standardised, moments, names, model }, onProgress);
  const constancy = constantCorrelationTest(standardised, moments);
  return {
    ...fitted,
    diagnostics: [model === 'dcc' ? { ...constancy, verdict: 'neutral' } : constancy],
    warnings: [...warnings, ...undefinedTestWarnings([constancy])],
  };
}

import type { TestResult } from '@shared/results/common';
import { testLags } from '../diagnostics/autocorrelation';
import { chiSquare, testResult } from '../diagnostics/test-result';
import { layOut, Workspace } from '../kernels/workspace';
import { combination, symmetricEigen, type Matrix } from '../numerics/matrices';
import { buffers, filled, laggedDot, sum } from '../numerics/vectors';

/** u = M^(−1/2) z. The symmetric root treats every asset alike, whatever their order. */
function whitened(standardised: Float64Array[], moments: Matrix): Float64Array[] {
  const { values, vectors } = symmetricEigen(moments);
  const [count, { length }] = [standardised.length + 2, standardised[0]];
  const space = Workspace.holding(count, length);
  const [into, zeros, ...series] = layOut(count, length);
  space.admit({}, count, length);
  space.kernels.fill(zeros, 0);
  standardised.forEach((z, j) => space.write(series[j], z));
  return standardised.map((_, i) => {
    const weights = values.map((value, k) => vectors[k][i] / Math.sqrt(value));
    return space.copy(space.combination(into, combination(vectors, weights, values.length), series, zeros), length);
  });
}

/** Σ_{i<j} u_i u_j(t) · u_i u_j(t−lag) at each t, from one sum over the assets rather than one over their pairs. */
function pairProducts(series: Float64Array[], lag: number): Float64Array {
  const [totals, squares] = buffers(2, series[0].length - lag);
  for (const u of series) {
    for (let t = 0; t < totals.length; t++) {
      const product = u[t] * u[t + lag];
      totals[t] += product;
      squares[t] += product * product;
    }
  }
  return totals.map((total, t) => (total * total - squares[t]) / 2);
}

/**
 * Engle and Sheppard's test: under a constant correlation, the cross products of whitened shocks are unpredictable
 * from their past. Each lag's sum is divided by its own observed variance, so heavy tails don't distort the test.
 */
export function constantCorrelationTest(standardised: Float64Array[], moments: Matrix): TestResult {
  const series = whitened(standardised, moments);
  const lags = testLags(10, series[0].length);
  const terms = filled(lags, (l) => pairProducts(series, l + 1)).map(
    (products) => sum(products) ** 2 / laggedDot(products, products),
  );
  return testResult(
    {
      test: 'constant-correlation',
      label: 'Constant correlation (Engle-Sheppard)',
      kept: 'Recent co-movement does not predict the next, as with a constant correlation. A slow drift can escape this test.',
      rejected: 'The correlation changes over time, which DCC allows for and CCC does not.',
    },
    chiSquare(sum(terms), lags, lags),
  );
}

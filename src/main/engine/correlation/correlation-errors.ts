import { fall, pairPersistence } from '@shared/correlation/pair-filter';
import type { Dependence } from '@shared/results/forecast';
import type { Matrix } from '../numerics/matrices';
import { isMoving } from './dcc-state';

/** A shock, and what the errors of all its pairs need of it. */
interface Margin {
  z: Float64Array;
  falls: Float64Array;
  /** 1/√Q_ii */
  scales: Float64Array;
}

function marginOf(z: Float64Array, i: number, { a, b, g = 0, secondMoments, negativeMoments }: Dependence): Margin {
  const falls = g ? z.map(fall) : z;
  const intercept = (1 - a - b) * secondMoments[i][i] - g * (negativeMoments?.[i][i] ?? 0);
  const scales = new Float64Array(z.length);
  for (let t = 0, q = secondMoments[i][i]; t < z.length; t++) {
    scales[t] = 1 / Math.sqrt(q);
    q = intercept + a * z[t] * z[t] + g * falls[t] * falls[t] + b * q;
  }
  return { z, falls, scales };
}

/**
 * With x and y of unit mean square, a correlation's error is the mean of u = xy − ρ (x² + y²)/2, whatever the shocks'
 * distribution. Errors in the fitted volatilities cancel out of it to first order.
 */
function constantError({ z: x, scales: [first] }: Margin, { z: y, scales: [second] }: Margin, rho: number): number {
  let total = 0;
  for (let t = 0; t < x.length; t++) {
    const u = x[t] * first;
    const v = y[t] * second;
    const part = u * v - (rho / 2) * (u * u + v * v);
    total += part * part;
  }
  return Math.sqrt(total) / x.length;
}

/**
 * Where the correlation moves, u has the conditional mean d = ρ_t − ρ, which persists at some rate φ. A period's whole
 * part in the mean is then its surprise u − d, plus the news d' − φd that it adds to the next d, times 1/(1 − φ).
 */
function movingError(first: Margin, second: Margin, i: number, j: number, dependence: Dependence): number {
  const { a, b, g = 0, secondMoments, negativeMoments } = dependence;
  const [{ z: x, falls: m, scales: xScales }, { z: y, falls: n, scales: yScales }] = [first, second];
  const [xScale, yScale, { length }] = [xScales[0], yScales[0], x];
  const intercept = (1 - a - b) * secondMoments[i][j] - g * (negativeMoments?.[i][j] ?? 0);
  let q = secondMoments[i][j];
  const rho = q * xScale * yScale;
  // A sample can't show a memory longer than itself.
  const phi = Math.min(pairPersistence(dependence, rho), 1 - 3 / length);
  const lasting = 1 / (1 - phi);
  let total = 0;
  for (let t = 0, d = 0; t + 1 < length; t++) {
    const u = x[t] * xScale;
    const v = y[t] * yScale;
    q = intercept + a * x[t] * y[t] + g * m[t] * n[t] + b * q;
    const next = q * xScales[t + 1] * yScales[t + 1] - rho;
    const part = u * v - (rho / 2) * (u * u + v * v) - d + (next - phi * d) * lasting;
    total += part * part;
    d = next;
  }
  return Math.sqrt(total / (length - 1) / length);
}

/** The standard errors of the long-run correlations; 0 on the diagonal. */
export function correlationErrors(standardised: Float64Array[], correlation: Matrix, dependence: Dependence): Matrix {
  const margins = standardised.map((z, i) => marginOf(z, i, dependence));
  const lower = margins.map((x, i) =>
    margins
      .slice(0, i)
      .map((y, j) =>
        isMoving(dependence) ? movingError(x, y, i, j, dependence) : constantError(x, y, correlation[i][j]),
      ),
  );
  return lower.map((row, i) => lower.map((other, j) => (i === j ? 0 : j < i ? row[j] : other[i])));
}

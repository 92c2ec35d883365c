import { cholesky, choleskySolve, forwardSolve, unitVector, type Matrix, type Vector } from './matrices';
import { filled, laggedDot, sum } from './vectors';

/** Least squares from cross products, in which the response comes last. */
export interface Regression {
  coefficients: Vector;
  /** The residual sum of squares with only the first `count` regressors; with all of them by default. */
  residualSquares(count?: number): number;
  /** The diagonal entry of (X'X)⁻¹. */
  unscaledVariance(index: number): number;
}

/** Null when the regressors are collinear or fit exactly. */
export function regress(products: Matrix): Regression | null {
  const whole = cholesky(products, 1e-12);
  if (!whole) return null;
  const size = products.length - 1;
  const factor = whole.slice(0, size);
  const squares = whole[size].map((entry) => entry * entry);
  return {
    coefficients: choleskySolve(factor, products[size].slice(0, size)),
    residualSquares: (count = size) => sum(squares, count),
    unscaledVariance: (index) => sum(forwardSolve(factor, unitVector(size, index)).map((entry) => entry * entry)),
  };
}

/**
 * The cross products for a regression of series_t on `others` and on its own lags 1…`lags`, over the times from
 * `from`. The product of two lags follows from that of the two before, so the cost grows only linearly with the lags.
 */
export function autoregressionProducts(
  series: Float64Array,
  lags: number,
  others: Float64Array[],
  from = lags,
): Matrix {
  const n = series.length;
  const lagged = filled(lags + 1, (lag) => series.subarray(from - lag, n - lag));
  const own: Matrix = [lagged.map((column) => laggedDot(lagged[0], column))];
  for (let i = 1; i <= lags; i++) {
    own.push(
      filled(lags + 1, (j) =>
        j < i ? own[j][i] : own[i - 1][j - 1] + series[from - i] * series[from - j] - series[n - i] * series[n - j],
      ),
    );
  }
  const order = filled(lags + 1, (i) => (i + 1) % (lags + 1));
  const rest = others.map((column) => column.subarray(from, n));
  const top = rest.map((a) => [...rest, ...order.map((lag) => lagged[lag])].map((b) => laggedDot(a, b)));
  return [
    ...top,
    ...order.map((lag, i) => [...top.map((row) => row[rest.length + i]), ...order.map((j) => own[lag][j])]),
  ];
}

export function ones(length: number): Float64Array {
  return new Float64Array(length).fill(1);
}

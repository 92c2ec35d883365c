import type { Objective } from '../numerics/climb';
import { crossProducts, type Matrix } from '../numerics/matrices';
import { buffers, sum } from '../numerics/vectors';
import { walkDcc } from './dcc-state';

export const LARGEST_DCC_SUM = 1 - 1e-5;

/**
 * Writes the lower triangle of Q⁻¹, and returns ln|Q|. It runs for every period of every evaluation, so unlike the
 * general routines it allocates nothing. `root` receives the inverse of the Cholesky factor, transposed.
 */
function invert(q: Matrix, factor: Float64Array[], root: Float64Array[], into: Float64Array[]): number {
  const size = q.length;
  let logDeterminant = 0;
  for (let i = 0; i < size; i++) {
    const row = factor[i];
    for (let j = 0; j <= i; j++) {
      const other = factor[j];
      let value = q[i][j];
      for (let k = 0; k < j; k++) value -= row[k] * other[k];
      row[j] = j < i ? value / other[j] : Math.sqrt(value);
    }
    logDeterminant += 2 * Math.log(row[i]);
    for (let j = 0; j <= i; j++) {
      const column = root[j];
      let value = j === i ? 1 : 0;
      for (let k = j; k < i; k++) value -= row[k] * column[k];
      column[i] = value / row[i];
    }
  }
  for (let i = 0; i < size; i++) {
    const first = root[i];
    for (let j = 0; j <= i; j++) {
      const second = root[j];
      let value = 0;
      for (let k = i; k < size; k++) value += first[k] * second[k];
      into[i][j] = value;
    }
  }
  return logDeterminant;
}

/**
 * Σ_t −(ln|R_t| + z' R_t⁻¹ z)/2 as a function of (a, b), with analytic scores. With v = z·√diag(Q) and w = Q⁻¹v, a
 * change dQ adds −[tr((Q⁻¹ − ww') dQ) + Σ_i (w_i v_i − 1) dQ_ii/Q_ii]/2.
 */
export function dccObjective(standardised: Float64Array[], target: Matrix, onEvaluation?: () => void): Objective {
  const size = standardised.length;
  const [factor, root, precision, byA, byB] = [0, 1, 2, 3, 4].map(() => buffers(size, size));
  const [v, w] = buffers(2, size);
  const scores = buffers(2, standardised[0].length);
  return {
    constraints: [
      { row: [-1, 0], limit: 0 },
      { row: [0, -1], limit: 0 },
      { row: [1, 1], limit: LARGEST_DCC_SUM },
    ],
    value([a, b]) {
      onEvaluation?.();
      for (const row of [...byA, ...byB]) row.fill(0);
      let total = 0;
      walkDcc(standardised, target, { a, b }, ({ q }, z, t) => {
        total += invert(q, factor, root, precision);
        for (let i = 0; i < size; i++) v[i] = z[i] * Math.sqrt(q[i][i]);
        for (let i = 0; i < size; i++) {
          w[i] = 0;
          for (let j = 0; j < size; j++) w[i] += (j <= i ? precision[i][j] : precision[j][i]) * v[j];
          total += w[i] * v[i] - Math.log(q[i][i]);
        }
        let [scoreA, scoreB] = [0, 0];
        for (let i = 0; i < size; i++) {
          for (let j = 0; j <= i; j++) {
            const common = precision[i][j] - w[i] * w[j];
            const weight = j < i ? common : (common + (w[i] * v[i] - 1) / q[i][i]) / 2;
            scoreA -= weight * byA[i][j];
            scoreB -= weight * byB[i][j];
            byA[i][j] = z[i] * z[j] - target[i][j] + b * byA[i][j];
            byB[i][j] = q[i][j] - target[i][j] + b * byB[i][j];
          }
        }
        scores[0][t] = scoreA;
        scores[1][t] = scoreB;
      });
      return Number.isFinite(total) ? -total / 2 : -Infinity;
    },
    gradient: () => scores.map((column) => sum(column)),
    information: () => crossProducts(scores),
  };
}

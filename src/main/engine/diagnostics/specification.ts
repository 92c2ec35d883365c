import { bridgeTail, LEVEL_BRIDGE } from '../numerics/bridge-laws';
import { ones, regress } from '../numerics/least-squares';
import { cholesky, crossProducts, inverse } from '../numerics/matrices';
import { twoSidedNormalTail } from '../numerics/special';
import { buffers, centred, squares, sum } from '../numerics/vectors';
import { chiSquare, type Statistic } from './test-result';

export type SignBias = Record<'joint' | 'sign' | 'negativeSize' | 'positiveSize', Statistic | null>;

/** Engle and Ng: z² on whether the last residual was negative, and on its size on each side. */
export function signBias(z: Float64Array, residuals: Float64Array): SignBias {
  const last = residuals.subarray(0, -1);
  const [fell, falls, rises] = buffers(3, last.length);
  for (let t = 0; t < last.length; t++) {
    fell[t] = Number(last[t] < 0);
    falls[t] = fell[t] * last[t];
    rises[t] = last[t] - falls[t];
  }
  const columns = [ones(last.length), fell, falls, rises];
  const regression = regress(crossProducts([...columns, squares(z.subarray(1))]));
  if (!regression) return { joint: null, sign: null, negativeSize: null, positiveSize: null };
  const noise = regression.residualSquares() / (last.length - columns.length);
  const tTest = (index: number): Statistic => {
    const statistic = regression.coefficients[index] / Math.sqrt(noise * regression.unscaledVariance(index));
    return { statistic, pValue: twoSidedNormalTail(statistic) };
  };
  return {
    joint: chiSquare((regression.residualSquares(1) - regression.residualSquares()) / noise, 3),
    sign: tTest(1),
    negativeSize: tTest(2),
    positiveSize: tTest(3),
  };
}

/** Nyblom's joint test of constant parameters: Σ_t S_t' V⁻¹ S_t / n, for the running sums S of the scores. */
export function nyblom(scores: Float64Array[]): Statistic | null {
  const sums = scores.map(centred);
  const precision = scores.length ? inverse(crossProducts(sums)) : null;
  if (!precision) return null;
  for (const column of sums) for (let t = 1; t < column.length; t++) column[t] += column[t - 1];
  const wander = crossProducts(sums);
  const statistic = sum(precision.flatMap((row, i) => row.map((entry, j) => entry * wander[i][j]))) / sums[0].length;
  return { statistic, pValue: bridgeTail(LEVEL_BRIDGE, scores.length, statistic), degreesOfFreedom: scores.length };
}

/** The columns that aren't, to working precision, combinations of earlier ones. */
export function independentColumns(columns: Float64Array[]): Float64Array[] {
  const products = crossProducts(columns);
  const kept: number[] = [];
  columns.forEach((_, index) => {
    const trial = [...kept, index];
    const block = trial.map((i) => trial.map((j) => products[i][j]));
    if (products[index][index] > 1e-16 && cholesky(block, 1e-9)) kept.push(index);
  });
  return kept.map((index) => columns[index]);
}

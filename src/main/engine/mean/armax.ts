import { regressorParameter } from '@shared/models/describe';
import { numbered } from '@shared/models/families';
import type { ModelSpec } from '@shared/models/spec';
import { vectorOf, type Vector } from '../numerics/matrices';
import { coefficientLimit } from '../numerics/polynomials';
import { addConstant, addLagged } from '../numerics/vectors';
import { linearScaling, unbounded, type Parameter } from '../parameter';
import type { StandardSample } from '../sample';
import type { MeanModel } from './mean';

/** Nearly cancelling AR and MA roots make ridges with several peaks, so the search also starts on each. */
const CANCELLING_ROOTS = [0.6, -0.6, 0.9, -0.9, 0.98, -0.98];

function lagParameters(name: string, order: number): Parameter[] {
  return numbered(name, order).map((name, i) => {
    const limit = coefficientLimit(order, i + 1);
    return { name, lower: -limit, upper: limit, margin: 1e-5 };
  });
}

/** series[t] += sign · Σ c_l series[t−l], in place. */
function feedBack(series: Float64Array, sign: number, coefficients: Vector): void {
  if (coefficients.length === 0) return;
  for (let t = 1; t < series.length; t++) {
    const lags = Math.min(t, coefficients.length);
    for (let l = 0; l < lags; l++) series[t] += sign * coefficients[l] * series[t - l - 1];
  }
}

/** r − mean = Σ ar_i (r(t−i) − mean) + Σ ma_j e(t−j) + Σ b_k x_k + e, with presample terms zero. */
export function armax(spec: ModelSpec, sample: StandardSample): MeanModel {
  const { returns, centre, scale, meanRegressors } = sample;
  const firstAr = spec.mean === 'constant' ? 1 : 0;
  const firstMa = firstAr + spec.ar;
  const firstRegressor = firstMa + spec.ma;
  const level = (x: Vector): number => (firstAr ? x[0] : 0);
  const ar = (x: Vector): Vector => x.slice(firstAr, firstMa);
  const ma = (x: Vector): Vector => x.slice(firstMa, firstRegressor);
  const parameters = [
    ...(firstAr ? [unbounded('mean', linearScaling(scale, centre))] : []),
    ...lagParameters('ar', spec.ar),
    ...lagParameters('ma', spec.ma),
    ...meanRegressors.map(({ size }, k) => unbounded(regressorParameter('mean', k), linearScaling(scale / size))),
  ];
  const addDeviations = (target: Float64Array, weight: number, lag: number, mean: number): void => {
    for (let t = lag; t < target.length; t++) target[t] += weight * (returns[t - lag] - mean);
  };
  return {
    parameters,
    starts: () =>
      [0, ...(spec.ar && spec.ma ? CANCELLING_ROOTS : [])].map((root) =>
        vectorOf(parameters.length, (i) => (root && i === firstAr ? root : root && i === firstMa ? -root : 0)),
      ),
    residuals(x, into) {
      const mean = level(x);
      for (let t = 0; t < into.length; t++) into[t] = returns[t] - mean;
      ar(x).forEach((coefficient, i) => addDeviations(into, -coefficient, i + 1, mean));
      meanRegressors.forEach(({ values }, k) => addLagged(into, -x[firstRegressor + k], values));
      feedBack(into, -1, ma(x));
    },
    residualSlopes(x, index, residuals, into) {
      into.fill(index < firstAr ? -1 : 0);
      if (index < firstAr) ar(x).forEach((coefficient, i) => into.fill(into[i] + coefficient, i + 1));
      else if (index < firstMa) addDeviations(into, -1, index - firstAr + 1, level(x));
      else if (index < firstRegressor) addLagged(into, -1, residuals, index - firstMa + 1);
      else addLagged(into, -1, meanRegressors[index - firstRegressor].values);
      feedBack(into, -1, ma(x));
    },
    returns(x, residuals) {
      const deviations = residuals.slice();
      ma(x).forEach((coefficient, j) => addLagged(deviations, coefficient, residuals, j + 1));
      meanRegressors.forEach(({ values }, k) => addLagged(deviations, x[firstRegressor + k], values));
      feedBack(deviations, 1, ar(x));
      const mean = level(x);
      if (mean) addConstant(deviations, mean);
      return deviations;
    },
    polynomials: (x) => ({ ar: ar(x), ma: ma(x).map((coefficient) => -coefficient) }),
  };
}

import { quickExp } from '../numerics/exponential';
import { dot, type Vector } from '../numerics/matrices';
import { roundedSign, roundedSize } from '../numerics/rounding';
import { buffers, laggedDot, sum } from '../numerics/vectors';
import type { Forcing, Linearisation, Recursion, RecursionInput } from './family';
import { logAmplification, logAmplificationSlopes } from './feedback';
import type { LagCoefficients, LagForm } from './lag-form';
import { addWithPresample } from './power-parameters';

type Series = Record<'logVariance' | 'inverseVolatility' | 'shock' | 'magnitude' | 'sign', Float64Array>;

/**
 * Returns Σ h. Each step waits for the last one's exponential, and little else matters: so the first lag stays in
 * registers, and its news is found as (arch·|e| + leverage·e)/σ, with a single product after the wait.
 */
function run(
  { omega, arch, leverage, garch }: LagCoefficients,
  input: RecursionInput,
  start: number,
  into: Series,
): number {
  const { residuals, observed, exogenous, absoluteMean, rounding } = input;
  const { logVariance, inverseVolatility, shock, magnitude, sign } = into;
  const arch1 = +arch[0];
  const leverage1 = +leverage[0];
  const garch1 = +(garch[0] ?? 0);
  const hasMoreLags = arch.length > 1 || garch.length > 1;
  let log = +start;
  let news = 0;
  let level = +omega;
  let total = 0;
  for (let t = 0; t < logVariance.length; t++) {
    let earlier = level + exogenous[t];
    if (hasMoreLags) {
      for (let i = 1; i < arch.length && i < t; i++)
        earlier += arch[i] * magnitude[t - i - 1] + leverage[i] * shock[t - i - 1];
      for (let j = 1; j < garch.length; j++) earlier += garch[j] * (t > j ? logVariance[t - j - 1] : start);
    }
    logVariance[t] = log = earlier + garch1 * log + news;
    const inverse = quickExp(-0.5 * log);
    const residual = residuals[t];
    let z = residual * inverse;
    if (t < observed) {
      news = (arch1 * Math.abs(residual) + leverage1 * residual) * inverse;
    } else {
      z = residual;
      residuals[t] = residual / inverse;
      news = arch1 * Math.abs(z) + leverage1 * z;
    }
    const size = roundedSize(z, rounding);
    if (size < rounding) news = arch1 * size + leverage1 * z;
    level = omega - arch1 * absoluteMean;
    total += log;
    inverseVolatility[t] = inverse;
    shock[t] = z;
    magnitude[t] = size - absoluteMean;
    sign[t] = roundedSign(z, rounding);
  }
  return total;
}

/** ∂h(t+l)/∂h_t = garch_l − (leverage_l z + arch_l |z|)/2 */
function findFeedback({ arch, leverage, garch }: LagCoefficients, { shock, sign }: Series, into: Float64Array[]): void {
  for (let l = 0; l < into.length; l++) {
    const weights = into[l];
    const memory = +(garch[l] ?? 0);
    const bySize = (arch[l] ?? 0) / 2;
    const byShock = (leverage[l] ?? 0) / 2;
    for (let t = 0; t < weights.length; t++) weights[t] = memory - shock[t] * (byShock + bySize * sign[t]);
  }
}

/** h = omega + Σ arch_i (|z(t−i)| − m) + Σ leverage_i z(t−i) + Σ garch_j h(t−j), with presample shock terms zero. */
export function logRecursion(n: number, form: LagForm): Recursion {
  const [logVariance, inverseVolatility, shock, magnitude, sign, scratch, logSlope] = buffers(7, n);
  const series = { logVariance, inverseVolatility, shock, magnitude, sign };
  const feedback = buffers(form.lags, n);
  logSlope.fill(1);

  function force(slopes: LagCoefficients, garch: Vector, start: number, forcing: Forcing): void {
    forcing.addConstant(slopes.omega, 0, n);
    slopes.arch.forEach((weight, i) => forcing.add(weight, magnitude, i + 1));
    slopes.leverage.forEach((weight, i) => forcing.add(weight, shock, i + 1));
    slopes.garch.forEach((weight, j) => {
      addWithPresample(forcing, weight, logVariance, j + 1, start);
      forcing.addConstant(garch[j] * (slopes.start ?? 0), 0, j + 1);
    });
  }

  function amplificationSlopes(
    x: Vector,
    { arch, leverage }: LagCoefficients,
  ): { byShock: Float64Array; byParameter: Vector } {
    const byFeedback = logAmplificationSlopes(feedback);
    const byShock = new Float64Array(n);
    arch.forEach((bySize, l) => {
      for (let t = 0; t < n; t++) byShock[t] -= (byFeedback[l][t] * (leverage[l] + bySize * sign[t])) / 2;
    });
    for (let t = 0; t < n; t++) scratch[t] = shock[t] * sign[t];
    const byArch = byFeedback.map((weights) => -laggedDot(weights, scratch) / 2);
    const byLeverage = byFeedback.map((weights) => -laggedDot(weights, shock) / 2);
    const byGarch = byFeedback.map((weights) => sum(weights));
    const byParameter = x.slice(0, form.size).map((_, index) => {
      const slopes = form.slopes(x, index);
      return dot(slopes.arch, byArch) + dot(slopes.leverage, byLeverage) + dot(slopes.garch, byGarch);
    });
    return { byShock, byParameter };
  }

  return (x, input) => {
    const coefficients = form.coefficients(x);
    const { arch, leverage, garch } = coefficients;
    const start = coefficients.start ?? Math.log(input.startVariance);
    const logVarianceSum = run(coefficients, input, start, series);
    findFeedback(coefficients, series, feedback);
    const linearisation: Linearisation = {
      feedback,
      logSlope,
      byParameter: (index, forcing) => force(form.slopes(x, index), garch, start, forcing),
      byResiduals(slopes, startVarianceSlope, forcing) {
        const startSlope = coefficients.start === null ? startVarianceSlope / input.startVariance : 0;
        garch.forEach((weight, j) => forcing.addConstant(weight * startSlope, 0, j + 1));
        arch.forEach((bySize, i) => {
          const byShock = leverage[i];
          for (let t = 0; t < n; t++) scratch[t] = slopes[t] * inverseVolatility[t] * (byShock + bySize * sign[t]);
          forcing.add(1, scratch, i + 1);
        });
      },
      byAbsoluteMean: (slope, forcing) => arch.forEach((weight, i) => forcing.addConstant(-weight * slope, i + 1, n)),
      amplificationSlopes: () => amplificationSlopes(x, coefficients),
    };
    return {
      inverseVolatility,
      logVarianceSum,
      logAmplification: logAmplification(feedback),
      linearise: () => linearisation,
    };
  };
}

import { quickExp } from '../numerics/exponential';
import { dot, type Vector } from '../numerics/matrices';
import { roundedSign, roundedSize } from '../numerics/rounding';
import { buffers, laggedDot, sum } from '../numerics/vectors';
import type { Forcing, Linearisation, Recursion, RecursionInput } from './family';
import { logAmplification, logAmplificationSlopes } from './feedback';
import { addWithPresample } from './power-parameters';

/** h = omega + Σ arch_i (|z(t−i)| − m) + Σ leverage_i z(t−i) + Σ garch_j h(t−j), with presample shock terms zero. */
export interface LogCoefficients {
  omega: number;
  arch: Vector;
  leverage: Vector;
  garch: Vector;
  /** The presample h; null for ln s². */
  start: number | null;
}

/** How a family's parameters give the coefficients. */
export interface LogForm {
  size: number;
  lags: number;
  coefficients(x: Vector): LogCoefficients;
  /** The derivatives of the coefficients by one parameter. */
  slopes(x: Vector, index: number): LogCoefficients;
}

export function logRecursion(n: number, form: LogForm): Recursion {
  const [logVariance, inverseVolatility, shock, magnitude, sign, scratch] = buffers(6, n);
  const logSlope = new Float64Array(n).fill(1);
  const feedback = buffers(form.lags, n);

  function run({ omega, arch, leverage, garch }: LogCoefficients, input: RecursionInput, start: number): void {
    const { residuals, observed, exogenous, absoluteMean, rounding } = input;
    const [arch1, leverage1, garch1] = [arch[0], leverage[0], garch[0] ?? 0];
    // The first lag stays in registers: each step waits for the last one's exponential, and little else matters.
    let lastLog = start;
    let lastNews = 0;
    for (let t = 0; t < n; t++) {
      let earlier = omega + exogenous[t] + garch1 * lastLog;
      for (let i = 1; i < arch.length && i < t; i++) {
        earlier += arch[i] * magnitude[t - i - 1] + leverage[i] * shock[t - i - 1];
      }
      for (let j = 1; j < garch.length; j++) earlier += garch[j] * (t > j ? logVariance[t - j - 1] : start);
      logVariance[t] = lastLog = earlier + lastNews;
      const inverse = quickExp(-0.5 * lastLog);
      if (t >= observed) residuals[t] /= inverse;
      const z = residuals[t] * inverse;
      const size = roundedSize(z, rounding) - absoluteMean;
      lastNews = arch1 * size + leverage1 * z;
      inverseVolatility[t] = inverse;
      shock[t] = z;
      magnitude[t] = size;
      sign[t] = roundedSign(z, rounding);
    }
  }

  /** ∂h(t+l)/∂h_t = garch_l − (leverage_l z + arch_l |z|)/2 */
  function findFeedback({ arch, leverage, garch }: LogCoefficients): void {
    feedback.forEach((weights, l) => {
      const [memory, bySize, byShock] = [garch[l] ?? 0, (arch[l] ?? 0) / 2, (leverage[l] ?? 0) / 2];
      for (let t = 0; t < n; t++) weights[t] = memory - shock[t] * (byShock + bySize * sign[t]);
    });
  }

  function force(slopes: LogCoefficients, garch: Vector, start: number, forcing: Forcing): void {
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
    { arch, leverage }: LogCoefficients,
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
    run(coefficients, input, start);
    findFeedback(coefficients);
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
      logVarianceSum: sum(logVariance),
      logAmplification: logAmplification(feedback),
      linearise: () => linearisation,
    };
  };
}

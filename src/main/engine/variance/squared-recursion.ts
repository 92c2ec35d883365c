import type { Vector } from '../numerics/matrices';
import { buffers, sum, sumOfLogs } from '../numerics/vectors';
import type { Linearisation, Recursion, RecursionInput } from './family';
import { addWithPresample } from './power-parameters';

export interface SquaredCoefficients {
  omega: number;
  arch: Vector;
  /** Empty in a symmetric model. */
  leverage: Vector;
  garch: Vector;
}

/** e² where e < 0, without a branch that the processor would mispredict. */
function fallSquare(residual: number): number {
  return (residual * (residual - Math.abs(residual))) / 2;
}

/** σ² = omega + Σ arch_i e²(t−i) + Σ leverage_i e²(t−i) [e(t−i) < 0] + Σ garch_j σ²(t−j) */
export function squaredRecursion(n: number, lags: number, unpack: (x: Vector) => SquaredCoefficients): Recursion {
  const [variance, inverseVolatility, square, fall, logSlope, scratch] = buffers(6, n);
  const feedback = buffers(lags, n);

  function run({ omega, arch, leverage, garch }: SquaredCoefficients, input: RecursionInput, startFall: number): void {
    const { residuals, observed, exogenous, startVariance } = input;
    for (let t = 0; t < n; t++) {
      let value = omega + exogenous[t];
      for (let i = 0; i < arch.length; i++) value += arch[i] * (t > i ? square[t - i - 1] : startVariance);
      for (let i = 0; i < leverage.length; i++) value += leverage[i] * (t > i ? fall[t - i - 1] : startFall);
      for (let j = 0; j < garch.length; j++) value += garch[j] * (t > j ? variance[t - j - 1] : startVariance);
      variance[t] = value;
      inverseVolatility[t] = 1 / Math.sqrt(value);
      if (t >= observed) residuals[t] *= Math.sqrt(value);
      square[t] = residuals[t] * residuals[t];
      fall[t] = fallSquare(residuals[t]);
    }
  }

  function linearise(
    { arch, leverage, garch }: SquaredCoefficients,
    { residuals, startVariance }: RecursionInput,
    startFall: number,
  ): Linearisation {
    garch.forEach((weight, j) => feedback[j].fill(weight));
    for (let t = 0; t < n; t++) logSlope[t] = inverseVolatility[t] * inverseVolatility[t];
    return {
      feedback,
      logSlope,
      byParameter(index, forcing) {
        const leverageLag = index - arch.length;
        const garchLag = leverageLag - leverage.length;
        if (index === 0) forcing.addConstant(1, 0, n);
        else if (leverageLag <= 0) addWithPresample(forcing, 1, square, index, startVariance);
        else if (garchLag <= 0) addWithPresample(forcing, 1, fall, leverageLag, startFall);
        else addWithPresample(forcing, 1, variance, garchLag, startVariance);
      },
      byResiduals(slopes, startSlope, forcing) {
        garch.forEach((weight, j) => forcing.addConstant(weight * startSlope, 0, j + 1));
        for (let t = 0; t < n; t++) scratch[t] = 2 * residuals[t] * slopes[t];
        arch.forEach((weight, i) => addWithPresample(forcing, weight, scratch, i + 1, startSlope));
        if (leverage.length === 0) return;
        for (let t = 0; t < n; t++) scratch[t] = (residuals[t] - Math.abs(residuals[t])) * slopes[t];
        const startFallSlope = sum(scratch) / n;
        leverage.forEach((weight, i) => addWithPresample(forcing, weight, scratch, i + 1, startFallSlope));
      },
    };
  }

  return (coordinates, input) => {
    const coefficients = unpack(coordinates);
    const { residuals, observed } = input;
    let startFall = observed ? 0 : input.startVariance / 2;
    if (coefficients.leverage.length)
      for (let t = 0; t < observed; t++) startFall += fallSquare(residuals[t]) / observed;
    run(coefficients, input, startFall);
    return {
      inverseVolatility,
      logVarianceSum: -2 * sumOfLogs(inverseVolatility),
      linearise: () => linearise(coefficients, input, startFall),
    };
  };
}

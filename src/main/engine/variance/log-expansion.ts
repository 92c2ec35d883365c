import { sum } from '../numerics/vectors';
import type { RecursionInput } from './family';
import {
  addBend,
  throughState,
  type Corner,
  type Expansion,
  type ExpansionInput,
  type StateBends,
} from './first-order';

/** About this many corners on each side of the mean are listed. */
const NEAR_CORNERS = 12;

/** One run of h(t+1) = omega + arch·(|z| − m) + leverage·z + garch·h, from a presample h of ln s². */
export interface LogRun extends Pick<RecursionInput, 'residuals' | 'startVariance' | 'rounding'> {
  arch: number;
  leverage: number;
  garch: number;
  logVariance: Float64Array;
  inverseVolatility: Float64Array;
  magnitude: Float64Array;
  sign: Float64Array;
  feedback: Float64Array;
}

/** What the mean adds, in a pass of its own. `bends.garch` holds λ(t+1). */
function meanTerms(
  run: LogRun,
  input: ExpansionInput,
  bends: StateBends,
  corners: Corner[],
): Record<'slope' | 'own' | 'arch' | 'leverage' | 'shape', number> {
  const { arch, leverage, residuals, inverseVolatility, sign, rounding } = run;
  const { standardised, byShock } = input;
  const { byShock: bend, byShockAndShape } = input.bends;
  const { garch: later, mean: cross, nextByMean } = bends;
  const hasShape = input.absoluteMean !== null;
  const near = (2.5 * NEAR_CORNERS) / residuals.length;
  // prettier-ignore
  let slope = 0, own = 0, byArch = 0, byLeverage = 0, byShape = 0;
  for (let t = 0; t < residuals.length; t++) {
    const q = inverseVolatility[t];
    const news = arch * sign[t] + leverage;
    const pull = byShock[t] + later[t] * news;
    cross[t] = 0.5 * q * (pull + bend[t] * standardised[t]);
    nextByMean[t] = -news * q;
    slope -= pull * q;
    own += bend[t] * q * q;
    byArch -= later[t] * q * sign[t];
    byLeverage -= later[t] * q;
    if (hasShape) byShape -= byShockAndShape[t] * q;
    if (Math.abs(residuals[t]) < near)
      corners.push({ residual: residuals[t], weight: later[t] * arch * q, width: rounding / q });
  }
  return { slope, own, arch: byArch, leverage: byLeverage, shape: byShape };
}

/** See first-order.ts. Here the state is h = ln σ², which moves z by −z/2 times as much. */
export function logExpansion(run: LogRun, input: ExpansionInput, bends: StateBends): Expansion {
  const { arch, leverage, garch, residuals, logVariance, magnitude, sign, feedback, startVariance } = run;
  const { standardised, byShock, absoluteMean } = input;
  const { byShock: bend, byShockAndShape } = input.bends;
  const { own, arch: crossArch, leverage: crossLeverage, garch: later, shape } = bends;
  // prettier-ignore
  let lambda = 0, total = 0, byArch = 0, byLeverage = 0, byGarch = 0;
  for (let t = residuals.length - 1; t >= 0; t--) {
    const z = standardised[t];
    const tilt = -0.5 * lambda * z;
    own[t] = 0.25 * z * (byShock[t] + lambda * (arch * sign[t] + leverage) + bend[t] * z);
    crossArch[t] = tilt * sign[t];
    crossLeverage[t] = tilt;
    if (absoluteMean !== null) shape[t] = -0.5 * z * byShockAndShape[t];
    later[t] = lambda;
    total += lambda;
    byArch += lambda * magnitude[t];
    byLeverage += lambda * z;
    byGarch += lambda * logVariance[t];
    lambda = feedback[t] * lambda - 0.5 * (1 + byShock[t] * z);
  }
  const [first, laterTotal] = [lambda, total];
  const corners: Corner[] = [];
  const mean = input.hasMean ? meanTerms(run, input, bends, corners) : null;
  const startLog = Math.log(startVariance);
  // d ln s²/d mean
  const startSlope = mean ? (-2 * sum(residuals)) / (residuals.length * startVariance) : 0;
  const nextByShape = -arch * (absoluteMean?.slope ?? 0);
  const start = [garch * startSlope, 1, 0, 0, startLog, 0];
  return {
    gradient: [
      (mean?.slope ?? 0) + first * start[0],
      total + first,
      byArch,
      byLeverage,
      byGarch + first * startLog,
      total * nextByShape,
    ],
    corners,
    hessian() {
      const path = {
        state: logVariance,
        feedback,
        archTerm: magnitude,
        leverageTerm: standardised,
        nextByShape,
        start,
      };
      const hessian = throughState(path, bends, input);
      if (absoluteMean) {
        addBend(hessian, 'arch', 'shape', -laterTotal * absoluteMean.slope);
        addBend(hessian, 'shape', 'shape', -laterTotal * arch * absoluteMean.bend);
      }
      if (!mean) return hessian;
      addBend(hessian, 'mean', 'mean', mean.own + first * garch * (2 / startVariance - startSlope * startSlope));
      addBend(hessian, 'mean', 'garch', first * startSlope);
      for (const name of ['arch', 'leverage', 'shape'] as const) addBend(hessian, 'mean', name, mean[name]);
      return hessian;
    },
  };
}

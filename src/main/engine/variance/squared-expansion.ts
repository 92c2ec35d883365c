import { addBend, throughState, type Expansion, type ExpansionInput, type StateBends } from './first-order';

/** One run of σ²(t+1) = omega + arch·e² + leverage·e² [e < 0] + garch·σ², with the means of both terms as presample. */
export interface SquaredRun {
  arch: number;
  leverage: number;
  garch: number;
  residuals: Float64Array;
  variance: Float64Array;
  inverseVolatility: Float64Array;
  square: Float64Array;
  /** Null in a symmetric model. */
  fall: Float64Array | null;
  feedback: Float64Array;
  startVariance: number;
  startFall: number;
}

/** What the mean adds, in a pass of its own. `bends.garch` holds λ(t+1), and `first` is λ at the start. */
function meanTerms(
  run: SquaredRun,
  input: ExpansionInput,
  bends: StateBends,
  first: number,
): Record<'slope' | 'start' | 'own' | 'arch' | 'leverage' | 'garch' | 'shape', number> {
  const { arch, leverage, garch, residuals, inverseVolatility } = run;
  const { standardised, byShock } = input;
  const { byShock: bend, byShockAndShape } = input.bends;
  const { garch: later, mean: cross, nextByMean } = bends;
  const n = residuals.length;
  const hasShape = input.absoluteMean !== null;
  // prettier-ignore
  let slope = 0, own = 0, byArch = 0, byLeverage = 0, byShape = 0, total = 0, falls = 0;
  for (let t = 0; t < n; t++) {
    const e = residuals[t];
    const q = inverseVolatility[t];
    // Each residual also has a share of 1/n in the presample means.
    const weight = later[t] + first / n;
    const fallSlope = e - Math.abs(e);
    cross[t] = 0.5 * q * q * q * (byShock[t] + bend[t] * standardised[t]);
    nextByMean[t] = -2 * arch * e - leverage * fallSlope;
    slope += weight * nextByMean[t] - byShock[t] * q;
    own += bend[t] * q * q + 2 * weight * (arch + leverage * Number(e < 0));
    byArch -= 2 * weight * e;
    byLeverage -= weight * fallSlope;
    if (hasShape) byShape -= byShockAndShape[t] * q;
    total += e;
    falls += fallSlope;
  }
  const byGarch = (-2 * first * total) / n;
  return {
    slope: slope + garch * byGarch,
    start: -(2 * (arch + garch) * total + leverage * falls) / n,
    own: own + 2 * garch * first,
    arch: byArch,
    leverage: byLeverage,
    garch: byGarch,
    shape: byShape,
  };
}

/** See first-order.ts. Here the state is σ², and ln σ² moves by q² = 1/σ² times as much. */
export function squaredExpansion(run: SquaredRun, input: ExpansionInput, bends: StateBends): Expansion {
  const { garch, variance, inverseVolatility, square, fall, feedback, startVariance, startFall } = run;
  const { standardised, byShock } = input;
  const { byShock: bend, byShockAndShape } = input.bends;
  const { own, garch: later, shape } = bends;
  const hasShape = input.absoluteMean !== null;
  // prettier-ignore
  let lambda = 0, byOmega = 0, byArch = 0, byLeverage = 0, byGarch = 0;
  for (let t = variance.length - 1; t >= 0; t--) {
    const z = standardised[t];
    const precision = inverseVolatility[t] * inverseVolatility[t];
    const pull = byShock[t] * z;
    own[t] = (0.5 + 0.75 * pull + 0.25 * bend[t] * z * z) * precision * precision;
    if (hasShape) shape[t] = -0.5 * z * byShockAndShape[t] * precision;
    later[t] = lambda;
    feedback[t] = garch;
    byArch += lambda * square[t];
    byGarch += lambda * variance[t];
    if (fall !== null) byLeverage += lambda * fall[t];
    lambda = garch * lambda - 0.5 * (1 + pull) * precision;
    byOmega += lambda;
  }
  const first = lambda;
  const mean = input.hasMean ? meanTerms(run, input, bends, first) : null;
  const start = [mean?.start ?? 0, 1, startVariance, startFall, startVariance, 0];
  return {
    gradient: [
      mean?.slope ?? 0,
      byOmega,
      byArch + first * startVariance,
      byLeverage + first * startFall,
      byGarch + first * startVariance,
      0,
    ],
    corners: [],
    hessian() {
      const path = { state: variance, feedback, archTerm: square, leverageTerm: fall, nextByShape: 0, start };
      const hessian = throughState(path, bends, input);
      if (!mean) return hessian;
      addBend(hessian, 'mean', 'mean', mean.own);
      for (const name of ['arch', 'leverage', 'garch', 'shape'] as const) addBend(hessian, 'mean', name, mean[name]);
      return hessian;
    },
  };
}

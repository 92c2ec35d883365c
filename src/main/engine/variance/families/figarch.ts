import type { Vector } from '../../numerics/matrices';
import { sum } from '../../numerics/vectors';
import { exp, ONE, sumOf, termOf, type Term } from '../../symbolic/term';
import type { VarianceFamily } from '../family';
import { fractionalParts } from '../long-memory';
import { omegaParameter, squareScaling, weightParameters } from '../power/model';
import { linearProperties } from '../power/properties';
import { garch as garchFamily } from './garch';

/** Truncation is part of the model: fewer lags give a lower memory. */
const LAGS = 1000;
const EXPLICIT_LAGS = 3;
const BANDS = [1, 2, 3, 4, 5, 6, 8, 12, 20, 50, 200, LAGS];

/** c_1 = arch1, and c_k = δ_k − phi δ_(k−1), where δ_1 = d and δ_k = δ_(k−1) (k − 1 − d)/k. */
function shockWeights(arch: Term, garch: Term, d: Term, count: number): Term[] {
  const phi = arch.plus(garch).minus(d);
  const weights = [arch];
  for (let k = 2, delta = d; k <= count; k++) {
    const next = delta.times(termOf(k - 1).minus(d)).over(k);
    weights.push(next.minus(delta.times(phi)));
    delta = next;
  }
  return weights;
}

/** λ_k, the whole weight of e²(t−k) in σ². */
function totalWeights([, arch, d, garch]: Vector): Vector {
  const [phi, weights] = [arch + garch - d, [arch]];
  for (let k = 2, delta = d; k <= LAGS; k++) {
    const next = delta * ((k - 1 - d) / k);
    weights.push(garch * weights[k - 2] - phi * delta + next);
    delta = next;
  }
  return weights;
}

/** The most negative weight in each of a few bands of lags, which can bind together. Each is put on the scale of the first. */
function negativeWeights(x: Vector): Vector {
  const scaled = totalWeights(x).map((weight, k) => -weight * (k + 1));
  return BANDS.slice(1).map((end, band) => Math.max(...scaled.slice(BANDS[band], end)));
}

/** σ² = omega + garch1 σ²(t−1) + Σ_1^1000 c_k e²(t−k), with s² for every presample e² and σ². */
export const figarch: VarianceFamily = (spec, scale) => ({
  parameters: [
    omegaParameter(squareScaling(scale)()),
    ...weightParameters('arch', 1),
    { name: 'memory', lower: 0, upper: 1 },
    ...weightParameters('garch', 1),
  ],
  constraints: [],
  curvedLimit: { name: 'The least weight of a past squared return', excesses: negativeWeights },
  regressorScaling: squareScaling(scale),
  equation([omega, arch, d, garch], { square, state }, { remember, startVariance }) {
    const [near, far] = [remember(() => square, startVariance), remember(() => square, startVariance)];
    const explicit = shockWeights(arch, garch, d, EXPLICIT_LAGS).map((weight, k) => near(k + 1).times(weight));
    const [entering, leaving] = [near(EXPLICIT_LAGS), far(LAGS)];
    const parts = fractionalParts(d, 1, 50 * LAGS).map(({ decay, weight }) => {
      const fade = (lags: number): Term => exp(decay.times(-lags));
      const presample = startVariance.times(ONE.minus(fade(LAGS - EXPLICIT_LAGS)).over(ONE.minus(fade(1))));
      const window: Term = remember(
        () => window.times(fade(1)).plus(entering.minus(leaving.times(fade(LAGS - EXPLICIT_LAGS)))),
        presample,
      )();
      return window.times(weight.times(fade(EXPLICIT_LAGS)).times(fade(1).minus(arch.plus(garch).minus(d))));
    });
    const own = remember(() => state, startVariance)().times(garch);
    return { intercept: omega, carried: sumOf([...parts, ...explicit]).plus(own), least: omega };
  },
  start({ reaction, memory, variance }) {
    const d = Math.max(0.05, 0.55 * memory);
    return [0.04 * variance, reaction, d, Math.max(0, d + 0.15 - reaction)];
  },
  // Other peaks have little memory, and a garch1 near 1 or near 0.
  furtherStarts: [
    [0.002, 0.2, 0.2, 0.97],
    [0.2, 0.2, 0.2, 0.05],
  ],
  doubtfulStarts: [
    [0.01, 0.05, 0.95, 0.9],
    [0.001, 0.02, 0.02, 0.99],
    [0.02, 0.02, 0.4, 0.8],
  ],
  properties(x, shocks, exogenous) {
    const [omega, arch, d, garch] = x;
    if (d === 0) return garchFamily(spec, scale, 1).properties([omega, arch, garch], shocks, exogenous);
    return linearProperties(1, (omega + exogenous) / (1 - garch) / (1 - sum(totalWeights(x))), () => NaN);
  },
  derived: ([, arch, d, garch]) => ({ phi: arch + garch - d }),
  contains: { family: 'garch' },
});

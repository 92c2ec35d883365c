import { Refusal } from '@shared/errors';
import type { Process } from '@shared/models/process';
import type { Dependence } from '@shared/results/forecast';
import { formatNumber } from '@shared/views/text/format';
import { SHOCK_DISTRIBUTIONS } from '../distributions';
import type { Shocks } from '../distributions/distribution';
import { fromNormalScore } from '../distributions/normal-scores';
import { cholesky, type Matrix } from '../numerics/matrices';
import { normalQuantile } from '../numerics/special';
import type { Uniform } from '../random/source';
import { drawGamma, drawNormal } from '../random/variates';
import { DccState, isMoving } from './dcc-state';
import { fallsRatio, mix } from './matrix';

/** Of asinh z. */
const TABLE = { range: 8, steps: 64 };
const LEAST_PROBABILITY = 1e-15;

export const studentShocks = (shape: number): Shocks => SHOCK_DISTRIBUTIONS.t.at([1 / shape]);

/** Φ⁻¹(F(z)) for a symmetric F, interpolated in a table. */
function toNormalScore(shocks: Shocks): (z: number) => number {
  const last = TABLE.range * TABLE.steps;
  const table = new Float64Array(last + 1).map(
    (_, k) => -normalQuantile(Math.max(LEAST_PROBABILITY, shocks.cdf(-Math.sinh(k / TABLE.steps)))),
  );
  return (z) => {
    const place = Math.asinh(Math.abs(z)) * TABLE.steps;
    const k = Math.min(last - 1, Math.floor(place));
    return Math.sign(z) * (table[k] + (place - k) * (table[k + 1] - table[k]));
  };
}

/** Writes one period's shocks. `correlate` multiplies by the correlation's Cholesky factor. */
export type JointSampler = (
  uniform: Uniform,
  correlation: { correlate(x: Float64Array): void },
  into: Float64Array,
) => void;

/**
 * Multivariate normal, or with a shape multivariate t, whose common scale makes joint crashes. An asset with a margin of
 * its own is then mapped onto it, so that the joint distribution serves as a copula.
 */
export function jointSampler(margins: (Shocks | null)[], shape?: number): JointSampler {
  const maps = margins.map((shocks) => shocks && fromNormalScore(shocks));
  const scoreOf = shape && maps.some(Boolean) ? toNormalScore(studentShocks(shape)) : null;
  return (uniform, correlation, into) => {
    const scale = shape ? Math.sqrt((shape - 2) / (2 * drawGamma(uniform, shape / 2))) : 1;
    for (let i = 0; i < into.length; i++) into[i] = scale * drawNormal(uniform);
    correlation.correlate(into);
    for (let i = 0; i < into.length; i++) {
      const map = maps[i];
      if (map) into[i] = map(scoreOf ? scoreOf(into[i]) : into[i]);
    }
  };
}

/** A stated process's. Its N is that of any elliptical shocks with this correlation. */
function statedDependence({ dcc }: Process, correlation: Matrix): Dependence {
  const { a = 0, b = 0, g = 0 } = dcc ?? {};
  if (!g) return { secondMoments: correlation, a, b };
  const negativeMoments = correlation.map((row) =>
    row.map((rho) => (rho * Math.acos(-rho) + Math.sqrt(1 - rho * rho)) / (2 * Math.PI)),
  );
  const kappa = fallsRatio(correlation, negativeMoments);
  if (a + b + kappa * g < 1) return { secondMoments: correlation, negativeMoments, a, b, g };
  throw new Refusal(
    `At this correlation, DCC must have a + b + ${formatNumber(kappa)} g below 1. Lower one of them.`,
    'dcc',
  );
}

/**
 * For each path of a stated process, what draws its correlated shocks a period at a time. `independent` draws them
 * uncorrelated, each of its own distribution.
 */
export function correlatedSampler(
  process: Process,
  { correlation, factor }: Record<'correlation' | 'factor', Matrix>,
  assets: { shocks: Shocks }[],
  independent: (uniform: Uniform, into: Float64Array) => void,
): () => (uniform: Uniform, into: Float64Array) => void {
  const dependence = statedDependence(process, correlation);
  const shape = process.dcc?.shape;
  if (shape && process.shocks === 'elliptical')
    throw new Refusal("DCC's shape makes the shocks jointly Student's t. Leave it out, or use cholesky.", 'shocks');
  if (shape && assets.length < 2)
    throw new Refusal("DCC's shape joins several assets. Add one, or give this one t shocks.", 'dcc');
  const own = assets.map(({ shocks }, i) => (process.assets[i].model.distribution === 'normal' ? null : shocks));
  const joint = shape ? jointSampler(own, shape) : null;
  return () => {
    const state = isMoving(dependence) ? new DccState(dependence) : null;
    const mixer = { correlate: (x: Float64Array) => mix((state && cholesky(state.correlation())) ?? factor, x) };
    return (uniform, into) => {
      if (joint) {
        joint(uniform, mixer, into);
      } else {
        independent(uniform, into);
        mixer.correlate(into);
      }
      state?.advance(into);
    };
  };
}

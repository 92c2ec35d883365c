import type { Shocks } from '../distributions/distribution';
import { normalCdf } from '../numerics/special';
import type { Uniform } from '../random/source';
import { drawNormal } from '../random/variates';
import type { CorrelationPaths } from './correlation-paths';
import type { Portfolio } from './portfolio';

/** Writes one period's shocks, with the correlation in focus. */
export type ShockSource = (correlation: CorrelationPaths, into: Float64Array) => void;

/** Normal scores beyond this have a probability of 2e-9. */
const SCORE_RANGE = 6;
const STEPS_PER_SCORE = 32;

/** F⁻¹(Φ(x)), interpolated in a table, as the quantile functions are slow. */
function fromNormalScore(shocks: Shocks): (score: number) => number {
  const last = 2 * SCORE_RANGE * STEPS_PER_SCORE;
  const table = new Float64Array(last + 1).map((_, k) => shocks.quantile(normalCdf(k / STEPS_PER_SCORE - SCORE_RANGE)));
  return (score) => {
    const place = (score + SCORE_RANGE) * STEPS_PER_SCORE;
    const k = Math.min(last - 1, Math.max(0, Math.floor(place)));
    return table[k] + (place - k) * (table[k + 1] - table[k]);
  };
}

/** Each asset keeps its fitted distribution, and several are joined by a Gaussian copula. */
export function fittedShocks({ assets, hasKnownShocks }: Portfolio, uniform: Uniform): ShockSource {
  if (assets.length === 1) return (_, into) => void (into[0] = assets[0].shocks.draw(uniform));
  const margins = hasKnownShocks ? [] : assets.map(({ shocks }) => fromNormalScore(shocks));
  return (correlation, into) => {
    for (let i = 0; i < into.length; i++) into[i] = drawNormal(uniform);
    correlation.correlate(into);
    for (let i = 0; i < margins.length; i++) into[i] = margins[i](into[i]);
  };
}

/** The shocks of a past day, all assets together, with the present correlation in place of that day's. */
export function pastShocks({ innovations }: Portfolio, uniform: Uniform): ShockSource {
  return (correlation, into) => {
    const day = Math.floor(uniform() * innovations[0].length);
    for (let i = 0; i < into.length; i++) into[i] = innovations[i][day];
    correlation.correlate(into);
  };
}

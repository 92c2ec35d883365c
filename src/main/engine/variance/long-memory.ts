// A fractional filter as a sum of a few dozen geometric ones, so that it runs in time proportional to the sample.
// Past the first lags, coefficient k of (1 − L)^d is −sin(πd)/π ∫ (eˢ − 1)^d e^(−ks) ds, and the trapezoidal rule in ln s
// finds that to about seven digits.
import type { Vector } from '../numerics/matrices';
import { filled } from '../numerics/vectors';
import { numerical } from '../symbolic/numerical';
import { exp, sumOf, termOf, type Term } from '../symbolic/term';
import type { Past } from './family';

const STEP = 0.5;
/** Of the quickest rate, s = e². */
const LAST_NODE = 4;

/** weight · exp(−decay · k) */
export interface Geometric {
  decay: Term;
  weight: Term;
}

/**
 * The parts of −(1 − L)^d from its third lag on, for a `sign` of 1; or of (1 − L)^(−d) from its second, for −1. They hold to
 * about lag `reach`. All slower rates are lumped in the first part, which has their mass and their mean rate.
 */
export function fractionalParts(memory: Term, sign: 1 | -1, reach: number): Geometric[] {
  const first = -Math.ceil(Math.log(reach) / STEP);
  const decays = filled(LAST_NODE - first + 1, (j) => Math.exp(STEP * (first + j)));
  function constants([d]: Vector): Vector {
    const factor = (STEP * Math.sin(Math.PI * d)) / Math.PI;
    const slower = (power: number): number => decays[0] ** power / Math.expm1(STEP * power);
    const mass = slower(1 + sign * d);
    return [slower(2 + sign * d) / mass, factor * mass, ...decays.map((s) => factor * s * Math.expm1(s) ** (sign * d))];
  }
  const [slowest, ...weights] = numerical(constants, [memory], decays.length + 2);
  return weights.map((weight, j) => ({ weight, decay: j ? termOf(decays[j - 1]) : slowest }));
}

/** Weights are good to 1e-5 of their size for a hundredth of this many lags, and to a few percent for all of them. */
const WHOLE_SAMPLE = 1e6;

/** (1 − L)^(−memory) of a series that was 0 before the sample. */
export function fractionallyIntegrated(news: Term, memory: Term, { remember }: Past): Term {
  const latest = remember(() => news.times(memory), 0)();
  const earlier = remember(() => news, 0)();
  const parts = fractionalParts(memory, -1, WHOLE_SAMPLE).map(({ decay, weight }) => {
    const rate = exp(decay.times(-1));
    const part: Term = remember(() => part.times(rate).plus(earlier.times(weight.times(rate.squared()))), 0)();
    return part;
  });
  return sumOf(parts).plus(latest).plus(news);
}

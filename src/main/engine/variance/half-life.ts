import { vectorOf, type Vector } from '../numerics/matrices';
import { autoregression, dominantRoot } from '../numerics/polynomials';

/** The response is followed for this many half-lives of the largest root. */
const SPAN = 12;
/** By this lag only that root is left, and the rest follows from it. */
const LONGEST = 20_000;

/**
 * The periods from a shock's first effect until its effect is for good below half of its greatest. `impulses` are what
 * each kind of shock adds to the state at each lag, and `feedback` how the state passes that on. Between whole periods
 * the response falls geometrically, so at first order this is ln ½ / ln persistence.
 */
export function halfLifeOf(impulses: Vector[], feedback: Vector): number {
  const byRoot = Math.log(0.5) / Math.log(dominantRoot(feedback));
  const lags = Math.max(feedback.length, ...impulses.map(({ length }) => length));
  if (lags < 2 || !impulses.flat().some(Boolean)) return byRoot;
  const length = Math.min(LONGEST, Math.ceil(SPAN * byRoot) + 2 * lags);
  const responses = impulses.map((impulse) =>
    autoregression(
      vectorOf(length, (l) => impulse[l] ?? 0),
      feedback,
    ),
  );
  return halvingTime(
    vectorOf(length, (l) => Math.sqrt(responses.reduce((total, response) => total + response[l] ** 2, 0))),
  );
}

/** The same from the response's sizes. Past their end, they fall at their last rate. */
export function halvingTime(sizes: Vector): number {
  const half = sizes.reduce((greatest, size) => Math.max(greatest, size)) / 2;
  const last = Math.min(
    sizes.length - 2,
    sizes.findLastIndex((size) => size >= half),
  );
  return last + Math.log(sizes[last] / half) / Math.log(sizes[last] / sizes[last + 1]);
}

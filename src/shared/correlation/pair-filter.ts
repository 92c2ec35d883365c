// The correlation of one pair through time, which depends on that pair's shocks alone. Reports draw it too.
import type { CorrelationRun } from '../records';
import type { CorrelationPath, DccWeights } from '../results/correlation';

type Numbers = ArrayLike<number>;

/** M's entries for x², xy and y². */
export type PairMoments = [number, number, number];

/** About half a year of days. */
const ROLLING_WINDOW = 120;

/** min(z, 0), without a branch that would be mispredicted half the time. */
export const fall = (z: number): number => (z - Math.abs(z)) / 2;

/** The rate at which a move in a correlation near ρ persists. It raises E nn' by the chance of a joint fall. */
export function pairPersistence({ a, b, g = 0 }: DccWeights, rho: number): number {
  return a + b + (g * Math.acos(-rho)) / (2 * Math.PI);
}

function meanOfFalls(x: Numbers, y: Numbers): number {
  let total = 0;
  for (let t = 0; t < x.length; t++) total += fall(x[t]) * fall(y[t]);
  return total / x.length;
}

export function pairCorrelations(x: Numbers, y: Numbers, moments: PairMoments, { a, b, g = 0 }: DccWeights): number[] {
  const entry = (first: Numbers, second: Numbers, target: number): Float64Array => {
    const intercept = (1 - a - b) * target - (g && g * meanOfFalls(first, second));
    const q = new Float64Array(x.length).fill(target);
    for (let t = 1; t < q.length; t++)
      q[t] = intercept + a * first[t - 1] * second[t - 1] + g * fall(first[t - 1]) * fall(second[t - 1]) + b * q[t - 1];
    return q;
  };
  const [xx, yy] = [entry(x, x, moments[0]), entry(y, y, moments[2])];
  return Array.from(entry(x, y, moments[1]), (xy, t) => xy / Math.sqrt(xx[t] * yy[t]));
}

function rollingCorrelation(x: number[], y: number[], window: number): number[] {
  const running = (term: (t: number) => number): ((from: number) => number) => {
    const totals = [0];
    x.forEach((_, t) => totals.push(totals[t] + term(t)));
    return (from) => totals[from + window] - totals[from];
  };
  const [xx, xy, yy] = [running((t) => x[t] ** 2), running((t) => x[t] * y[t]), running((t) => y[t] ** 2)];
  return Array.from({ length: x.length - window + 1 }, (_, t) =>
    xx(t) * yy(t) > 0 ? xy(t) / Math.sqrt(xx(t) * yy(t)) : 0,
  );
}

export interface FittedPair {
  residuals: number[][];
  secondMoments: number[][];
  dcc: DccWeights | null;
}

export function correlationPath({
  residuals: [x, y],
  secondMoments: m,
  dcc,
}: FittedPair): Omit<CorrelationPath, 'names'> {
  const fitted = pairCorrelations(x, y, [m[0][0], m[0][1], m[1][1]], dcc ?? { a: 0, b: 0 });
  const window = Math.min(ROLLING_WINDOW, fitted.length >> 1);
  return { fitted, rolling: rollingCorrelation(x, y, window), window };
}

/** Two of a run's assets, counted from 0. */
export function fittedPair({ result, details }: CorrelationRun, pair: number[]): FittedPair {
  const { dcc, secondMoments } = result;
  return {
    residuals: pair.map((i) => details.assets[i].standardisedResiduals),
    secondMoments: pair.map((i) => pair.map((j) => secondMoments[i][j])),
    dcc: dcc && { a: dcc.a, b: dcc.b, g: dcc.g },
  };
}

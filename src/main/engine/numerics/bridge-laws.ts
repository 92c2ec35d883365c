// The laws of ∫B², for a Brownian bridge B, which are the limits of the KPSS and Nyblom statistics.
import { filled, sum } from './vectors';

/** Σ_j w_j χ²: the largest weights, and the total of all of them. */
export interface BridgeLaw {
  weights: number[];
  total: number;
}

const TERMS = 40;

/** w_j = 1/(πj)² */
export const LEVEL_BRIDGE: BridgeLaw = { weights: filled(TERMS, (j) => (Math.PI * (j + 1)) ** -2), total: 1 / 6 };

/** The jth positive solution of tan x = x. */
function tangentRoot(j: number): number {
  let root = Math.PI * (j + 0.5);
  for (let round = 0; round < 12; round++) root = Math.PI * j + Math.atan(root);
  return root;
}

/** After detrending, the weights are 1/(2x)² for x = πj and for the solutions of tan x = x. */
export const TREND_BRIDGE: BridgeLaw = {
  weights: filled(TERMS, (j) => (2 * (j % 2 ? tangentRoot((j + 1) / 2) : Math.PI * (j / 2 + 1))) ** -2),
  total: 1 / 15,
};

/** P(the sum of `copies` independent draws > x), by Imhof's inversion, to about 1e-6. */
export function bridgeTail({ weights, total }: BridgeLaw, copies: number, x: number): number {
  const farTail = copies * total + weights[0] * (50 + 12 * Math.sqrt(copies));
  if (x >= farTail) return 0;
  const threshold = x - copies * (total - sum(weights));
  // The midpoint rule's error is the mass beyond 4π/step.
  const step = (4 * Math.PI) / farTail;
  let integral = 0;
  for (let u = step / 2; ; u += step) {
    let [angle, logSize] = [0, 0];
    for (const weight of weights) {
      angle += Math.atan(weight * u);
      logSize += Math.log1p((weight * u) ** 2);
    }
    const size = Math.exp((-copies * logSize) / 4) / u;
    integral += step * size * Math.sin((copies * angle - threshold * u) / 2);
    if (size * step < 1e-12) break;
  }
  return Math.min(1, Math.max(0, 0.5 + integral / Math.PI));
}

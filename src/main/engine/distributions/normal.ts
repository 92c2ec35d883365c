import { normalCdf, normalQuantile } from '../numerics/special';
import { laggedDot } from '../numerics/vectors';
import { drawNormal } from '../random/variates';
import type { Distribution, Shocks } from './distribution';

const LOG_HEIGHT = -Math.log(2 * Math.PI) / 2;

/** E exp(cz) over z > 0. */
const halfMoment = (c: number): number => Math.exp((c * c) / 2) * normalCdf(c);

const shocks: Shocks = {
  logDensity(z, { byShock, bends }) {
    for (let t = 0; t < z.length; t++) byShock[t] = -z[t];
    if (bends && bends.byShock[0] !== -1) bends.byShock.fill(-1);
    return z.length * LOG_HEIGHT - laggedDot(z, z) / 2;
  },
  density: (z) => Math.exp(LOG_HEIGHT - (z * z) / 2),
  cdf: normalCdf,
  quantile: normalQuantile,
  draw: drawNormal,
  absoluteMean: () => ({ value: Math.sqrt(2 / Math.PI), gradient: [] }),
  absoluteMeanBend: () => 0,
  exponentialMoment: (a, b) => halfMoment(a + b) + halfMoment(a - b),
  mode: 0,
  cornerPower: 2,
  momentLimit: Infinity,
  exponentialLimit: Infinity,
};

export const normal: Distribution = { parameters: [], starts: [[]], smooth: true, at: () => shocks };

import { normalCdf, normalQuantile } from '../numerics/special';
import { laggedDot } from '../numerics/vectors';
import { drawNormal } from '../random/variates';
import type { CompiledDensity, DensityAt, Distribution, Shocks } from './distribution';

const LOG_HEIGHT = -Math.log(2 * Math.PI) / 2;
const ABSOLUTE_MEAN = Math.sqrt(2 / Math.PI);

/** E exp(cz) over z > 0. */
const halfMoment = (c: number): number => Math.exp((c * c) / 2) * normalCdf(c);

const shocks: Shocks = {
  logDensity(z, { byShock }) {
    for (let t = 0; t < z.length; t++) byShock[t] = -z[t];
    return z.length * LOG_HEIGHT - laggedDot(z, z) / 2;
  },
  density: (z) => Math.exp(LOG_HEIGHT - (z * z) / 2),
  cdf: normalCdf,
  quantile: normalQuantile,
  draw: drawNormal,
  absoluteMean: () => ({ value: ABSOLUTE_MEAN, gradient: [] }),
  exponentialMoment: (a, b) => halfMoment(a + b) + halfMoment(a - b),
  mode: 0,
  cornerPower: 2,
  momentLimit: Infinity,
  exponentialLimit: Infinity,
};

const density: DensityAt = {
  absoluteMean: ABSOLUTE_MEAN,
  absoluteMeanSlope: 0,
  run: (_, { length }, squareSum) => ({ value: length * LOG_HEIGHT - squareSum / 2 }),
};

const compiled: CompiledDensity = {
  prepare({ kernels }, { slope, bend }) {
    kernels.fill(slope, -1);
    kernels.fill(bend, -2);
  },
  at: () => density,
};

export const normal: Distribution = { parameters: [], starts: [[]], smooth: true, at: () => shocks, compiled };

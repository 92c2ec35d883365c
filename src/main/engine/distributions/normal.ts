import { normalCdf, normalQuantile } from '../numerics/special';
import { drawNormal } from '../random/variates';
import { densityOf, type Distribution, type LogDensity, type Shocks } from './distribution';

const LOG_HEIGHT = -Math.log(2 * Math.PI) / 2;
const ABSOLUTE_MEAN = Math.sqrt(2 / Math.PI);

/** E exp(cz) over z > 0. */
const halfMoment = (c: number): number => Math.exp((c * c) / 2) * normalCdf(c);

const logDensity: LogDensity = (z) => z.squared().times(-0.5).plus(LOG_HEIGHT);

const shocks: Shocks = {
  ...densityOf(logDensity, []),
  cdf: normalCdf,
  quantile: normalQuantile,
  draw: drawNormal,
  absoluteMean: () => ABSOLUTE_MEAN,
  exponentialMoment: (a, b) => halfMoment(a + b) + halfMoment(a - b),
  mode: 0,
  cornerPower: 2,
  momentLimit: Infinity,
  exponentialLimit: Infinity,
};

export const normal: Distribution = { parameters: [], starts: [[]], smooth: true, logDensity, at: () => shocks };

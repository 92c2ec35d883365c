import { gedMoments } from '../distributions/ged-moments';
import type { Matrix, Vector } from '../numerics/matrices';

/**
 * With F = w (1 + Σ shockMa_k w^k)/(1 − Σ garch_j w^j), both estimators take Y − signWeight·F·S as noise whose
 * spectrum is u = floor + gain·|F|² + tilt·Re F.
 */
export interface Spectrum {
  floor: number;
  gain: number;
  tilt: number;
  signWeight: number;
  garch: Vector;
  shockMa: Vector;
  /** Under long memory, F has the further factor (1 − w)^(−memory). */
  memory?: number;
}

/** `news` is the leverage in the signed form, and its square in the classical one, which sees no more of it. */
export interface NewsParameters {
  news: number;
  magnitude: number;
  shape: number;
}

/** The spectrum's four weights, and for each of `news`, `magnitude` and `shape` their derivatives by it. */
export function spectrumWeights(
  { news, magnitude, shape }: NewsParameters,
  signed: boolean,
): { weights: Vector; slopes: Matrix } {
  const { values, slopes } = gedMoments(shape);
  const { absoluteMean: m, logVariance, logCovariance } = values;
  const sizeVariance = 1 - m * m;
  // Once the signs are accounted for, leverage adds only as much noise as magnitude does.
  const sized = magnitude * magnitude + (signed ? news * news : 0);
  return {
    weights: [
      logVariance,
      sized * sizeVariance + (signed ? 0 : news),
      2 * magnitude * logCovariance,
      signed ? news * m : 0,
    ],
    slopes: [
      signed ? [0, 2 * news * sizeVariance, 0, m] : [0, 1, 0, 0],
      [0, 2 * magnitude * sizeVariance, 2 * logCovariance, 0],
      [
        slopes.logVariance,
        -2 * m * slopes.absoluteMean * sized,
        2 * magnitude * slopes.logCovariance,
        signed ? news * slopes.absoluteMean : 0,
      ],
    ],
  };
}

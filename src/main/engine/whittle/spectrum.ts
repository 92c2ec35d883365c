import { gedMoments } from '../distributions/ged-moments';
import type { Matrix, Vector } from '../numerics/matrices';
import { filled, sumOfLogs } from '../numerics/vectors';
import type { Periodogram } from './periodogram';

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

export interface WhittleSums {
  /** −Σ_j ln u + |Y − signWeight·F·S|²/u */
  value: number;
  /** By floor, gain, tilt, signWeight, garch… and shockMa…. */
  gradient: Vector;
  /** The outer product of the frequencies' scores, if it was asked for. */
  information: Matrix;
}

/** The Whittle log-likelihood and its analytic derivatives. It leaves u in `density`. */
export function whittleSums(
  data: Periodogram,
  spectrum: Spectrum,
  density: Float64Array,
  withInformation = false,
): WhittleSums {
  const { waveReal, waveImaginary, logPower, signPower, crossReal, crossImaginary } = data;
  const { floor, gain, tilt, signWeight } = spectrum;
  const [garch, shockMa] = [new Float64Array(spectrum.garch), new Float64Array(spectrum.shockMa)];
  const size = 4 + garch.length + shockMa.length;
  const [scores, totals, products] = [size, size, size * size].map((length) => new Float64Array(length));
  let ratios = 0;
  for (let j = 0; j < density.length; j++) {
    const wr = waveReal[j];
    const wi = waveImaginary[j];
    // Horner's rule, for the numerator N = w (1 + Σ shockMa_k w^k) and for 1 − D.
    let nr = 0;
    let ni = 0;
    for (let k = shockMa.length; k >= 0; k--) {
      const real = nr + (k > 0 ? shockMa[k - 1] : 1);
      nr = real * wr - ni * wi;
      ni = real * wi + ni * wr;
    }
    let pr = 0;
    let pi = 0;
    for (let k = garch.length - 1; k >= 0; k--) {
      const real = pr + garch[k];
      pr = real * wr - pi * wi;
      pi = real * wi + pi * wr;
    }
    // v = 1/D, and F = N v
    const inverseNorm = 1 / ((1 - pr) * (1 - pr) + pi * pi);
    const vr = (1 - pr) * inverseNorm;
    const vi = pi * inverseNorm;
    const fr = nr * vr - ni * vi;
    const fi = nr * vi + ni * vr;
    const square = fr * fr + fi * fi;
    const inverse = 1 / (density[j] = floor + gain * square + tilt * fr);
    const overlap = fr * crossReal[j] - fi * crossImaginary[j];
    const explained = signWeight * square * signPower[j];
    const ratio = (logPower[j] + signWeight * (explained - 2 * overlap)) * inverse;
    ratios += inverse > 0 ? ratio : NaN;
    const byDensity = (ratio - 1) * inverse;
    scores[0] = byDensity;
    scores[1] = byDensity * square;
    scores[2] = byDensity * fr;
    scores[3] = 2 * (overlap - explained) * inverse;
    // A change dF adds Re(G dF); dF = F w^k/D for garch_k, and w^(k+1)/D for shockMa_k.
    const byCross = 2 * signWeight * inverse;
    const bySquare = 2 * gain * byDensity - byCross * signWeight * signPower[j];
    const gr = bySquare * fr + tilt * byDensity + byCross * crossReal[j];
    const gi = byCross * crossImaginary[j] - bySquare * fi;
    const hr = gr * vr - gi * vi;
    const hi = gr * vi + gi * vr;
    let ar = hr * fr - hi * fi;
    let ai = hr * fi + hi * fr;
    for (let k = 4; k < size; k++) {
      if (k === 4 + garch.length) {
        ar = hr * wr - hi * wi;
        ai = hr * wi + hi * wr;
      }
      const real = ar * wr - ai * wi;
      ai = ar * wi + ai * wr;
      scores[k] = ar = real;
    }
    for (let a = 0; a < size; a++) totals[a] += scores[a];
    if (!withInformation) continue;
    for (let a = 0; a < size; a++) for (let b = 0; b <= a; b++) products[a * size + b] += scores[a] * scores[b];
  }
  const product = (a: number, b: number): number => products[Math.max(a, b) * size + Math.min(a, b)];
  return {
    value: -sumOfLogs(density) - ratios,
    gradient: Array.from(totals),
    information: withInformation ? filled(size, (a) => filled(size, (b) => product(a, b))) : [],
  };
}

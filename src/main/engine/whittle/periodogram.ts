import { fourierTransform } from '../numerics/fourier';
import { buffers, type Numbers } from '../numerics/vectors';

/** At λ_j = 2πj/n for j = 1…⌊(n−1)/2⌋, with Y and S the transforms of ln e² and of sign(e), each divided by √n. */
export interface Periodogram {
  n: number;
  /** w = exp(−iλ) */
  waveReal: Float64Array;
  waveImaginary: Float64Array;
  /** |Y|² and |S|² */
  logPower: Float64Array;
  signPower: Float64Array;
  /** conj(Y)·S */
  crossReal: Float64Array;
  crossImaginary: Float64Array;
  /** The mean of ln e². */
  logMean: number;
  zeros: number;
}

/** A return or residual of exactly zero counts as missing: ln e² at the mean of the rest, and sign 0. */
export function periodogramOf(returns: Numbers, mean: number): Periodogram {
  const n = returns.length;
  // The two real series share one complex transform.
  const packed = new Float64Array(2 * n);
  let [total, zeros] = [0, 0];
  for (let t = 0; t < n; t++) {
    const residual = returns[t] === 0 ? 0 : returns[t] - mean;
    if (residual === 0) zeros++;
    else total += packed[2 * t] = 2 * Math.log(Math.abs(residual));
    packed[2 * t + 1] = Math.sign(residual);
  }
  const logMean = total / (n - zeros);
  for (let t = 0; t < n; t++) if (packed[2 * t + 1] !== 0) packed[2 * t] -= logMean;
  const transform = fourierTransform(packed);
  const [waveReal, waveImaginary, logPower, signPower, crossReal, crossImaginary] = buffers(6, (n - 1) >> 1);
  const half = 0.5 / Math.sqrt(n);
  for (let j = 0; j < logPower.length; j++) {
    const at = 2 * (j + 1);
    const mirror = 2 * n - at;
    const logReal = half * (transform[at] + transform[mirror]);
    const logImaginary = half * (transform[at + 1] - transform[mirror + 1]);
    const signReal = half * (transform[at + 1] + transform[mirror + 1]);
    const signImaginary = half * (transform[mirror] - transform[at]);
    waveReal[j] = Math.cos((Math.PI * at) / n);
    waveImaginary[j] = -Math.sin((Math.PI * at) / n);
    logPower[j] = logReal * logReal + logImaginary * logImaginary;
    signPower[j] = signReal * signReal + signImaginary * signImaginary;
    crossReal[j] = logReal * signReal + logImaginary * signImaginary;
    crossImaginary[j] = logReal * signImaginary - logImaginary * signReal;
  }
  return { n, waveReal, waveImaginary, logPower, signPower, crossReal, crossImaginary, logMean, zeros };
}

import { crossProducts, type Matrix, type Vector } from '../numerics/matrices';
import { buffers, filled, laggedDot, sumOfLogs } from '../numerics/vectors';
import type { Periodogram } from './periodogram';
import type { Spectrum } from './spectrum';

/** A complex number at each frequency. */
interface Complex {
  real: Float64Array;
  imaginary: Float64Array;
}

function complexBuffer(length: number): Complex {
  const [real, imaginary] = buffers(2, length);
  return { real, imaginary };
}

/** w, w², … */
function powersOf({ waveReal, waveImaginary }: Periodogram, count: number): Complex[] {
  const powers: Complex[] = [{ real: waveReal, imaginary: waveImaginary }];
  while (powers.length < count) {
    const [last, next] = [powers[powers.length - 1], complexBuffer(waveReal.length)];
    for (let j = 0; j < waveReal.length; j++) {
      next.real[j] = last.real[j] * waveReal[j] - last.imaginary[j] * waveImaginary[j];
      next.imaginary[j] = last.real[j] * waveImaginary[j] + last.imaginary[j] * waveReal[j];
    }
    powers.push(next);
  }
  return powers;
}

/** Σ_k coefficients[k] w^(k+1), two terms to a pass. */
function writePolynomial(coefficients: Vector, powers: Complex[], { real, imaginary }: Complex): void {
  for (let k = 0; k === 0 || k < coefficients.length; k += 2) {
    const [first, second] = [+(coefficients[k] ?? 0), +(coefficients[k + 1] ?? 0)];
    const [{ real: ar, imaginary: ai }, { real: br, imaginary: bi }] = [powers[k], powers[k + 1] ?? powers[k]];
    for (let j = 0; j < real.length; j++) {
      real[j] = (k === 0 ? 0 : real[j]) + first * ar[j] + second * br[j];
      imaginary[j] = (k === 0 ? 0 : imaginary[j]) + first * ai[j] + second * bi[j];
    }
  }
}

/** −Σ_j ln u + |Y − signWeight·F·S|²/u, with analytic derivatives by floor, gain, tilt, signWeight, garch… and shockMa…. */
export class WhittleLikelihood {
  /** u at each frequency, as of the last evaluation. */
  readonly density: Float64Array;
  private readonly powers: Complex[];
  /** F's numerator N, and 1 − D for its denominator. An evaluation leaves in them the slopes by each, as Re(slope·change). */
  private readonly numerator: Complex;
  private readonly memory: Complex;
  private readonly weightScores: Float64Array[];
  private weightSlopes: Vector = [];

  constructor(
    private readonly data: Periodogram,
    private readonly orders: { garch: number; shockMa: number },
  ) {
    const { length } = data.logPower;
    [this.density, ...this.weightScores] = buffers(5, length);
    this.powers = powersOf(data, Math.max(orders.garch, orders.shockMa + 1));
    [this.numerator, this.memory] = [complexBuffer(length), complexBuffer(length)];
  }

  /** NaN where u isn't positive. */
  evaluate({ floor, gain, tilt, signWeight, garch, shockMa }: Spectrum): number {
    writePolynomial([1, ...shockMa], this.powers, this.numerator);
    writePolynomial(garch, this.powers, this.memory);
    const { logPower, signPower, crossReal, crossImaginary } = this.data;
    const { density } = this;
    const [{ real: nr, imaginary: ni }, { real: pr, imaginary: pi }] = [this.numerator, this.memory];
    const [byFloor, byGain, byTilt, bySignWeight] = this.weightScores;
    // prettier-ignore
    let ratios = 0, floorSlope = 0, gainSlope = 0, tiltSlope = 0, signSlope = 0;
    for (let j = 0; j < density.length; j++) {
      // v = 1/D, and F = N v
      const inverseNorm = 1 / ((1 - pr[j]) * (1 - pr[j]) + pi[j] * pi[j]);
      const vr = (1 - pr[j]) * inverseNorm;
      const vi = pi[j] * inverseNorm;
      const fr = nr[j] * vr - ni[j] * vi;
      const fi = nr[j] * vi + ni[j] * vr;
      const square = fr * fr + fi * fi;
      const inverse = 1 / (density[j] = floor + gain * square + tilt * fr);
      if (!(inverse > 0)) return NaN;
      const overlap = fr * crossReal[j] - fi * crossImaginary[j];
      const explained = signWeight * square * signPower[j];
      const ratio = (logPower[j] + signWeight * (explained - 2 * overlap)) * inverse;
      const byDensity = (ratio - 1) * inverse;
      ratios += ratio;
      floorSlope += byFloor[j] = byDensity;
      gainSlope += byGain[j] = byDensity * square;
      tiltSlope += byTilt[j] = byDensity * fr;
      signSlope += bySignWeight[j] = 2 * (overlap - explained) * inverse;
      // A change dF adds Re(G dF), and dF = v dN + v F d(1 − D).
      const byCross = 2 * signWeight * inverse;
      const bySquare = 2 * gain * byDensity - byCross * signWeight * signPower[j];
      const gr = bySquare * fr + tilt * byDensity + byCross * crossReal[j];
      const gi = byCross * crossImaginary[j] - bySquare * fi;
      const hr = (nr[j] = gr * vr - gi * vi);
      const hi = (ni[j] = gr * vi + gi * vr);
      pr[j] = hr * fr - hi * fi;
      pi[j] = hr * fi + hi * fr;
    }
    this.weightSlopes = [floorSlope, gainSlope, tiltSlope, signSlope];
    return -sumOfLogs(density) - ratios;
  }

  gradient(): Vector {
    const byLag = this.lagTerms().map(
      ([slope, power]) => laggedDot(slope.real, power.real) - laggedDot(slope.imaginary, power.imaginary),
    );
    return [...this.weightSlopes, ...byLag];
  }

  /** The outer product of the frequencies' scores. */
  information(): Matrix {
    const byLag = this.lagTerms().map(([slope, power]) => {
      const scores = new Float64Array(this.density.length);
      for (let j = 0; j < scores.length; j++)
        scores[j] = slope.real[j] * power.real[j] - slope.imaginary[j] * power.imaginary[j];
      return scores;
    });
    return crossProducts([...this.weightScores, ...byLag]);
  }

  /** For each lag coefficient, the slope by its polynomial, and the power of w that it multiplies. */
  private lagTerms(): [Complex, Complex][] {
    const { orders, powers, memory, numerator } = this;
    return [
      ...filled(orders.garch, (k): [Complex, Complex] => [memory, powers[k]]),
      ...filled(orders.shockMa, (k): [Complex, Complex] => [numerator, powers[k + 1]]),
    ];
  }
}

import { quickExp } from '../numerics/exponential';
import { buffers } from '../numerics/vectors';
import type { Periodogram } from './periodogram';

/** (1 − w)^(−memory) at each frequency of a periodogram, on the principal branch (Zaffaroni 2009). */
export class FractionalFactor {
  /** Of ln(1 − w). */
  private readonly logSize: Float64Array;
  private readonly angle: Float64Array;
  private readonly product: Float64Array[];
  private memory = NaN;

  constructor(private readonly data: Periodogram) {
    const { waveReal, waveImaginary } = data;
    this.logSize = waveReal.map((real, j) => Math.log(Math.hypot(1 - real, waveImaginary[j])));
    this.angle = waveReal.map((real, j) => Math.atan2(-waveImaginary[j], 1 - real));
    this.product = buffers(2, waveReal.length);
  }

  /** The real and imaginary parts of w times the factor. */
  timesWave(memory: number): Float64Array[] {
    const [{ waveReal, waveImaginary }, [real, imaginary]] = [this.data, this.product];
    for (let j = 0; memory !== this.memory && j < real.length; j++) {
      const [size, turn] = [quickExp(-memory * this.logSize[j]), -memory * this.angle[j]];
      const [cos, sin] = [size * Math.cos(turn), size * Math.sin(turn)];
      real[j] = waveReal[j] * cos - waveImaginary[j] * sin;
      imaginary[j] = waveReal[j] * sin + waveImaginary[j] * cos;
    }
    this.memory = memory;
    return this.product;
  }

  /** With G the slope by F, the slope by memory is −Re(G F ln(1 − w)). */
  writeScores(
    into: Float64Array,
    realG: Float64Array,
    imaginaryG: Float64Array,
    realF: Float64Array,
    imaginaryF: Float64Array,
  ): void {
    for (let j = 0; j < into.length; j++) {
      const real = realG[j] * realF[j] - imaginaryG[j] * imaginaryF[j];
      const imaginary = realG[j] * imaginaryF[j] + imaginaryG[j] * realF[j];
      into[j] = imaginary * this.angle[j] - real * this.logSize[j];
    }
  }
}

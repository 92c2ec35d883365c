import type { ModelSpec } from '@shared/models/spec';
import { layOut, Workspace, type Series } from '../kernels/workspace';
import type { Matrix, Vector } from '../numerics/matrices';
import { FractionalFactor } from './fractional';
import type { Periodogram } from './periodogram';
import type { Spectrum } from './spectrum';

/** In the order that kernels/assembly/whittle.ts expects, up to `imaginaryG`. */
// prettier-ignore
const NAMES = [
  'ones', 'logPower', 'signPower', 'crossReal', 'crossImaginary',
  // F's numerator N, and then F.
  'realF', 'imaginaryF',
  // u, the slope by it, |F|², and the slope by signWeight.
  'density', 'byFloor', 'square', 'bySignWeight',
  // The slope G by F, and then by N. A change adds Re(slope·change).
  'realG', 'imaginaryG',
  // F's denominator D, then v = 1/D, and then the slope by −D.
  'realV', 'imaginaryV',
] as const;

/** The real and the imaginary parts of w, w², … */
type Powers = Record<'real' | 'imaginary', Series[]>;

/** −Σ_j ln u + |Y − signWeight·F·S|²/u, with analytic derivatives by floor, gain, tilt, signWeight, garch…, shockMa… and any memory. */
export class WhittleLikelihood {
  private readonly space: Workspace;
  private readonly series: Record<(typeof NAMES)[number], Series>;
  private readonly powers: Powers;
  /** Those of F's numerator, which carry any fractional factor. */
  private readonly leading: Powers;
  private readonly fractional: FractionalFactor | null;
  /** For gain, tilt and each lag. */
  private readonly scores: Series[];
  private readonly count: number;
  private readonly owner = {};
  private latest: Spectrum | null = null;
  private hasSlopes = false;

  constructor(
    private readonly data: Periodogram,
    private readonly orders: Pick<ModelSpec, 'garch' | 'shockMa'> & Partial<ModelSpec>,
    /** Without the signs, signWeight is taken as 0, and so is the slope by it. */
    private readonly signed = true,
  ) {
    const degree = Math.max(orders.garch, orders.shockMa + 1);
    this.fractional = orders.family === 'fiegarch' ? new FractionalFactor(data) : null;
    const further = this.fractional ? 2 * degree + 1 : 0;
    this.count = NAMES.length + 2 * degree + 2 + orders.garch + orders.shockMa + further;
    const places = layOut(this.count, data.logPower.length);
    this.series = Object.fromEntries(NAMES.map((name, i) => [name, places[i]])) as WhittleLikelihood['series'];
    const rest = places.slice(NAMES.length);
    this.powers = { real: rest.splice(0, degree), imaginary: rest.splice(0, degree) };
    this.leading = this.fractional ? { real: rest.splice(0, degree), imaginary: rest.splice(0, degree) } : this.powers;
    this.scores = rest;
    this.space = Workspace.holding(this.count, data.logPower.length);
  }

  /** NaN where u isn't positive. */
  evaluate(spectrum: Spectrum): number {
    const { series, powers, signed } = this;
    const { kernels } = this.space;
    const { floor, gain, tilt, signWeight, garch, shockMa } = spectrum;
    this.enter();
    [this.latest, this.hasSlopes] = [spectrum, false];
    const [numerator, denominator] = [[1, ...shockMa], garch.map((weight) => -weight)];
    if (this.fractional) this.writePowers(this.leading, this.fractional.timesWave(spectrum.memory ?? 0));
    this.writePolynomial(series.realF, 0, numerator, this.leading.real);
    this.writePolynomial(series.imaginaryF, 0, numerator, this.leading.imaginary);
    this.writePolynomial(series.realV, 1, denominator, powers.real);
    this.writePolynomial(series.imaginaryV, 0, denominator, powers.imaginary);
    kernels.findTransfer(series.realF, series.imaginaryF, series.realV, series.imaginaryV);
    const ratios = kernels.whittleTerms(
      signed,
      floor,
      gain,
      tilt,
      signWeight,
      series.ones,
      series.logPower - series.ones,
    );
    return -kernels.sumOfLogs(series.density, 0) - ratios;
  }

  /** u at each frequency, as of the last evaluation. */
  density(): Float64Array {
    this.restore();
    return this.space.copy(this.series.density, this.data.logPower.length);
  }

  gradient(): Vector {
    this.findSlopes();
    const { space, series, orders } = this;
    const byLags = (powers: Powers, real: Series, imaginary: Series, from: number, count: number): Vector => {
      const subtracted = space.dots(imaginary, powers.imaginary.slice(from), count);
      return space.dots(real, powers.real.slice(from), count).map((value, k) => value - subtracted[k]);
    };
    return [
      ...space.dots(series.byFloor, [series.ones, series.square, series.realF]),
      this.signed ? space.kernels.dot(series.bySignWeight, series.ones) : 0,
      ...byLags(this.powers, series.realV, series.imaginaryV, 0, orders.garch),
      ...byLags(this.leading, series.realG, series.imaginaryG, 1, orders.shockMa),
      ...(this.fractional ? space.dots(series.ones, this.scores.slice(-1)) : []),
    ];
  }

  /** The outer product of the frequencies' scores. */
  information(): Matrix {
    this.findSlopes();
    const { space, series, orders } = this;
    const [byGain, byTilt, ...byLag] = this.scores;
    space.kernels.multiply(byGain, series.byFloor, series.square);
    space.kernels.multiply(byTilt, series.byFloor, series.realF);
    byLag.slice(0, orders.garch + orders.shockMa).forEach((score, index) => {
      const powers = index < orders.garch ? this.powers : this.leading;
      const [real, imaginary, k] =
        index < orders.garch
          ? [series.realV, series.imaginaryV, index]
          : [series.realG, series.imaginaryG, index - orders.garch + 1];
      space.kernels.multiply(score, real, powers.real[k]);
      space.kernels.multiplyAdd(score, -1, imaginary, powers.imaginary[k], score);
    });
    return space.crossProducts([series.byFloor, byGain, byTilt, series.bySignWeight, ...byLag]);
  }

  /** True if another had the workspace. */
  private enter(): boolean {
    const { space, series, data } = this;
    if (!space.admit(this.owner, this.count, data.logPower.length)) return false;
    space.kernels.fill(series.bySignWeight, 0);
    space.kernels.fill(series.ones, 1);
    space.kernels.pad(series.ones, 0);
    for (const name of ['logPower', 'signPower', 'crossReal', 'crossImaginary'] as const)
      space.write(series[name], data[name]);
    this.writePowers(this.powers, [data.waveReal, data.waveImaginary]);
    return true;
  }

  /** The first as given, and each later one w times the last. */
  private writePowers({ real, imaginary }: Powers, first: Float64Array[]): void {
    const { space } = this;
    const [waveReal, waveImaginary] = [this.powers.real[0], this.powers.imaginary[0]];
    space.write(real[0], first[0]);
    space.write(imaginary[0], first[1]);
    for (let k = 1; k < real.length; k++) {
      space.kernels.multiply(real[k], real[k - 1], waveReal);
      space.kernels.multiplyAdd(real[k], -1, imaginary[k - 1], waveImaginary, real[k]);
      space.kernels.multiply(imaginary[k], real[k - 1], waveImaginary);
      space.kernels.multiplyAdd(imaginary[k], 1, imaginary[k - 1], waveReal, imaginary[k]);
    }
  }

  private restore(): void {
    if (this.enter() && this.latest) this.evaluate(this.latest);
  }

  private findSlopes(): void {
    this.restore();
    if (this.hasSlopes) return;
    const { realG, imaginaryG, realV, imaginaryV, realF, imaginaryF } = this.series;
    if (this.fractional) {
      const score = this.scores[this.scores.length - 1];
      this.space.kernels.fill(score, 0);
      this.fractional.writeScores(
        ...([score, realG, imaginaryG, realF, imaginaryF].map((each) =>
          this.space.view(each, this.data.logPower.length),
        ) as Parameters<FractionalFactor['writeScores']>),
      );
    }
    this.space.kernels.findPolynomialSlopes(realG, imaginaryG, realV, imaginaryV, realF, imaginaryF);
    this.hasSlopes = true;
  }

  /** constant + Σ_k coefficients[k]·parts[k] */
  private writePolynomial(into: Series, constant: number, coefficients: Vector, parts: Series[]): void {
    const { kernels } = this.space;
    kernels.combine(into, constant, coefficients[0] ?? 0, parts[0], coefficients[1] ?? 0, parts[1] ?? parts[0]);
    for (let k = 2; k < coefficients.length; k++) kernels.combine(into, 0, 1, into, coefficients[k], parts[k]);
  }
}

import type { WhittleRegion } from '@shared/models/estimators';
import { numbered } from '@shared/models/families';
import type { ModelSpec } from '@shared/models/spec';
import { ged } from '../distributions/ged';
import { identity, unitVector, zeros, type Matrix, type Vector } from '../numerics/matrices';
import { fromPartials, toPartials } from '../numerics/partial-autocorrelations';
import { coefficientLimit } from '../numerics/polynomials';
import type { LinearConstraint } from '../numerics/quadratic-program';
import { filled } from '../numerics/vectors';
import { spectrumWeights, type Spectrum } from './spectrum';

type Range = [number, number];

const [{ lower: LEAST_SHAPE, upper: MOST_SHAPE }] = ged.parameters;
const NEWS_LIMITS: Record<WhittleRegion, { leverage: number; magnitude: Range; shape: Range }> = {
  stationary: { leverage: 20, magnitude: [-20, 20], shape: [LEAST_SHAPE, MOST_SHAPE] },
  narrow: { leverage: 0.5, magnitude: [0.01, 0.25], shape: [1, 3] },
  wide: { leverage: 1, magnitude: [0, 1], shape: [0.1, 100] },
};
const MEMORY: Range = [0, 0.999];
const LARGEST_PARTIAL = 1 - 1e-5;

/** How the coefficients of one lag polynomial are searched. */
interface Polynomial {
  names: string[];
  ranges: Range[];
  /** Null outside the region. */
  expand(coordinates: Vector): { coefficients: Vector; slopes: Matrix } | null;
  reduce(coefficients: Vector): Vector;
}

/** `sign` is 1 for 1 − Σ c L^l, and −1 for 1 + Σ c L^l. */
function polynomial(name: 'garch' | 'shockMa', sign: number, spec: ModelSpec, region: WhittleRegion): Polynomial {
  const order = spec[name];
  const names = numbered(name, order);
  const signed = (values: Vector): Vector => values.map((value) => sign * value);
  const ranges = (limit: (lag: number) => number): Range[] => filled(order, (l) => [-limit(l + 1), limit(l + 1)]);
  const direct = (coefficients: Vector): { coefficients: Vector; slopes: Matrix } => ({
    coefficients,
    slopes: identity(order),
  });
  if (region !== 'stationary') return { names, ranges: ranges(() => order - 0.01), expand: direct, reduce: (c) => c };
  // A fixed coefficient is no fixed partial autocorrelation.
  if (names.some((each) => Object.hasOwn(spec.fixed, each))) {
    return {
      names,
      ranges: ranges((lag) => coefficientLimit(order, lag) * LARGEST_PARTIAL),
      expand: (c) => (toPartials(signed(c)).every((partial) => Math.abs(partial) < 1) ? direct(c) : null),
      reduce: (c) => c,
    };
  }
  return {
    names,
    ranges: ranges(() => LARGEST_PARTIAL),
    expand(partials) {
      const { coefficients, slopes } = fromPartials(partials);
      return { coefficients: signed(coefficients), slopes: slopes.map(signed) };
    },
    reduce: (c) => toPartials(signed(c)),
  };
}

/** The space that a Whittle estimator searches: leverage (or its square), magnitude, shape, and the two polynomials. */
export class WhittleCoordinates {
  /** Of the free coordinates. */
  readonly names: string[];
  readonly constraints: (LinearConstraint & { name: string })[];
  private readonly polynomials: [Polynomial, Polynomial];
  private readonly allNames: string[];
  private readonly ranges: Range[];
  private readonly held: Record<string, number>;
  /** The places of the free coordinates among all, and all with the held ones set. */
  private readonly free: number[];
  private readonly template: Vector;

  constructor(
    readonly spec: ModelSpec,
    readonly signed: boolean,
    region: WhittleRegion,
  ) {
    const { leverage, magnitude, shape } = NEWS_LIMITS[region];
    this.polynomials = [polynomial('garch', 1, spec, region), polynomial('shockMa', -1, spec, region)];
    const memory = spec.family === 'fiegarch' ? ['memory'] : [];
    this.allNames = ['leverage', 'magnitude', 'shape', ...this.polynomials.flatMap(({ names }) => names), ...memory];
    const news: Range = signed ? [-leverage, leverage] : [0, leverage * leverage];
    // Under long memory, spurious peaks lie at a negative magnitude.
    const sizes: Range = memory.length ? [Math.max(0, magnitude[0]), magnitude[1]] : magnitude;
    this.ranges = [news, sizes, shape, ...this.polynomials.flatMap(({ ranges }) => ranges), MEMORY];
    this.held = { ...spec.fixed, ...(spec.distribution === 'normal' && { shape: 2 }) };
    this.names = this.allNames.filter((name) => !Object.hasOwn(this.held, name));
    this.free = this.names.map((name) => this.allNames.indexOf(name));
    this.template = this.allNames.map((name, j) => (this.held[name] ?? NaN) ** (j === 0 && !signed ? 2 : 1));
    this.constraints = this.names.flatMap((name, i) => {
      const [lower, upper] = this.ranges[this.free[i]];
      return [-1, 1].map((side) => ({
        name,
        row: unitVector(this.names.length, i, side),
        limit: side < 0 ? -lower : upper,
      }));
    });
  }

  /** The spectrum, and for each free coordinate the derivatives of its numbers by it; null outside the region. */
  spectrum(x: Vector): { spectrum: Spectrum; slopes: Matrix } | null {
    const all = this.complete(x);
    const [ar, ma] = this.split(all).map((coordinates, i) => this.polynomials[i].expand(coordinates));
    if (!ar || !ma) return null;
    const { weights, slopes } = spectrumWeights({ news: all[0], magnitude: all[1], shape: all[2] }, this.signed);
    const [floor, gain, tilt, signWeight] = weights;
    const firstMa = 3 + this.spec.garch;
    const last = firstMa + this.spec.shockMa;
    const slopesBy = (j: number): Vector => {
      if (j === last) return unitVector(all.length + 1, last + 1);
      const own = j < 3 ? slopes[j] : j < firstMa ? ar.slopes[j - 3] : ma.slopes[j - firstMa];
      const first = j < 3 ? 0 : j < firstMa ? 4 : firstMa + 1;
      const row = zeros(all.length + 1);
      for (let i = 0; i < own.length; i++) row[first + i] = own[i];
      return row;
    };
    return {
      spectrum: { floor, gain, tilt, signWeight, garch: ar.coefficients, shockMa: ma.coefficients, memory: all[last] },
      slopes: this.free.map(slopesBy),
    };
  }

  /** The parameters by name. The classical form takes leverage as negative. */
  values(x: Vector): Record<string, number> {
    const all = this.complete(x);
    const coefficients = this.split(all).flatMap((each, i) => this.polynomials[i].expand(each)?.coefficients ?? each);
    const values = [this.signed ? all[0] : 0 - Math.sqrt(all[0]), all[1], all[2], ...coefficients, all[all.length - 1]];
    return Object.fromEntries(this.allNames.map((name, j) => [name, this.held[name] ?? values[j]]));
  }

  /** The free coordinates nearest to these values; a lag without one is 0. */
  nearest(values: Record<string, number>): Vector {
    const lags = this.polynomials.flatMap(({ names, reduce }) => reduce(names.map((name) => values[name] ?? 0)));
    const all = [
      this.signed ? values.leverage : values.leverage ** 2,
      values.magnitude,
      values.shape,
      ...lags,
      values.memory,
    ];
    return this.free.map((j) => this.clamp(all[j] || 0, j));
  }

  private clamp(value: number, index: number): number {
    return Math.min(Math.max(value, this.ranges[index][0]), this.ranges[index][1]);
  }

  private complete(x: Vector): Vector {
    const all = this.template.slice();
    for (let i = 0; i < x.length; i++) all[this.free[i]] = this.clamp(x[i], this.free[i]);
    return all;
  }

  private split(all: Vector): [Vector, Vector] {
    return [all.slice(3, 3 + this.spec.garch), all.slice(3 + this.spec.garch, 3 + this.spec.garch + this.spec.shockMa)];
  }
}

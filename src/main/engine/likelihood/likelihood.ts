import { columnsOf, inputsOf } from '../equations/inputs';
import type { Model } from '../model';
import { areEqual, vectorOf, type Matrix, type Vector } from '../numerics/matrices';
import { NO_ROUNDING } from '../numerics/rounding';
import { filled, multiply } from '../numerics/vectors';
import { typicalSquare } from '../sample';
import type { Corner } from '../search/corner-steps';
import { Execution, type Pass } from '../symbolic/program';
import { likelihoodPasses, type LikelihoodPasses } from './passes';

/** How the corners of |e| in the variance's equation, and of the density at its mode, are treated. */
export interface Corners {
  varianceRounding: number;
  densityRounding: number;
  /** The variance's equation sees residuals smaller than this as still, whatever the mean. */
  heldWidth: number;
}

export const EXACT: Corners = { varianceRounding: NO_ROUNDING, densityRounding: NO_ROUNDING, heldWidth: 0 };

/**
 * A regressor can take one period's variance to 0, and if the mean takes its residual there too the likelihood has no
 * bound. So the search keeps the variance above this share of a typical one.
 */
const VARIANCE_FLOOR = 1e-3;

/** Σ_t ln f(z_t) − ln σ²_t / 2 of one model on its sample. */
export class Likelihood {
  evaluations = 0;
  readonly passes: LikelihoodPasses;
  readonly execution: Execution;
  private readonly logFloor: number;
  private readonly latest: Evaluation[] = [];

  constructor(readonly model: Model) {
    const { sample, variance } = model;
    this.passes = likelihoodPasses(model, sample.returns.length);
    this.execution = new Execution(this.passes.program, columnsOf(sample));
    const canVanish = sample.varianceRegressors.length > 0 && !variance.logProcess;
    this.logFloor = canVanish ? Math.log(VARIANCE_FLOOR * typicalSquare(sample)) : 0;
  }

  /** The latest two points are reused. */
  at(coordinates: Vector, corners: Corners = EXACT): Evaluation {
    const { varianceRounding, densityRounding, heldWidth } = corners;
    const inputs = inputsOf(coordinates, { varianceRounding, densityRounding, heldWidth, logFloor: this.logFloor });
    for (const known of this.latest) if (areEqual(known.inputs, inputs)) return known;
    return (this.latest[this.evaluations++ % 2] = new Evaluation(this, coordinates, corners, inputs));
  }
}

export type SumName = keyof LikelihoodPasses['sums'];
type ColumnsName = 'scores' | 'logVarianceSlopes' | 'residualSlopes';
const [RESIDUALS, INVERSE_VOLATILITY] = [0, 1];

/** The likelihood at one point, with derivatives by the model's coordinates. It stays good for as long as it is kept. */
export class Evaluation {
  /** Of the standardised returns; NaN or −∞ where the model breaks down. */
  readonly logLikelihood: number;
  /** Σ ln σ²_t */
  readonly logVarianceSum: number;
  /** s², and the mean of z². */
  readonly meanSquares: { residuals: number; shocks: number };
  /** Σ of the squared amounts by which ln σ² is below its floor. */
  readonly shortfall: number;
  /** ln of the factor by which the filter multiplies an error in its start, where that can exceed 1. */
  readonly logAmplification: number | undefined;
  private readonly passes: LikelihoodPasses;
  private readonly execution: Execution;
  private readonly found = new Map<Pass, Vector>();

  constructor(
    { passes, execution, model }: Likelihood,
    readonly coordinates: Vector,
    readonly corners: Corners,
    readonly inputs: Vector,
  ) {
    [this.passes, this.execution] = [passes, execution];
    const sums = execution.numbers(passes.value, inputs);
    this.logLikelihood = sums[0];
    this.logVarianceSum = sums[1];
    this.meanSquares = { residuals: sums[2], shocks: sums[3] / model.sample.returns.length };
    this.shortfall = sums[4];
    this.logAmplification = passes.mayAmplify ? sums[5] : undefined;
  }

  gradient(of: SumName = 'likelihood'): Vector {
    return this.numbers(this.passes.sums[of].gradient()).slice(0, -1);
  }

  /** Minus the Hessian. The sign of each residual is held, so that a corner of |e| adds nothing. */
  hessian(of: SumName = 'likelihood'): Matrix {
    return this.symmetric(this.passes.sums[of].hessian(), -1);
  }

  /** The outer product of the scores. */
  information(): Matrix {
    return this.symmetric(this.passes.information(), 1);
  }

  /** Its expectation given the past, if the shocks are normal. */
  expectedInformation(): Matrix {
    return this.symmetric(this.passes.expectedInformation(), 1);
  }

  /** Copies of the e_t, the 1/σ_t and the z_t. */
  residuals(): Float64Array {
    return this.view(this.passes.filter(), RESIDUALS).slice();
  }

  inverseVolatility(): Float64Array {
    return this.view(this.passes.filter(), INVERSE_VOLATILITY).slice();
  }

  standardised(): Float64Array {
    const z = this.residuals();
    multiply(z, z, this.view(this.passes.filter(), INVERSE_VOLATILITY));
    return z;
  }

  /** The derivatives of each period's log-likelihood, ln σ² or e: a column for each coordinate. */
  columns(name: ColumnsName): Float64Array[] {
    return this.coordinates.map((_, j) => this.view(this.passes[name](), j).slice());
  }

  /** The periods in which e, or z, is smaller than this. */
  timesNearCorners(width: number): number[] {
    const [e, inverse] = [RESIDUALS, INVERSE_VOLATILITY].map((result) => this.view(this.passes.filter(), result));
    const times: number[] = [];
    for (let t = 0; t < e.length; t++) if (Math.abs(e[t]) < width || Math.abs(e[t] * inverse[t]) < width) times.push(t);
    return times;
  }

  /** Each such residual, and the weight of its size in the likelihood. */
  cornersWithin(width: number): Corner[] {
    const times = this.timesNearCorners(width);
    if (times.length === 0) return [];
    const weights = this.view(this.passes.cornerWeights(), 0);
    const [e, inverse] = [RESIDUALS, INVERSE_VOLATILITY].map((result) => this.view(this.passes.filter(), result));
    return times.map((t) => ({
      residual: e[t],
      weight: weights[t] * inverse[t],
      width: this.corners.varianceRounding / inverse[t],
    }));
  }

  private view(pass: Pass, result: number): Float64Array {
    return this.execution.view(pass, this.inputs, result);
  }

  private numbers(pass: Pass): Vector {
    let numbers = this.found.get(pass);
    if (!numbers) this.found.set(pass, (numbers = this.execution.numbers(pass, this.inputs)));
    return numbers;
  }

  private symmetric(pass: Pass, sign: number): Matrix {
    const [triangle, { length }] = [this.numbers(pass), this.coordinates];
    return filled(length, (i) =>
      vectorOf(length, (j) => sign * triangle[i > j ? (i * (i + 1)) / 2 + j : (j * (j + 1)) / 2 + i]),
    );
  }
}

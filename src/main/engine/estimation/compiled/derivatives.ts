// With λ_t the slope of the log-likelihood by the state v_t, through all later states too, the gradient is the sum of λ
// times each parameter's forcing of the recursion. Scores need the slopes of every state instead, by one pass forward.
import type { DensityAt, DensitySums } from '../../distributions/distribution';
import type { Series } from '../../kernels/workspace';
import { dot, type Matrix, type Vector } from '../../numerics/matrices';
import type { Run, Totals } from './filter';
import type { Structure } from './structure';
import { flattened } from './terms';

/** Sums under one λ. */
export interface Slopes {
  /** By each of the flattened coefficients. */
  byCoefficient: Vector;
  /** The second derivatives by the mean and each of `movedByMean`, and by −m and each of `movedByShape`. */
  withMean: Vector;
  withShape: Vector;
  gradient: Vector;
}

/** The derivatives at one point, found as they are needed. They hold only while its series are in the workspace. */
export class Derivatives {
  readonly logLikelihood: number;
  private foundCoefficients: Vector | null = null;
  private foundJacobian: Matrix | null = null;
  private foundSlopes: Slopes | null = null;
  private foundColumns: Series[] | null = null;
  private hasStateSlopes = false;

  constructor(
    readonly structure: Structure,
    readonly run: Run,
    private readonly variance: Vector,
    readonly totals: Totals,
    readonly density: DensityAt,
    /** Null where the filter broke down. */
    readonly sums: DensitySums | null,
  ) {
    this.logLikelihood = sums ? sums.value - totals.logVarianceSum / 2 : NaN;
  }

  get coefficients(): Vector {
    return (this.foundCoefficients ??= flattened(this.run.coefficients));
  }

  get jacobian(): Matrix {
    return (this.foundJacobian ??= this.structure.jacobian(this.variance));
  }

  /** d ln σ²/dv */
  get logSlope(): Series {
    return this.structure.filter.inLogs ? this.run.series.ones : this.run.series.precision;
  }

  /** The derivatives of the presample state by each coordinate. */
  startSlopes(): Vector {
    const { hasMean, hasShape, startsFromSample, filter } = this.structure;
    const slopes = this.jacobian.map((row) => row[row.length - 1]);
    if (hasMean) slopes.unshift(startsFromSample ? filter.startByMean(this.run).slope : 0);
    if (hasShape) slopes.push(0);
    return slopes;
  }

  /** λ, of the log-likelihood alone. */
  adjoint(): Series {
    this.slopes();
    return this.structure.hasFeedback ? this.run.series.adjoint : this.run.series.byState;
  }

  slopes(): Slopes {
    if (this.foundSlopes) return this.foundSlopes;
    this.findStateSlopes();
    return (this.foundSlopes = this.slopesUnder(this.run.series.byState));
  }

  gradient(amplificationWeight: number): Vector {
    return amplificationWeight ? this.penalisedGradient(amplificationWeight) : this.slopes().gradient;
  }

  /** The slopes of every state, a series for each coordinate. */
  columns(): Series[] {
    if (this.foundColumns) return this.foundColumns;
    this.findStateSlopes();
    const { space, series } = this.run;
    const forcings = this.forcings();
    if (!this.structure.hasFeedback) return (this.foundColumns = forcings);
    const { columns, stride } = series;
    this.startSlopes().forEach((slope, index) => space.setPresample(columns[index], slope));
    for (let j = 0; j < columns.length; j += 5) {
      const [a, b = 0, c = 0, d = 0, e = 0] = forcings.slice(j);
      space.kernels.propagate(columns.length - j, columns[j], stride, a, b, c, d, e);
    }
    return (this.foundColumns = columns);
  }

  /** They take the place of the states' slopes. */
  scores(): Series[] {
    const { space, series } = this.run;
    const { columns: scores, byState } = series;
    const { hasMean, hasShape } = this.structure;
    this.columns().forEach((column, j) => {
      if (hasShape && j === scores.length - 1) space.kernels.multiplyAdd(scores[j], 1, column, byState, series.byShape);
      else space.kernels.multiply(scores[j], column, byState);
    });
    this.foundColumns = null;
    if (hasMean) space.kernels.multiplyAdd(scores[0], -1, series.slope, series.pull, scores[0]);
    return scores;
  }

  /** The slopes of every ln σ², which take that place too. */
  logVarianceSlopes(): Series[] {
    const { space, series } = this.run;
    this.columns().forEach((column, j) => space.kernels.multiply(series.columns[j], column, this.logSlope));
    this.foundColumns = null;
    return series.columns;
  }

  /** Under normal shocks: Σ (d ln σ²)(d ln σ²)'/2, and Σ 1/σ² for the mean. */
  expectedInformation(): Matrix {
    const { space, series } = this.run;
    const { hasMean } = this.structure;
    const columns = this.logVarianceSlopes();
    const information = space.crossProducts(columns).map((row) => row.map((entry) => entry / 2));
    if (hasMean) information[0][0] += space.kernels.dot(series.ones, series.precision);
    return information;
  }

  private findStateSlopes(): void {
    if (this.hasStateSlopes) return;
    this.hasStateSlopes = true;
    const { space, series } = this.run;
    space.kernels.findStateSlopes(series.byState, series.square, series.slope, this.logSlope);
    if (this.structure.hasMean) this.structure.filter.findMeanSlopes(this.run);
  }

  /** `byState` has the direct slopes by each state of what is differentiated. */
  private slopesUnder(byState: Series): Slopes {
    const { structure, run } = this;
    const { space, series } = run;
    const adjoint = structure.hasFeedback ? series.adjoint : byState;
    if (structure.hasFeedback) space.kernels.propagateBack(byState, adjoint);
    const byCoefficient = space.dots(adjoint, structure.forcings);
    const { garch } = run.coefficients;
    const byStart = ((garch[0] ?? 0) + (garch[1] ?? 0)) * space.at(adjoint, 0) + (garch[1] ?? 0) * space.at(adjoint, 1);
    byCoefficient.push(byStart);
    const gradient = this.jacobian.map((row) => dot(row, byCoefficient));
    const withMean = space.dots(adjoint, structure.byMean);
    const withShape = space.dots(adjoint, structure.byShape);
    if (structure.hasMean) {
      const throughStart = structure.startsFromSample ? byStart * structure.filter.startByMean(run).slope : 0;
      const direct = -space.kernels.dot(series.slope, series.pull);
      gradient.unshift(direct + throughStart + this.weighted(structure.movedByMean, withMean));
    }
    if (structure.hasShape) {
      const throughShocks = -this.density.absoluteMeanSlope * this.weighted(structure.movedByShape, withShape);
      gradient.push(space.kernels.dot(series.ones, series.byShape) + throughShocks);
    }
    return { byCoefficient, withMean, withShape, gradient };
  }

  /** Σ values, each times the coefficient of its term. */
  weighted(terms: number[], values: Vector): number {
    let total = 0;
    for (let i = 0; i < terms.length; i++) total += this.coefficients[terms[i]] * values[i];
    return total;
  }

  /** The amplification depends on each lag's feedback, Σ coefficient·∂term/∂h, in which h and the mean scale the tilt. */
  private penalisedGradient(weight: number): Vector {
    const { structure, run } = this;
    const { space, series, lags } = run;
    const { kernels } = space;
    const byFeedback = [series.scratch, series.spare];
    this.findStateSlopes();
    kernels.findAmplificationSlopes(series.scratch, series.spare);
    kernels.multiplyAdd(series.own, -weight / 2, series.scratch, series.firstTilt, series.byState);
    if (lags > 1) kernels.multiplyAdd(series.own, -weight / 2, series.spare, series.secondTilt, series.own);
    const { gradient } = this.slopesUnder(series.own);
    this.foundSlopes = null;
    structure.terms.forEach(({ kind, lag, byState }, index) => {
      if (!byState) return;
      const direct = weight * byState.weight * kernels.dot(byFeedback[lag - 1], byState.series);
      this.jacobian.forEach((row, j) => (gradient[j + Number(structure.hasMean)] += row[index] * direct));
      if (!structure.hasMean || kind === 'garch') return;
      const byMean = kind === 'arch' ? series.archByMean : series.leverageByMean;
      gradient[0] -= (weight * this.coefficients[index] * kernels.dot(byFeedback[lag - 1], byMean)) / 2;
    });
    return gradient;
  }

  /** What each coordinate adds to the recursion at each time. */
  private forcings(): Series[] {
    const { structure, coefficients } = this;
    const { columns } = this.run.series;
    const forcings: Series[] = [];
    const add = (weights: Vector, terms: Series[]): void =>
      void forcings.push(this.run.space.combination(columns[forcings.length], weights, terms, this.run.series.zeros));
    if (structure.hasMean)
      add(
        structure.movedByMean.map((index) => coefficients[index]),
        structure.byMean,
      );
    for (const row of this.jacobian) add(row, structure.forcings);
    if (structure.hasShape) {
      add(
        structure.movedByShape.map((index) => -this.density.absoluteMeanSlope * coefficients[index]),
        structure.byShape,
      );
    }
    return forcings;
  }
}

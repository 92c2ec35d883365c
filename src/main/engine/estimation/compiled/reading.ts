import type { Series } from '../../kernels/workspace';
import type { Corners } from '../../likelihood/likelihood';
import type { Corner, Reading } from '../../likelihood/reading';
import type { Matrix, Vector } from '../../numerics/matrices';
import type { Derivatives } from './derivatives';
import { hessianOf } from './hessian';

/** It stays good for as long as it is kept: `current` finds its series again if they have been overwritten. */
export class CompiledReading implements Reading {
  readonly logLikelihood: number;
  readonly logVarianceSum: number;
  readonly logAmplification: number | undefined;
  private foundHessian: Matrix | null = null;

  constructor(
    readonly coordinates: Vector,
    readonly corners: Corners,
    private readonly first: Pick<Derivatives, 'logLikelihood' | 'totals' | 'run' | 'structure'>,
    private readonly current: () => Derivatives,
  ) {
    this.logLikelihood = first.logLikelihood;
    this.logVarianceSum = first.totals.logVarianceSum;
    this.logAmplification = first.totals.logAmplification;
  }

  meanSquares(): { residuals: number; shocks: number } {
    const { run, totals } = this.first;
    return { residuals: run.startVariance, shocks: totals.squareSum / run.series.length };
  }

  isClearOfCorners(width: number): boolean {
    const { space, series } = this.current().run;
    return space.kernels.listNearZero(series.scratch, series.square, width * width) === 0;
  }

  residuals(): Float64Array {
    return this.copy(this.current().run.series.residuals);
  }

  standardised(): Float64Array {
    const { run, structure } = this.current();
    const { scratch, residuals } = run.series;
    run.space.kernels.multiply(scratch, residuals, structure.filter.inverseVolatility(run));
    return this.copy(scratch);
  }

  inverseVolatility(): Float64Array {
    const { run, structure } = this.current();
    return this.copy(structure.filter.inverseVolatility(run));
  }

  scores(): Float64Array[] {
    return this.current()
      .scores()
      .map((column) => this.copy(column));
  }

  logVarianceSlopes(): Float64Array[] {
    const { hasMean, form } = this.first.structure;
    const columns = this.current().logVarianceSlopes();
    return columns.slice(Number(hasMean), Number(hasMean) + form.size).map((column) => this.copy(column));
  }

  gradient(amplificationWeight: number): Vector {
    return this.current().gradient(amplificationWeight);
  }

  information(): Matrix {
    return this.first.run.space.crossProducts(this.current().scores());
  }

  expectedInformation(): Matrix | null {
    return this.first.structure.hasShape ? null : this.current().expectedInformation();
  }

  hessian(): Matrix | null {
    return (this.foundHessian ??= hessianOf(this.current()));
  }

  nearCorners(): Corner[] {
    const at = this.current();
    return at.structure.filter.nearCorners(at.run, at.adjoint());
  }

  private copy(series: Series): Float64Array {
    const { space, series: layout } = this.first.run;
    return space.copy(series, layout.length);
  }
}

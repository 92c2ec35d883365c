import type { CompiledDensity } from '../../distributions/distribution';
import { fitsInWorkspace, Workspace } from '../../kernels/workspace';
import type { Corners } from '../../likelihood/likelihood';
import type { Reading } from '../../likelihood/reading';
import type { Model } from '../../model';
import type { Vector } from '../../numerics/matrices';
import type { LagForm } from '../../variance/lag-form';
import { Derivatives } from './derivatives';
import type { Filter, Run } from './filter';
import { layoutOf, seriesCount, type Layout } from './layout';
import { logFilter } from './log-filter';
import { CompiledReading } from './reading';
import { squaredFilter } from './squared-filter';
import { Structure } from './structure';

const MOST_LAGS = 2;

/**
 * The likelihood of the common models in WebAssembly, with exact second derivatives: a zero or constant mean, at most
 * two lags of σ² or ln σ², and symmetric shocks. `Likelihood` is its plain twin, and serves the other models.
 */
export class CompiledLikelihood {
  private readonly space: Workspace;
  private readonly series: Layout;
  private readonly filter: Filter;
  private readonly structure: Structure;
  /** Stands for this in the workspace, which then keeps no sample alive. */
  private readonly tenant = {};
  /** The mean at which the residuals were last found, and their moments. */
  private residuals = { mean: NaN, startVariance: NaN, meanResidual: NaN };
  /** The point whose series are in the workspace. */
  private current: Derivatives | null = null;

  private constructor(
    private readonly model: Model,
    private readonly form: LagForm,
    private readonly density: CompiledDensity,
  ) {
    this.series = layoutOf(model.parameters.length, model.sample.returns.length);
    this.space = Workspace.holding(this.series.count, this.series.length);
    this.filter = form.state === 'variance' ? squaredFilter : logFilter;
    this.structure = new Structure(model, form, this.series, this.filter);
  }

  /** Null for a model that the kernels don't cover. */
  static of(model: Model): CompiledLikelihood | null {
    const { spec, variance, distribution, parameters, sample } = model;
    const extras = spec.ar + spec.ma + spec.meanRegressors.length + spec.varianceRegressors.length;
    if (!variance.form || variance.form.lags > MOST_LAGS || !distribution.compiled || extras > 0) return null;
    const fits = fitsInWorkspace(seriesCount(parameters.length), sample.returns.length);
    return fits ? new CompiledLikelihood(model, variance.form, distribution.compiled) : null;
  }

  /** It can't hold a residual still, so `corners.held` must be empty. */
  read(coordinates: Vector, corners: Corners): Reading {
    let point = this.evaluate(coordinates, corners);
    return new CompiledReading(coordinates, corners, point, () => {
      if (this.enter() || this.current !== point) point = this.evaluate(coordinates, corners);
      return point;
    });
  }

  /** True if another had the workspace. */
  private enter(): boolean {
    const { space, series } = this;
    if (!space.admit(this.tenant, series.count, series.length)) return false;
    space.write(series.returns, this.model.sample.returns);
    space.kernels.fill(series.zeros, 0);
    space.kernels.fill(series.ones, 1);
    space.kernels.pad(series.ones, 0);
    this.density.prepare?.(space, series);
    this.residuals.mean = NaN;
    this.current = null;
    return true;
  }

  private evaluate(coordinates: Vector, corners: Corners): Derivatives {
    const { model, space, series, filter, structure, residuals } = this;
    this.enter();
    const mean = structure.hasMean ? coordinates[0] : 0;
    const moved = mean !== residuals.mean;
    if (moved) {
      space.kernels.combine(series.residuals, 0, 1, series.returns, -mean, series.ones);
      space.kernels.twoDots(series.residuals, series.residuals, series.ones);
      residuals.mean = mean;
      residuals.startVariance = space.result(0) / series.length;
      residuals.meanResidual = space.result(1) / series.length;
    }
    const density = this.density.at(model.part('distribution', coordinates));
    const variance = model.part('variance', coordinates);
    const run: Run = {
      space,
      series,
      coefficients: this.form.coefficients(variance),
      lags: this.form.lags,
      startVariance: residuals.startVariance,
      meanResidual: residuals.meanResidual,
      absoluteMean: density.absoluteMean,
      rounding: corners.varianceRounding,
    };
    if (moved) filter.prepare(run);
    const totals = filter.run(run);
    const sums = Number.isFinite(totals.squareSum)
      ? density.run(space, series, totals.squareSum, corners.densityRounding)
      : null;
    return (this.current = new Derivatives(structure, run, variance, totals, density, sums));
  }
}

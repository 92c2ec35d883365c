import { FAMILIES } from '@shared/models/families';
import type { DensitySlopes, Shocks } from '../distributions/distribution';
import type { Model } from '../model';
import type { Vector } from '../numerics/matrices';
import { NO_ROUNDING } from '../numerics/rounding';
import { addLagged, buffers, laggedDot, meanSquare, multiply, sum } from '../numerics/vectors';
import { typicalSquare } from '../sample';
import type { Forcing, Linearisation, Recursion, VariancePath } from '../variance/family';
import { propagateBack } from '../variance/feedback';
import { logVarianceSlopes, TotalForcing } from './forcings';

/** How the corners of |z| in the recursion, and of the density at its mode, are treated. */
export interface Corners {
  varianceRounding: number;
  densityRounding: number;
  /** Residuals that the variance recursion sees at these values, whatever the mean. */
  held: { time: number; residual: number }[];
}

export const EXACT: Corners = { varianceRounding: NO_ROUNDING, densityRounding: NO_ROUNDING, held: [] };

/**
 * A regressor can take one period's variance to 0, and if the mean takes its residual there too the likelihood has no
 * bound. So the search keeps the variance above this share of a typical one.
 */
const VARIANCE_FLOOR = 1e-3;

/** The likelihood at one point. It lives in the likelihood's buffers, so the next evaluation overwrites it. */
export interface Evaluation {
  coordinates: Vector;
  corners: Corners;
  shocks: Shocks;
  absoluteMeanGradient: Vector;
  path: VariancePath;
  /** Of the standardised returns; NaN or −∞ where the model breaks down. */
  logLikelihood: number;
  /** Σ of the squared amounts by which ln σ² is below its floor. */
  shortfall: number;
}

/** Σ_t ln f(z_t) − ln σ²_t / 2 for every family, with its analytic derivatives. */
export class Likelihood {
  readonly residuals: Float64Array;
  readonly standardised: Float64Array;
  readonly exogenous: Float64Array;
  private readonly recursion: Recursion;
  private readonly density: DensitySlopes;
  private readonly heldResiduals: Float64Array;
  private readonly residualSlopes: Float64Array;
  private readonly byResidual: Float64Array;
  private readonly byLogVariance: Float64Array;
  private readonly byForcing: Float64Array;
  private readonly columns: Float64Array[];
  /** s²; 0 until the residuals are first found. */
  private startVariance = 0;
  /** 1/σ at the floor of the variance; ∞ for a model that can't reach 0. */
  private readonly ceiling: number;

  constructor(readonly model: Model) {
    const n = model.sample.returns.length;
    [this.residuals, this.standardised, this.exogenous, this.heldResiduals] = buffers(4, n);
    [this.residualSlopes, this.byResidual, this.byLogVariance, this.byForcing] = buffers(4, n);
    this.density = { byShock: new Float64Array(n), byParameter: buffers(model.distribution.parameters.length, n) };
    this.columns = buffers(model.parameters.length, n);
    this.recursion = model.variance.recursion(n);
    const canVanish = model.sample.varianceRegressors.length > 0 && !FAMILIES[model.spec.family].inLogs;
    this.ceiling = canVanish ? 1 / Math.sqrt(VARIANCE_FLOOR * typicalSquare(model.sample)) : Infinity;
  }

  evaluate(coordinates: Vector, corners: Corners = EXACT): Evaluation {
    const { model, residuals, standardised, exogenous } = this;
    const shocks = model.distribution.at(model.part('distribution', coordinates));
    const absoluteMean = shocks.absoluteMean();
    if (model.mean.parameters.length > 0 || this.startVariance === 0) {
      model.mean.residuals(model.part('mean', coordinates), residuals);
      this.startVariance = meanSquare(residuals);
    }
    model.exogenous(coordinates, exogenous);
    if (corners.held.length) this.heldResiduals.set(residuals);
    for (const { time, residual } of corners.held) this.heldResiduals[time] = residual;
    const path = this.recursion(model.part('variance', coordinates), {
      residuals: corners.held.length ? this.heldResiduals : residuals,
      observed: residuals.length,
      startVariance: this.startVariance,
      exogenous,
      absoluteMean: absoluteMean.value,
      rounding: corners.varianceRounding,
    });
    const { inverseVolatility, logVarianceSum } = path;
    multiply(standardised, residuals, inverseVolatility);
    const logLikelihood = shocks.logDensity(standardised, this.density, corners.densityRounding) - logVarianceSum / 2;
    let shortfall = 0;
    this.forEachBelowFloor(path, (_, amount) => (shortfall += amount * amount));
    return {
      coordinates,
      corners,
      shocks,
      absoluteMeanGradient: absoluteMean.gradient,
      path,
      logLikelihood,
      shortfall,
    };
  }

  private forEachBelowFloor({ inverseVolatility }: VariancePath, visit: (time: number, amount: number) => void): void {
    for (let t = 0; this.ceiling < Infinity && t < inverseVolatility.length; t++) {
      if (inverseVolatility[t] > this.ceiling) visit(t, 2 * Math.log(inverseVolatility[t] / this.ceiling));
    }
  }

  /** Of the log-likelihood plus the weights times the filter's log amplification and the shortfall, in one backward pass. */
  gradient(at: Evaluation, amplificationWeight = 0, shortfallWeight = 0): Vector {
    const { model, byForcing, byLogVariance, byResidual } = this;
    const linearisation = at.path.linearise();
    const amplification = amplificationWeight ? linearisation.amplificationSlopes?.() : undefined;
    let { byShock } = this.density;
    if (amplification) addLagged((byShock = byShock.slice()), amplificationWeight, amplification.byShock);
    this.splitShockSlopes(byShock, at.path);
    if (at.shortfall)
      this.forEachBelowFloor(at.path, (t, amount) => (byLogVariance[t] -= 2 * shortfallWeight * amount));
    const { logSlope, feedback } = linearisation;
    multiply(byForcing, byLogVariance, logSlope);
    propagateBack(byForcing, feedback);
    const direct = model.widen('variance', amplification?.byParameter ?? []);
    return model.parameters.map((_, index) => {
      const forcing = new TotalForcing(byForcing, byLogVariance);
      let total = amplificationWeight * direct[index];
      if (index < model.ranges.mean[1]) total += laggedDot(byResidual, this.findResidualSlopes(at, index));
      if (index >= model.ranges.distribution[0]) total += sum(this.densitySlopes(index));
      this.describe(at, linearisation, index, forcing);
      return total + forcing.total;
    });
  }

  /** The derivatives of each observation's log-likelihood, a column for each parameter. */
  scores(at: Evaluation): Float64Array[] {
    const { model, byLogVariance, byResidual } = this;
    this.splitShockSlopes(this.density.byShock, at.path);
    const columns = this.logVarianceSlopes(at);
    columns.forEach((column, index) => {
      multiply(column, column, byLogVariance);
      if (index >= model.ranges.distribution[0]) addLagged(column, 1, this.densitySlopes(index));
      if (index >= model.ranges.mean[1]) return;
      const slopes = this.findResidualSlopes(at, index);
      for (let t = 0; t < column.length; t++) column[t] += byResidual[t] * slopes[t];
    });
    return columns;
  }

  /** The derivatives of each ln σ²_t, a column for each parameter. */
  logVarianceSlopes(at: Evaluation): Float64Array[] {
    const linearisation = at.path.linearise();
    this.columns.forEach((column, index) => {
      if (index < this.model.ranges.mean[1]) this.findResidualSlopes(at, index);
      logVarianceSlopes(linearisation, (forcing) => this.describe(at, linearisation, index, forcing), column);
    });
    return this.columns;
  }

  /** z = e·exp(−h/2), so a slope by z is one by e and one by h. */
  private splitShockSlopes(byShock: Float64Array, { inverseVolatility }: VariancePath): void {
    const { byResidual, byLogVariance, standardised } = this;
    for (let t = 0; t < byShock.length; t++) {
      byResidual[t] = byShock[t] * inverseVolatility[t];
      byLogVariance[t] = -0.5 * (1 + byShock[t] * standardised[t]);
    }
  }

  private densitySlopes(index: number): Float64Array {
    return this.density.byParameter[index - this.model.ranges.distribution[0]];
  }

  private findResidualSlopes({ coordinates }: Evaluation, index: number): Float64Array {
    this.model.mean.residualSlopes(this.model.part('mean', coordinates), index, this.residuals, this.residualSlopes);
    return this.residualSlopes;
  }

  /** How a parameter moves the variance recursion. For one of the mean, its residual slopes must have been found. */
  private describe(at: Evaluation, linearisation: Linearisation, index: number, forcing: Forcing): void {
    const { model, residuals, residualSlopes } = this;
    const inVariance = index - model.ranges.variance[0];
    const regressor = inVariance - model.variance.parameters.length;
    const inDistribution = index - model.ranges.distribution[0];
    if (inVariance < 0) {
      const startVarianceSlope = (2 * laggedDot(residuals, residualSlopes)) / residuals.length;
      for (const { time } of at.corners.held) residualSlopes[time] = 0;
      linearisation.byResiduals(residualSlopes, startVarianceSlope, forcing);
    } else if (regressor < 0) {
      linearisation.byParameter(inVariance, forcing);
    } else if (inDistribution < 0) {
      forcing.add(1, model.sample.varianceRegressors[regressor].values, 0);
    } else {
      linearisation.byAbsoluteMean?.(at.absoluteMeanGradient[inDistribution], forcing);
    }
  }
}

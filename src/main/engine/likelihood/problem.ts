import { Refusal } from '@shared/errors';
import type { Model } from '../model';
import type { Objective } from '../numerics/climb';
import { plus, type Matrix, type Vector } from '../numerics/matrices';
import { NO_ROUNDING } from '../numerics/rounding';
import { curvaturesAt, finiteCurvatures, type Curvatures } from '../numerics/verify';
import type { NamedConstraint } from '../parameter';
import { withCorners } from '../search/corner-steps';
import { EXACT, type Corners } from './likelihood';
import type { Prior } from './prior';
import type { Reading } from './reading';
import { Restriction } from './restriction';
import { Surface } from './surface';

/** Corners are rounded over this many standard deviations: about a thousandth of the mean's standard error. */
export const FINE_ROUNDING = 1e-5;

/**
 * Beyond invertibility a filter amplifies its own errors, and the likelihood turns chaotic. A steep penalty on the log
 * amplification, from just below 0, keeps the search out, and is nothing wherever the filter is invertible.
 */
const AMPLIFICATION_LIMIT = -0.05;
const PENALTY_STEEPNESS = 100;

/** The maximisation of one model's likelihood, times any prior, over its free coordinates. */
export class Problem {
  readonly restriction: Restriction;
  readonly surface: Surface;
  private readonly meanIsFree: boolean;

  constructor(
    readonly model: Model,
    readonly prior: Prior | null = null,
    further: NamedConstraint[] = [],
  ) {
    this.restriction = new Restriction(model, further);
    const [count, n] = [this.restriction.free.length, model.sample.returns.length];
    if (n <= 2 * count) {
      throw new Refusal(`${n} returns are too few for ${count} parameters. Use a smaller model or a longer sample.`);
    }
    this.surface = new Surface(model);
    this.meanIsFree = this.restriction.free.some((index) => index < model.ranges.mean[1]);
  }

  /** Only a corner that the parameters can move across needs rounding. */
  corners(rounding: number): Corners {
    const { variance, distribution, parameters } = this.model;
    const modeMoves = this.meanIsFree || parameters.some(({ name }) => name === 'skew');
    return {
      varianceRounding: this.meanIsFree && !variance.smooth ? rounding : NO_ROUNDING,
      densityRounding: modeMoves && !distribution.smooth ? rounding : NO_ROUNDING,
      held: [],
    };
  }

  /** At free coordinates. */
  read(x: Vector, corners: Corners = this.corners(FINE_ROUNDING)): Reading {
    return this.surface.read(this.restriction.expand(x), corners);
  }

  /** The value with no corner rounded. Mostly no residual is that near one, and the search's own reading serves. */
  readExactly(x: Vector): Reading {
    const at = this.read(x);
    const width = Math.max(at.corners.varianceRounding, at.corners.densityRounding);
    return width === NO_ROUNDING || at.isClearOfCorners?.(width) ? at : this.read(x, EXACT);
  }

  /** How far the filter is past the limit of invertibility; 0 inside it. */
  excessAmplification({ logAmplification = -Infinity }: Reading): number {
    return this.restriction.free.length ? Math.max(0, logAmplification - AMPLIFICATION_LIMIT) : 0;
  }

  /** Whether some period's variance is held up by its floor. */
  isOnFloor(x: Vector): boolean {
    return this.model.sample.varianceRegressors.length > 0 && Boolean(this.read(x).shortfall);
  }

  objective(corners: Corners = this.corners(FINE_ROUNDING)): Objective {
    const { restriction, prior } = this;
    let at: Reading;
    const gradient = (): Vector => {
      const slopes = at.gradient(-PENALTY_STEEPNESS * this.excessAmplification(at), -PENALTY_STEEPNESS / 2);
      return restriction.along(at.coordinates, prior ? plus(slopes, 1, prior.gradient(at.coordinates)) : slopes);
    };
    const hessian = (): Matrix | null => {
      const exact = this.exactHessian(at);
      return exact && this.meanIsFree ? withCorners(exact, gradient(), at.nearCorners()) : exact;
    };
    return {
      constraints: restriction.constraints,
      value: (x) => {
        at = this.read(x, corners);
        const penalty = (PENALTY_STEEPNESS * (this.excessAmplification(at) ** 2 + (at.shortfall ?? 0))) / 2;
        const value = at.logLikelihood - penalty + (prior?.logDensity(at.coordinates) ?? 0);
        const isInside = !this.meanIsFree || this.model.mean.admits(at.coordinates);
        return Number.isFinite(value) && isInside ? value : -Infinity;
      },
      gradient,
      information: (): Matrix => this.freeCurvature(at, at.information()),
      expectedInformation: (): Matrix | null => {
        const expected = this.excessAmplification(at) > 0 ? null : at.expectedInformation();
        return expected && this.freeCurvature(at, expected);
      },
      hessian: this.surface.compiled ? hessian : undefined,
    };
  }

  /**
   * The corners as inference must see them. A residual on a corner of the recursion is held still, since that corner's
   * curvature averages to nothing. A peak of the density is real curvature, but concentrated at a point, so it is spread
   * over a window that shrinks with n.
   */
  inferenceCorners(coordinates: Vector): Corners {
    const at = this.surface.read(coordinates, this.corners(FINE_ROUNDING));
    const [residuals, standardised] = [at.residuals(), at.standardised()];
    const width = this.meanIsFree
      ? cornerWidth(this.model.variance.cornerPower(this.model.part('variance', coordinates)))
      : 0;
    const held: Corners['held'] = [];
    for (let time = 0; time < residuals.length; time++) {
      if (Math.min(Math.abs(residuals[time]), Math.abs(standardised[time])) < width)
        held.push({ time, residual: residuals[time] });
    }
    return { ...this.spreadCorners(coordinates), held };
  }

  /** At all the coordinates. The compiled derivatives hold each residual's sign, and so need no residual held. */
  readForInference(coordinates: Vector): Reading {
    const { surface } = this;
    return surface.read(
      coordinates,
      surface.compiled ? this.spreadCorners(coordinates) : this.inferenceCorners(coordinates),
    );
  }

  curvatures(x: Vector): Curvatures | null {
    const coordinates = this.restriction.expand(x);
    if (this.surface.compiled && this.excessAmplification(this.read(x)) === 0) {
      const at = this.readForInference(coordinates);
      const hessian = this.exactHessian(at);
      if (hessian) return finiteCurvatures({ hessian, information: this.freeCurvature(at, at.information()) });
    }
    return curvaturesAt(this.objective(this.inferenceCorners(coordinates)), x);
  }

  private spreadCorners(coordinates: Vector): Corners {
    const { model } = this;
    const fine = this.corners(FINE_ROUNDING);
    const spread =
      fine.densityRounding > NO_ROUNDING &&
      model.distribution.at(model.part('distribution', coordinates)).cornerPower < 2;
    return spread ? { ...fine, densityRounding: model.sample.returns.length ** (-1 / 3) } : fine;
  }

  /** The penalty has no exact Hessian. */
  private exactHessian(at: Reading): Matrix | null {
    const hessian = this.excessAmplification(at) > 0 ? null : at.hessian();
    return hessian && this.freeCurvature(at, hessian, true);
  }

  /** A curvature of the likelihood, with the prior's, in the free coordinates. */
  private freeCurvature({ coordinates }: Reading, curvature: Matrix, exact = false): Matrix {
    const own = this.prior?.curvature(coordinates, exact);
    return this.restriction.between(coordinates, own ? curvature.map((row, i) => plus(row, 1, own[i])) : curvature);
  }
}

/** The curvature of |e| lies all in its rounded corner; that of another power below 2 is large around it too. */
function cornerWidth(power: number): number {
  return power >= 2 ? 0 : power === 1 ? 10 * FINE_ROUNDING : 5e-3;
}

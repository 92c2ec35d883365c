import { Refusal } from '@shared/errors';
import type { Model } from '../model';
import type { Objective } from '../numerics/climb';
import { plus, type Matrix, type Vector } from '../numerics/matrices';
import { NO_ROUNDING } from '../numerics/rounding';
import { finiteCurvatures, type Curvatures } from '../numerics/verify';
import type { NamedConstraint } from '../parameter';
import { withCorners } from '../search/corner-steps';
import { EXACT, Likelihood, type Corners, type Evaluation, type SumName } from './likelihood';
import type { Prior } from './prior';
import { Restriction } from './restriction';

/** Corners are rounded over this many standard deviations: about a thousandth of the mean's standard error. */
export const FINE_ROUNDING = 1e-5;
/** Within this of 0, a power of |e| below 2 has a curvature that would swamp the rest. */
const HELD_WIDTH = 5e-3;

/**
 * Beyond invertibility a filter amplifies its own errors, and the likelihood turns chaotic. A steep penalty on the log
 * amplification, from just below 0, keeps the search out, and is nothing wherever the filter is invertible.
 */
const AMPLIFICATION_LIMIT = -0.05;
const PENALTY_STEEPNESS = 100;

/** With more parameters, a Hessian costs more than the steps that it saves. */
const MOST_FOR_NEWTON = 14;

/** The maximisation of one model's likelihood, times any prior, over its free coordinates. */
export class Problem {
  readonly restriction: Restriction;
  readonly likelihood: Likelihood;
  private readonly fine: Corners;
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
    this.likelihood = new Likelihood(model);
    this.meanIsFree = this.restriction.free.some((index) => index < model.ranges.mean[1]);
    this.fine = this.corners(FINE_ROUNDING);
  }

  /** Only a corner that the parameters can move across needs rounding. */
  corners(rounding: number): Corners {
    const { variance, distribution, parameters } = this.model;
    const modeMoves = this.meanIsFree || parameters.some(({ name }) => name === 'skew');
    return {
      varianceRounding: this.meanIsFree && variance.hasCorner ? rounding : NO_ROUNDING,
      densityRounding: modeMoves && !distribution.smooth ? rounding : NO_ROUNDING,
      heldWidth: 0,
    };
  }

  /** At free coordinates. */
  at(x: Vector, corners = this.fine): Evaluation {
    return this.likelihood.at(this.restriction.expand(x), corners);
  }

  exactlyAt(x: Vector): Evaluation {
    return this.exactly(this.restriction.expand(x));
  }

  /**
   * With no corner rounded. Mostly no residual is that near one, and the search's own evaluation serves. It must serve
   * too where a variance has collapsed so far that only the rounding keeps the filter finite.
   */
  exactly(coordinates: Vector): Evaluation {
    const { varianceRounding, densityRounding } = this.fine;
    const at = this.likelihood.at(coordinates, this.fine);
    const width = Math.max(varianceRounding, densityRounding);
    // A skewed density's corner isn't at 0.
    const isSkewed = densityRounding > NO_ROUNDING && this.model.distribution.parameters.length > 1;
    if (width === NO_ROUNDING || (!isSkewed && at.timesNearCorners(width).length === 0)) return at;
    const exact = this.likelihood.at(coordinates, EXACT);
    return Number.isFinite(exact.logLikelihood) ? exact : at;
  }

  /** How far the filter is past the limit of invertibility; 0 inside it. */
  excessAmplification({ logAmplification = -Infinity }: Evaluation): number {
    return this.restriction.free.length ? Math.max(0, logAmplification - AMPLIFICATION_LIMIT) : 0;
  }

  /** Whether some period's variance is held up by its floor. */
  isOnFloor(x: Vector): boolean {
    return this.model.sample.varianceRegressors.length > 0 && this.at(x).shortfall > 0;
  }

  objective(corners = this.fine): Objective {
    const { restriction, prior, model } = this;
    let at: Evaluation;
    const gradient = (): Vector => {
      let slopes = at.gradient();
      for (const [sum, weight] of this.penalties(at)) slopes = plus(slopes, -weight, at.gradient(sum));
      return restriction.along(at.coordinates, prior ? plus(slopes, 1, prior.gradient(at.coordinates)) : slopes);
    };
    const hasOneMean = this.meanIsFree && model.ranges.mean[1] === 1 && model.spec.mean === 'constant';
    const seesCorners = hasOneMean && model.variance.hasCorner && !model.variance.powerIndex;
    const hessian = (): Matrix => {
      const exact = this.hessian(at);
      return seesCorners
        ? withCorners(exact, gradient(), model.sample.returns.length, (width) => at.cornersWithin(width))
        : exact;
    };
    const isNormal = model.distribution.parameters.length === 0 && !model.sample.measure;
    return {
      constraints: restriction.constraints,
      value: (x) => {
        at = this.at(x, corners);
        const penalty = (PENALTY_STEEPNESS * (this.excessAmplification(at) ** 2 + at.shortfall)) / 2;
        const value = at.logLikelihood - penalty + (prior?.logDensity(at.coordinates) ?? 0);
        const isInside = !this.meanIsFree || model.mean.admits(at.coordinates);
        return Number.isFinite(value) && isInside ? value : -Infinity;
      },
      gradient,
      information: (): Matrix => this.freeCurvature(at, at.information()),
      expectedInformation: (): Matrix | null =>
        isNormal && !this.excessAmplification(at) ? this.freeCurvature(at, at.expectedInformation()) : null,
      hessian: model.parameters.length > MOST_FOR_NEWTON ? undefined : hessian,
    };
  }

  /**
   * The corners as inference must see them. A residual near a corner of the variance's equation is held still, since that
   * corner's curvature averages to nothing. A peak of the density is real curvature, but concentrated at a point, so it is
   * spread over a window that shrinks with n.
   */
  inferenceCorners(coordinates: Vector): Corners {
    const { model, fine } = this;
    const spread = fine.densityRounding > NO_ROUNDING && model.shocksAt(coordinates).cornerPower < 2;
    const isHeld = this.meanIsFree && model.variance.powerIndex !== undefined && model.cornerPower(coordinates) < 2;
    return {
      ...fine,
      densityRounding: spread ? model.sample.returns.length ** (-1 / 3) : fine.densityRounding,
      heldWidth: isHeld ? HELD_WIDTH : 0,
    };
  }

  /** At all the coordinates. */
  forInference(coordinates: Vector): Evaluation {
    return this.likelihood.at(coordinates, this.inferenceCorners(coordinates));
  }

  curvatures(x: Vector): Curvatures | null {
    const at = this.forInference(this.restriction.expand(x));
    return finiteCurvatures({ hessian: this.hessian(at), information: this.freeCurvature(at, at.information()) });
  }

  /** The sums that the penalty rises with here, and how steeply. */
  private penalties(at: Evaluation): [SumName, number][] {
    const [excess, found] = [this.excessAmplification(at), [] as [SumName, number][]];
    if (excess > 0) found.push(['amplification', PENALTY_STEEPNESS * excess]);
    if (at.shortfall > 0) found.push(['shortfall', PENALTY_STEEPNESS / 2]);
    return found;
  }

  private hessian(at: Evaluation): Matrix {
    let hessian = at.hessian();
    for (const [sum, weight] of this.penalties(at)) {
      const [slopes, own] = [at.gradient(sum), at.hessian(sum)];
      const steepness = sum === 'amplification' ? PENALTY_STEEPNESS : 0;
      hessian = hessian.map((row, i) => plus(plus(row, -weight, own[i]), steepness * slopes[i], slopes));
    }
    return this.freeCurvature(at, hessian, true);
  }

  /** A curvature of the likelihood, with the prior's, in the free coordinates. */
  private freeCurvature({ coordinates }: Evaluation, curvature: Matrix, exact = false): Matrix {
    const own = this.prior?.curvature(coordinates, exact);
    return this.restriction.between(coordinates, own ? curvature.map((row, i) => plus(row, 1, own[i])) : curvature);
  }
}

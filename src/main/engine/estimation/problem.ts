import { Refusal } from '@shared/errors';
import type { Model } from '../model';
import type { Objective } from '../numerics/climb';
import { crossProducts, sandwich, times, type Matrix, type Vector } from '../numerics/matrices';
import { NO_ROUNDING } from '../numerics/rounding';
import { curvaturesAt, finiteCurvatures, type Curvatures } from '../numerics/verify';
import { withCorners } from './corner-steps';
import { Likelihood, type Corners, type Evaluation, type SecondOrder } from './likelihood';
import { Restriction } from './restriction';

/** Corners are rounded over this many standard deviations: about a thousandth of the mean's standard error. */
export const FINE_ROUNDING = 1e-5;

/**
 * Beyond invertibility a filter amplifies its own errors, and the likelihood turns chaotic. A steep penalty on the log
 * amplification, from just below 0, keeps the search out, and is nothing wherever the filter is invertible.
 */
const AMPLIFICATION_LIMIT = -0.05;
const PENALTY_STEEPNESS = 100;

/** The maximisation of one model's likelihood over its free coordinates. */
export class Problem {
  readonly likelihood: Likelihood;
  readonly restriction: Restriction;
  evaluations = 0;
  private last: Evaluation | null = null;
  private readonly meanIsFree: boolean;

  constructor(readonly model: Model) {
    this.restriction = new Restriction(model);
    const [count, n] = [this.restriction.free.length, model.sample.returns.length];
    if (n <= 2 * count) {
      throw new Refusal(`${n} returns are too few for ${count} parameters. Use a smaller model or a longer sample.`);
    }
    this.likelihood = new Likelihood(model);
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
  evaluate(x: Vector, corners: Corners): Evaluation {
    return this.evaluateAt(this.restriction.expand(x), corners);
  }

  /** At all the coordinates. The latest evaluation is reused. */
  evaluateAt(coordinates: Vector, corners: Corners): Evaluation {
    const { last } = this;
    if (last && sameCorners(last.corners, corners) && last.coordinates.every((value, j) => value === coordinates[j])) {
      return last;
    }
    this.evaluations++;
    return (this.last = this.likelihood.evaluate(coordinates, corners));
  }

  /** How far the filter is past the limit of invertibility; 0 inside it. */
  excessAmplification({ path }: Evaluation): number {
    return this.restriction.free.length ? Math.max(0, (path.logAmplification ?? -Infinity) - AMPLIFICATION_LIMIT) : 0;
  }

  objective(corners: Corners = this.corners(FINE_ROUNDING)): Objective {
    const { likelihood, restriction } = this;
    let at: Evaluation;
    return {
      constraints: restriction.constraints,
      value: (x) => {
        at = this.evaluate(x, corners);
        const value = at.logLikelihood - (PENALTY_STEEPNESS * this.excessAmplification(at) ** 2) / 2;
        return Number.isFinite(value) ? value : -Infinity;
      },
      gradient: (): Vector =>
        times(
          restriction.slopes(at.coordinates),
          likelihood.gradient(at, -PENALTY_STEEPNESS * this.excessAmplification(at)),
        ),
      information: (): Matrix => this.information(at),
      hessian: (): Matrix | null => {
        const exact = this.secondOrder(at);
        if (!exact) return null;
        const slopes = restriction.slopes(at.coordinates);
        return withCorners(
          sandwich(slopes, exact.hessian()),
          times(slopes, exact.gradient),
          this.meanIsFree ? exact.corners : [],
        );
      },
    };
  }

  /**
   * The corners as inference must see them. A residual on a corner of the recursion is held still, since that corner's
   * curvature averages to nothing. A peak of the density is real curvature, but concentrated at a point, so it is spread
   * over a window that shrinks with n.
   */
  inferenceCorners(coordinates: Vector): Corners {
    const fine = this.corners(FINE_ROUNDING);
    this.evaluateAt(coordinates, fine);
    const { residuals, standardised } = this.likelihood;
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

  curvatures(x: Vector): Curvatures | null {
    const coordinates = this.restriction.expand(x);
    if (this.secondOrder(this.evaluateAt(coordinates, this.corners(FINE_ROUNDING)))) {
      const at = this.evaluateAt(coordinates, this.spreadCorners(coordinates));
      const exact = this.secondOrder(at);
      const hessian = exact && sandwich(this.restriction.slopes(coordinates), exact.hessian());
      if (hessian) return finiteCurvatures({ hessian, information: this.information(at) });
    }
    return curvaturesAt(this.objective(this.inferenceCorners(coordinates)), x);
  }

  private spreadCorners(coordinates: Vector): Corners {
    const fine = this.corners(FINE_ROUNDING);
    const spread = this.evaluateAt(coordinates, fine).shocks.cornerPower < 2 && fine.densityRounding > NO_ROUNDING;
    return spread ? { ...fine, densityRounding: this.model.sample.returns.length ** (-1 / 3) } : fine;
  }

  private information(at: Evaluation): Matrix {
    return sandwich(this.restriction.slopes(at.coordinates), crossProducts(this.likelihood.scores(at)));
  }

  /** The penalty has no exact Hessian. */
  private secondOrder(at: Evaluation): SecondOrder | null {
    return this.excessAmplification(at) > 0 ? null : this.likelihood.secondOrder(at);
  }
}

/** The curvature of |e| lies all in its rounded corner; that of another power below 2 is large around it too. */
function cornerWidth(power: number): number {
  return power >= 2 ? 0 : power === 1 ? 10 * FINE_ROUNDING : 5e-3;
}

function sameCorners(a: Corners, b: Corners): boolean {
  const sameHeld = a.held === b.held || a.held.length + b.held.length === 0;
  return sameHeld && a.varianceRounding === b.varianceRounding && a.densityRounding === b.densityRounding;
}

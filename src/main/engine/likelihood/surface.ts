import { CompiledLikelihood } from '../estimation/compiled/likelihood';
import type { Model } from '../model';
import { crossProducts, type Vector } from '../numerics/matrices';
import { meanSquare } from '../numerics/vectors';
import { Likelihood, type Corners, type Evaluation } from './likelihood';
import type { Reading } from './reading';

/** A model's likelihood on its sample, by the compiled code where that covers it. The latest points are reused. */
export class Surface {
  readings = 0;
  readonly compiled: CompiledLikelihood | null;
  private plain: Likelihood | null = null;
  private lastEvaluation: Evaluation | null = null;
  private lastReading: Reading | null = null;
  private earlierReading: Reading | null = null;

  constructor(private readonly model: Model) {
    this.compiled = CompiledLikelihood.of(model);
  }

  /** The plain likelihood. Its buffers are large, so it is made only when needed. */
  get likelihood(): Likelihood {
    return (this.plain ??= new Likelihood(this.model));
  }

  read(coordinates: Vector, corners: Corners): Reading {
    if (this.lastReading && isAt(this.lastReading, coordinates, corners)) return this.lastReading;
    if (this.earlierReading && isAt(this.earlierReading, coordinates, corners)) return this.earlierReading;
    this.readings++;
    this.earlierReading = this.lastReading;
    const compiled = corners.held.length === 0 && this.compiled?.read(coordinates, corners);
    return (this.lastReading = compiled || this.plainReading(coordinates, corners));
  }

  private evaluate(coordinates: Vector, corners: Corners): Evaluation {
    if (this.lastEvaluation && isAt(this.lastEvaluation, coordinates, corners)) return this.lastEvaluation;
    return (this.lastEvaluation = this.likelihood.evaluate(coordinates, corners));
  }

  private plainReading(coordinates: Vector, corners: Corners): Reading {
    const current = (): Evaluation => this.evaluate(coordinates, corners);
    const filtered = (): Likelihood => (current(), this.likelihood);
    const { logLikelihood, shortfall, path } = current();
    return {
      coordinates,
      corners,
      logLikelihood,
      shortfall,
      logVarianceSum: path.logVarianceSum,
      logAmplification: path.logAmplification,
      meanSquares: () => ({ residuals: meanSquare(filtered().residuals), shocks: meanSquare(filtered().standardised) }),
      residuals: () => filtered().residuals.slice(),
      inverseVolatility: () => current().path.inverseVolatility.slice(),
      scores: () => this.likelihood.scores(current()).map((column) => column.slice()),
      logVarianceSlopes: () =>
        this.likelihood
          .logVarianceSlopes(current())
          .slice(...this.model.ranges.variance)
          .map((column) => column.slice()),
      standardised: () => filtered().standardised.slice(),
      gradient: (...weights) => this.likelihood.gradient(current(), ...weights),
      information: () => crossProducts(this.likelihood.scores(current())),
      expectedInformation: () => null,
      hessian: () => null,
      nearCorners: () => [],
    };
  }
}

function isAt(known: Pick<Reading, 'coordinates' | 'corners'>, coordinates: Vector, corners: Corners): boolean {
  return sameCorners(known.corners, corners) && known.coordinates.every((value, j) => value === coordinates[j]);
}

function sameCorners(a: Corners, b: Corners): boolean {
  const sameHeld = a.held === b.held || a.held.length + b.held.length === 0;
  return sameHeld && a.varianceRounding === b.varianceRounding && a.densityRounding === b.densityRounding;
}

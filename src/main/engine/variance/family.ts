import type { ModelSpec } from '@shared/models/spec';
import type { Condition, Roots } from '@shared/results/fit';
import type { Shocks } from '../distributions/distribution';
import type { Vector } from '../numerics/matrices';
import type { NamedConstraint, Parameter, Scaling } from '../parameter';
import type { Operand, Term } from '../symbolic/term';
import type { LogProcess } from './log/process';

/** One period's quantities, as an equation sees them. */
export interface Period {
  /** What the equation gives: σ², a power of σ, or ln σ². */
  state: Term;
  volatility: Term;
  /** e, |e|, e², and e² where e < 0. */
  residual: Term;
  size: Term;
  square: Term;
  fall: Term;
  /** z and |z| */
  shock: Term;
  magnitude: Term;
  /** The realised variance, in a model that takes one. */
  measure: Term;
  /** m = E|z|, and a t's degrees of freedom. */
  absoluteMean: Term;
  degrees: Term;
}

/** How an equation reaches back in time. */
export interface Past {
  /** s², from which presample values follow, and the state at that variance. */
  startVariance: Term;
  startState: Term;
  /** A quantity as it was some periods before, by default one. Its definition may use its own past. */
  remember(define: () => Term, presample: Operand): (lag?: number) => Term;
  /** A quantity's mean over the sample, with σ held at s. */
  average(of: (period: Period) => Term): Term;
}

/** state = intercept + regressors + carried */
export interface Equation {
  intercept: Term;
  carried: Term;
  /** What a measurement equation adds to the period's log-likelihood. */
  logDensity?: Term;
  /** A floor for simulated states. */
  least?: Term;
}

export interface VarianceProperties {
  persistence: number;
  /** Of a shock's effect, in a stationary model. */
  halfLife(): number;
  stationary: boolean;
  /** The unconditional variance; ∞ where it doesn't exist. */
  longRunVariance: number;
  /** A level at which to start a simulation, which exists more often than the long-run one. */
  typicalVariance: number;
  conditions: Condition[];
  roots: Roots[];
}

/** A rough description of volatility dynamics, which each family turns into a start. */
export interface Dynamics {
  /** The weight of the latest shocks, and of past variance, as in GARCH. */
  reaction: number;
  memory: number;
  /** From −1 (only rises matter) to 1 (only falls); past 1, rises calm. */
  asymmetry: number;
  power: number;
  variance: number;
  /** Shares a total out among the lags. */
  spread(total: number, lags: number): Vector;
}

/** A variance equation at given orders, on returns divided by a given scale. `x` are its coordinates. */
export interface VarianceModel {
  parameters: Parameter[];
  /** Beyond the bounds. */
  constraints: NamedConstraint[];
  /** Further ones that aren't linear: no excess may be positive. */
  curvedLimit?: { name: string; excesses(x: Vector): Vector };
  /** The parameters that sum to 1. */
  unitSum?: number[];
  /** Of the coefficient of a regressor that was divided by `size`. */
  regressorScaling(size: number): Scaling;
  /** One step. The filter, the likelihood's derivatives, simulation and forecasts are all generated from it. */
  equation(x: Term[], now: Period, past: Past): Equation;
  /** Where a realised measure isn't observed, how it follows from a standard normal. */
  drawMeasure?(x: Term[], now: Period, noise: Term): Term;
  /** Which parameter is the power of σ that the state is, where that isn't σ² or ln σ². */
  powerIndex?: number;
  /** Whether the equation has a corner where a residual is 0. */
  hasCorner?: boolean;
  start(dynamics: Dynamics): Vector;
  /** For peaks that only this family's further terms bring. */
  furtherStarts?: Vector[];
  /** And for those that they bring where the data say little. */
  doubtfulStarts?: Vector[];
  /** `exogenous` is the regressors' mean contribution. */
  properties(x: Vector, shocks: Shocks, exogenous: number): VarianceProperties;
  /** In a model of ln σ², how news moves it. */
  logProcess?(x: Vector): LogProcess;
  /** Functions of the reported parameters and of m, which are reported beside them. */
  derived?(reported: Vector, absoluteMean: number): Record<string, number>;
  /** Another family that this one contains at the same orders, and how its reported values translate. */
  contains?: {
    family: ModelSpec['family'];
    translate?(values: Record<string, number>): Record<string, number>;
  };
}

/** The returns were divided by `scale`, and a realised measure by `measureSize`. */
export type VarianceFamily = (spec: ModelSpec, scale: number, measureSize: number) => VarianceModel;

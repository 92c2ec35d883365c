import { Refusal } from '@shared/errors';
import { modelTitle } from '@shared/models/describe';
import type { Model } from '../model';
import { dot, plus, sandwich, times, unitVector, zeros, type Matrix, type Vector } from '../numerics/matrices';
import { feasiblePoint } from '../numerics/quadratic-program';
import { filled } from '../numerics/vectors';
import type { NamedConstraint } from '../parameter';

/** A fixed value may lie on a limit that the search stays just inside. */
const LIMIT_TOLERANCE = 2e-5;

/** The coordinates that are left free once some parameters are fixed and, as in IGARCH, one is tied to a sum. */
export class Restriction {
  readonly free: number[];
  readonly fixed: number[];
  /** The parameter that completes a sum of 1. */
  readonly tied: number | null;
  /** On the free coordinates. */
  readonly constraints: NamedConstraint[];
  /** Whether every coordinate is free. */
  private readonly isWhole: boolean;
  private readonly summed: number[];
  private readonly searchRange: [number, number][];

  /** `further` constraints are over all the coordinates. */
  constructor(
    private readonly model: Model,
    private readonly further: NamedConstraint[] = [],
  ) {
    const { parameters, spec, variance, ranges } = model;
    checkFixedValues(model);
    const all = filled(parameters.length, (j) => j);
    this.fixed = all.filter((j) => Object.hasOwn(spec.fixed, parameters[j].name));
    this.summed = variance.unitSum?.map((j) => j + ranges.variance[0]) ?? [];
    this.tied = this.summed.findLast((j) => !this.fixed.includes(j)) ?? null;
    this.free = all.filter((j) => j !== this.tied && !this.fixed.includes(j));
    this.isWhole = this.free.length === all.length;
    this.searchRange = parameters.map(({ lower, upper, margin = 0 }) => [lower + margin, upper - margin]);
    this.constraints = this.freeConstraints();
  }

  /** All the coordinates. Rounding can leave a step a hair outside its bounds, which would break a logarithm. */
  expand(x: Vector): Vector {
    const clamped = zeros(x.length);
    for (let i = 0; i < x.length; i++) clamped[i] = this.clamp(x[i], this.free[i]);
    if (this.isWhole) return clamped;
    const coordinates = this.place(clamped);
    if (this.tied !== null) coordinates[this.tied] = this.clamp(coordinates[this.tied], this.tied);
    return coordinates;
  }

  /** The feasible free coordinates nearest to these. */
  reduce(coordinates: Vector): Vector | null {
    const x = this.free.map((j) => this.clamp(coordinates[j], j));
    return x.every(Number.isFinite) ? feasiblePoint(x, this.constraints) : null;
  }

  /** For each free coordinate, the derivatives of all the coordinates by it. */
  slopes(coordinates: Vector): Matrix {
    const held = this.fixed.map((j) => this.model.reportSlopes(coordinates, j));
    return this.free.map((index) => {
      const slopes = unitVector(coordinates.length, index);
      if (this.tied !== null && this.summed.includes(index)) slopes[this.tied] = -1;
      // A fixed value stays still in the user's units, so its coordinate moves with those that its scaling uses.
      this.fixed.forEach((j, f) => (slopes[j] = -held[f][index] / held[f][j]));
      return slopes;
    });
  }

  /** A gradient by all the coordinates, as one by the free ones. */
  along(coordinates: Vector, gradient: Vector): Vector {
    return this.isWhole ? gradient : times(this.slopes(coordinates), gradient);
  }

  /** The same for a symmetric matrix. */
  between(coordinates: Vector, matrix: Matrix): Matrix {
    return this.isWhole ? matrix : sandwich(this.slopes(coordinates), matrix);
  }

  private clamp(value: number, index: number): number {
    return Math.min(Math.max(value, this.searchRange[index][0]), this.searchRange[index][1]);
  }

  private place(x: Vector): Vector {
    const { parameters, spec } = this.model;
    const coordinates = parameters.map(({ name }) => spec.fixed[name] ?? 0);
    this.free.forEach((j, i) => (coordinates[j] = x[i]));
    if (this.tied !== null) coordinates[this.tied] = this.summed.reduce((rest, j) => rest - coordinates[j], 1);
    for (const j of this.fixed) coordinates[j] = this.model.absorbOne(coordinates[j], j, coordinates);
    return coordinates;
  }

  private freeConstraints(): NamedConstraint[] {
    const { model } = this;
    const size = model.parameters.length;
    const all: NamedConstraint[] = [];
    model.parameters.forEach(({ name }, j) => {
      if (this.fixed.includes(j)) return;
      const [lower, upper] = this.searchRange[j];
      if (lower > -Infinity) all.push({ name, row: unitVector(size, j, -1), limit: -lower });
      if (upper < Infinity) all.push({ name, row: unitVector(size, j), limit: upper });
    });
    for (const part of ['mean', 'variance'] as const) {
      for (const { name, row, limit } of model[part].constraints)
        all.push({ name, row: model.widen(part, row), limit });
    }
    all.push(...this.further);
    if (this.isWhole) return all;
    const zero = this.free.map(() => 0);
    const origin = this.place(zero);
    const slopes = this.free.map((_, i) => plus(this.place(unitVector(zero.length, i)), -1, origin));
    const total = this.summed.reduce((sum, j) => sum + origin[j], 0);
    if (this.summed.length && Math.abs(total - 1) > 1e-9) {
      throw new Refusal(
        `The arch and garch terms must sum to 1, but are fixed at a sum of ${total}. Free one.`,
        'fixed',
      );
    }
    return all.flatMap(({ name, row, limit }) => {
      const constraint = { name, row: times(slopes, row), limit: limit - dot(row, origin) };
      if (constraint.row.some(Boolean)) return [constraint];
      if (constraint.limit >= -LIMIT_TOLERANCE) return [];
      throw new Refusal(`The fixed values put ${name} past its limit. Change or free one of them.`, 'fixed');
    });
  }
}

function checkFixedValues(model: Model): void {
  const { parameters, spec } = model;
  const fixed = Object.entries(spec.fixed);
  if (fixed.length === 0) return;
  const coordinates = model.absorb(spec.fixed);
  for (const [name, value] of fixed) {
    const index = parameters.findIndex((parameter) => parameter.name === name);
    if (index < 0) {
      const names = parameters.map((parameter) => parameter.name).join(', ');
      const title = modelTitle({ ...spec, fixed: {} });
      throw new Refusal(`"${name}" can't be fixed, as ${title} has no such parameter. It has: ${names}.`, 'fixed');
    }
    const { lower, upper } = parameters[index];
    if (coordinates[index] >= lower && coordinates[index] <= upper) continue;
    const [least, most] = [lower, upper]
      .map((bound) => model.report(coordinates.with(index, bound))[index])
      .sort((a, b) => a - b);
    const range =
      most === Infinity ? `at least ${least}` : `between ${+least.toPrecision(6)} and ${+most.toPrecision(6)}`;
    throw new Refusal(`${name} can't be fixed at ${value}: it must be ${range}.`, 'fixed');
  }
}

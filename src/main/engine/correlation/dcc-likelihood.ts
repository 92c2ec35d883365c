import { dccParameterNames, SHAPE_LIMITS, type CorrelationSpec, type DccParameter } from '@shared/correlation/spec';
import type { Objective } from '../numerics/climb';
import { crossProducts, vectorOf, type Matrix, type Vector } from '../numerics/matrices';
import type { LinearConstraint } from '../numerics/quadratic-program';
import { buffers, filled, sum } from '../numerics/vectors';
import { DccGroup, type DccValues, type Targets } from './dcc-group';
import { fallsRatio } from './matrix';

export const LARGEST_DCC_SUM = 1 - 1e-5;

/**
 * The second stage's log-likelihood, with analytic scores. A composite one is the sum over neighbouring pairs. The
 * coordinates are the parameters, but 1/shape for the shape.
 */
export class DccLikelihood implements Objective {
  readonly names: DccParameter[];
  readonly constraints: LinearConstraint[];
  /** κ: the intercept of Q is positive definite while a + b + κg < 1. */
  readonly kappa: number;
  readonly groups: DccGroup[];
  private readonly columns: Record<DccParameter, Float64Array>;

  constructor(
    readonly standardised: Float64Array[],
    targets: Targets,
    spec: CorrelationSpec,
    private readonly onPass?: () => void,
  ) {
    const all = [...standardised.keys()];
    const members = spec.composite ? filled(all.length - 1, (i) => [i, i + 1]) : [all];
    this.groups = members.map((each) => new DccGroup(each, standardised, targets));
    this.names = dccParameterNames(spec);
    this.kappa = targets.negativeMoments ? fallsRatio(targets.secondMoments, targets.negativeMoments) : 0;
    const [a, b, g, shape] = buffers(4, standardised[0].length);
    this.columns = { a, b, g, shape };
    const limits: [Partial<DccValues>, number][] = [
      [{ a: -1 }, 0],
      [{ b: -1 }, 0],
      [{ g: -1 }, 0],
      [{ a: 1, b: 1, g: this.kappa }, LARGEST_DCC_SUM],
      [{ shape: -1 }, -1 / SHAPE_LIMITS.most],
      [{ shape: 1 }, 1 / SHAPE_LIMITS.least],
    ];
    this.constraints = limits
      .map(([weights, limit]) => ({ row: this.vectorOf(weights), limit }))
      .filter(({ row }) => row.some(Boolean));
  }

  /** Each period's, at the point last given to `value`. */
  get scores(): Float64Array[] {
    return this.names.map((name) => this.columns[name]);
  }

  vectorOf(entries: Partial<DccValues>): Vector {
    return vectorOf(this.names.length, (k) => entries[this.names[k]] ?? 0);
  }

  valuesAt(x: Vector): DccValues {
    const at = (name: DccParameter): number => x[this.names.indexOf(name)] ?? 0;
    return { a: at('a'), b: at('b'), g: at('g'), shape: 1 / at('shape') };
  }

  value(x: Vector): number {
    this.onPass?.();
    for (const column of Object.values(this.columns)) column.fill(0);
    const values = this.valuesAt(x);
    const total = sum(this.groups.map((group) => group.forward(values, this.columns)));
    return Number.isFinite(total) ? total : -Infinity;
  }

  gradient(): Vector {
    return vectorOf(this.names.length, (k) => sum(this.columns[this.names[k]]));
  }

  information(): Matrix {
    return crossProducts(this.scores);
  }
}

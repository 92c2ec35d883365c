import { Refusal } from '@shared/errors';
import type { Dependence } from '@shared/results/forecast';
import { MOST_SIMULATED_CORRELATIONS } from '@shared/risk/limits';
import { DccState, isMoving } from '../correlation/dcc-state';
import { mix } from '../correlation/matrix';
import { identity, type Matrix } from '../numerics/matrices';
import { filled } from '../numerics/vectors';

/** The correlation of the shocks on each of several paths. They share one where it never moves, and in a large portfolio its expected course. */
export class CorrelationPaths {
  /** The lower triangles of R and of its Cholesky factor L, on the path last given to `focus`. */
  readonly correlation: Matrix;
  private readonly factor: Matrix;
  private readonly scales: Float64Array;
  private readonly states: DccState[];
  private readonly moves: boolean;
  private readonly reverts: boolean;
  private focused: DccState;

  constructor(
    private readonly dependence: Dependence,
    count = 1,
    start: Matrix = dependence.secondMoments,
  ) {
    this.reverts = isMoving(dependence) && count > 1 && start.length > MOST_SIMULATED_CORRELATIONS;
    this.moves = isMoving(dependence) && !this.reverts;
    this.states = filled(this.moves ? count : 1, () => new DccState(dependence, start));
    this.focused = this.states[0];
    this.correlation = identity(start.length);
    this.factor = identity(start.length);
    this.scales = new Float64Array(start.length);
    this.factorise();
  }

  /** Paths that all begin where the first of these is. */
  branch(count: number): CorrelationPaths {
    return new CorrelationPaths(this.dependence, count, this.states[0].q);
  }

  focus(path: number): void {
    if (!this.moves) return;
    this.focused = this.states[path];
    this.factorise();
  }

  /** √(x' R x), where x holds each asset's weight times its volatility. */
  volatilityOf(exposures: Float64Array): number {
    let variance = 0;
    for (let i = 0; i < exposures.length; i++) {
      const row = this.correlation[i];
      for (let j = 0; j <= i; j++) variance += (j < i ? 2 : 1) * row[j] * exposures[i] * exposures[j];
    }
    return Math.sqrt(variance);
  }

  /** x becomes L x. */
  correlate(x: Float64Array): void {
    mix(this.factor, x);
  }

  /** x becomes L⁻¹ x. */
  decorrelate(x: Float64Array): void {
    for (let i = 0; i < x.length; i++) {
      const row = this.factor[i];
      for (let j = 0; j < i; j++) x[i] -= row[j] * x[j];
      x[i] /= row[i];
    }
  }

  /** Ends the period on the path in focus. */
  advance(z: Float64Array): void {
    if (this.moves) this.focused.advance(z);
  }

  /** Once every path has ended the period. */
  endPeriod(): void {
    if (!this.reverts) return;
    this.focused.revert();
    this.factorise();
  }

  /** In place, because it runs at every step of every path. */
  private factorise(): void {
    const { correlation, factor, scales } = this;
    const { q } = this.focused;
    for (let i = 0; i < q.length; i++) {
      scales[i] = 1 / Math.sqrt(q[i][i]);
      for (let j = 0; j <= i; j++) {
        let value = (correlation[i][j] = j < i ? q[i][j] * scales[i] * scales[j] : 1);
        for (let k = 0; k < j; k++) value -= factor[i][k] * factor[j][k];
        if (j === i && !(value > 0)) {
          throw new Refusal('The correlation matrix has turned singular. Refit the model, or use CCC.', 'correlation');
        }
        factor[i][j] = j < i ? value / factor[j][j] : Math.sqrt(value);
      }
    }
  }
}

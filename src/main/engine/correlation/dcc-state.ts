import { fall } from '@shared/correlation/pair-filter';
import type { DccWeights } from '@shared/results/correlation';
import type { Dependence } from '@shared/results/forecast';
import type { Matrix } from '../numerics/matrices';
import { unitDiagonal } from './matrix';

/** CCC is DCC in which nothing moves. */
export const CONSTANT: DccWeights = { a: 0, b: 0 };

export const isMoving = ({ a, g = 0 }: DccWeights): boolean => a + g > 0;

/** Q_t = (1 − a − b) M + a z z'(t−1) + g (n n'(t−1) − N) + b Q(t−1), where n = min(z, 0), from Q_1 = M. */
export class DccState {
  readonly q: Matrix;

  constructor(
    private readonly dependence: Dependence,
    start: Matrix = dependence.secondMoments,
  ) {
    this.q = start.map((row) => row.slice());
  }

  /** Moves on by a period whose shocks were z. */
  advance(z: ArrayLike<number>): void {
    const { q } = this;
    const { a, b, g, secondMoments, negativeMoments } = this.dependence;
    for (let i = 0; i < q.length; i++) {
      const [row, target] = [q[i], secondMoments[i]];
      for (let j = 0; j < row.length; j++) row[j] = (1 - a - b) * target[j] + a * z[i] * z[j] + b * row[j];
      if (!g || !negativeMoments) continue;
      for (let j = 0; j < row.length; j++) row[j] += g * (fall(z[i]) * fall(z[j]) - negativeMoments[i][j]);
    }
  }

  /** Moves on as expected, taking E zz' for Q: toward M, at the rate a + b. */
  revert(): void {
    const { a, b, secondMoments } = this.dependence;
    this.q.forEach((row, i) =>
      row.forEach((entry, j) => (row[j] = (1 - a - b) * secondMoments[i][j] + (a + b) * entry)),
    );
  }

  correlation(): Matrix {
    return unitDiagonal(this.q);
  }
}

/** Calls `visit` at each time with the state before that time's shocks. */
export function walkDcc(
  standardised: ArrayLike<number>[],
  dependence: Dependence,
  visit: (state: DccState, t: number) => void,
): void {
  const state = new DccState(dependence);
  const z = new Float64Array(standardised.length);
  for (let t = 0; t < standardised[0].length; t++) {
    for (let i = 0; i < z.length; i++) z[i] = standardised[i][t];
    visit(state, t);
    if (isMoving(dependence)) state.advance(z);
  }
}

import type { Matrix } from '../numerics/matrices';
import { unitDiagonal } from './matrix';

export interface DccWeights {
  a: number;
  b: number;
}

/** CCC is DCC in which nothing moves. */
export const CONSTANT: DccWeights = { a: 0, b: 0 };

/** Q_t = (1 − a − b) M + a z z'(t−1) + b Q(t−1), from Q_1 = M. */
export class DccState {
  readonly q: Matrix;

  constructor(
    private readonly target: Matrix,
    private readonly weights: DccWeights,
  ) {
    this.q = target.map((row) => row.slice());
  }

  /** Moves on by a period whose shocks were z. */
  advance(z: ArrayLike<number>): void {
    const { q, target } = this;
    const { a, b } = this.weights;
    for (let i = 0; i < q.length; i++) {
      const row = q[i];
      for (let j = 0; j < row.length; j++) row[j] = (1 - a - b) * target[i][j] + a * z[i] * z[j] + b * row[j];
    }
  }

  correlation(): Matrix {
    return unitDiagonal(this.q);
  }
}

/** Calls `visit` at each time with the state before that time's shocks; returns the state for the period after. */
export function walkDcc(
  standardised: ArrayLike<number>[],
  target: Matrix,
  weights: DccWeights,
  visit?: (state: DccState, z: Float64Array, t: number) => void,
): DccState {
  const state = new DccState(target, weights);
  const z = new Float64Array(standardised.length);
  for (let t = 0; t < standardised[0].length; t++) {
    for (let i = 0; i < z.length; i++) z[i] = standardised[i][t];
    visit?.(state, z, t);
    if (weights.a > 0) state.advance(z);
  }
  return state;
}

import { dot, plus, zeros, type Matrix, type Vector } from '../numerics/matrices';

/** A function of two linear forms of the coordinates: its value, then its derivatives by u, v, uu, uv and vv. */
export type Transform = (u: number, v: number) => [number, number, number, number, number, number];

export const TRANSFORMS = {
  linear: (u) => [u, 1, 0, 0, 0, 0],
  logit: (u) => [Math.log(u / (1 - u)), 1 / (u * (1 - u)), 0, 1 / (1 - u) ** 2 - 1 / u ** 2, 0, 0],
  /** ln(ν − 2), where the coordinate is 1/ν. */
  tails: (u) => [Math.log(1 / u - 2), -1 / (u * (1 - 2 * u)), 0, 1 / u ** 2 - 4 / (1 - 2 * u) ** 2, 0, 0],
  /** The mean of a recursion with the intercept u and the persistence v, and its logarithm. */
  level: (u, v) => [u / (1 - v), 1 / (1 - v), u / (1 - v) ** 2, 0, 1 / (1 - v) ** 2, (2 * u) / (1 - v) ** 3],
  logLevel: (u, v) => [Math.log(u / (1 - v)), 1 / u, 1 / (1 - v), -1 / u ** 2, 0, 1 / (1 - v) ** 2],
} satisfies Record<string, Transform>;

/** transform(u·x, v·x) is normal, with this centre and spread. */
export interface PriorTerm {
  transform: Transform;
  u: Vector;
  v: Vector;
  centre: number;
  spread: number;
}

/** Independent normal priors on functions of a model's coordinates. */
export class Prior {
  constructor(private readonly terms: PriorTerm[]) {}

  /** Less its constant; NaN outside the priors' range. */
  logDensity(x: Vector): number {
    let total = 0;
    for (const { transform, u, v, centre, spread } of this.terms) {
      total -= ((transform(dot(u, x), dot(v, x))[0] - centre) / spread) ** 2 / 2;
    }
    return total;
  }

  gradient(x: Vector): Vector {
    return this.terms.reduce((total, { transform, u, v, centre, spread }) => {
      const [value, byU, byV] = transform(dot(u, x), dot(v, x));
      const pull = (centre - value) / spread ** 2;
      return plus(plus(total, pull * byU, u), pull * byV, v);
    }, zeros(x.length));
  }

  /** Minus the Hessian; unless `exact`, only its Gauss-Newton part, which is positive semi-definite. */
  curvature(x: Vector, exact: boolean): Matrix {
    const total = x.map(() => zeros(x.length));
    for (const { transform, u, v, centre, spread } of this.terms) {
      const [value, byU, byV, byUU, byUV, byVV] = transform(dot(u, x), dot(v, x));
      const excess = exact ? value - centre : 0;
      const [uu, uv, vv] = [byU * byU + excess * byUU, byU * byV + excess * byUV, byV * byV + excess * byVV];
      for (let i = 0; i < x.length; i++) {
        const [alongU, alongV] = [(uu * u[i] + uv * v[i]) / spread ** 2, (uv * u[i] + vv * v[i]) / spread ** 2];
        if (alongU || alongV) for (let j = 0; j < x.length; j++) total[i][j] += alongU * u[j] + alongV * v[j];
      }
    }
    return total;
  }
}

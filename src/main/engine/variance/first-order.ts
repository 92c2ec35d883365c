// Exact second derivatives of the likelihood for a recursion with one lag,
//   v(t+1) = omega + arch·a_t + leverage·b_t + garch·v_t.
// With λ_t the slope of the log-likelihood by v_t, each period has a sum S_t = ln-density_t + λ(t+1)·v(t+1), and the
// Hessian is Σ_t ∇²S_t, taken through v_t's own slopes g_t. A family finds λ and the partial derivatives of S in one
// pass backward; `throughState` then needs one pass forward.
import type { DensityBends } from '../distributions/distribution';
import type { Matrix, Vector } from '../numerics/matrices';
import { buffers, filled } from '../numerics/vectors';

/** The places in a gradient or a Hessian. A model that lacks one of them ignores its entries. */
export const SLOTS = { mean: 0, omega: 1, arch: 2, leverage: 3, garch: 4, shape: 5 } as const;

export interface ExpansionInput {
  standardised: Float64Array;
  /** The log density's slopes by the shock, and its second derivatives. */
  byShock: Float64Array;
  bends: DensityBends;
  hasMean: boolean;
  /** The first and second derivatives of E|z| by the shape; null without a shape. */
  absoluteMean: { slope: number; bend: number } | null;
}

/** A term weight·|residual| of the likelihood, rounded over `width`. */
export interface Corner {
  residual: number;
  weight: number;
  width: number;
}

/** By `SLOTS`. The shape's own entries leave out the density's direct derivatives by it. */
export interface Expansion {
  gradient: Vector;
  /** With the sign of each residual held, so that corners add nothing. */
  hessian(): Matrix;
  /** Those near enough to matter to the last steps of a climb. */
  corners: Corner[];
}

/** The derivatives of S_t by v_t twice, and by v_t and each parameter; and of v(t+1) by the mean. */
export type StateBends = Record<'own' | 'mean' | 'arch' | 'leverage' | 'garch' | 'shape' | 'nextByMean', Float64Array>;

export function stateBends(n: number): StateBends {
  const [own, mean, arch, leverage, garch, shape, nextByMean] = buffers(7, n);
  return { own, mean, arch, leverage, garch, shape, nextByMean };
}

export interface StatePath {
  state: Float64Array;
  /** ∂v(t+1)/∂v_t */
  feedback: Float64Array;
  archTerm: Float64Array;
  /** Null in a symmetric model. */
  leverageTerm: Float64Array | null;
  /** ∂v(t+1)/∂shape */
  nextByShape: number;
  /** The first state's slopes, by `SLOTS`. */
  start: Vector;
}

/** Σ_t g u' + u g', with u = bends.own·g/2 + the cross bends: all of the Hessian that passes through the state. */
export function throughState(path: StatePath, bends: StateBends, { hasMean, absoluteMean }: ExpansionInput): Matrix {
  const { state, feedback, archTerm, leverageTerm, nextByShape, start } = path;
  const { own, mean, arch, leverage, garch, shape, nextByMean } = bends;
  const hasShape = absoluteMean !== null;
  // The slopes of the state, and the sums, are named by initial: mean, omega, arch, leverage, garch and shape.
  // They are separate variables, and not arrays, so that they stay in registers.
  // prettier-ignore
  let m = +start[0], o = +start[1], a = +start[2], l = +start[3], g = +start[4], s = +start[5],
    oo = 0, ao = 0, aa = 0, go = 0, ga = 0, gg = 0, lo = 0, la = 0, lg = 0, ll = 0,
    mo = 0, ma = 0, mg = 0, ml = 0, mm = 0, so = 0, sa = 0, sg = 0, sl = 0, sm = 0, ss = 0;
  for (let t = 0; t < own.length; t++) {
    const half = 0.5 * own[t];
    const carry = feedback[t];
    const uo = half * o;
    const ua = half * a + arch[t];
    const ug = half * g + garch[t];
    const ul = leverageTerm === null ? 0 : half * l + leverage[t];
    const um = hasMean ? half * m + mean[t] : 0;
    if (hasShape) {
      const us = half * s + shape[t];
      so += s * uo + us * o;
      sa += s * ua + us * a;
      sg += s * ug + us * g;
      sl += s * ul + us * l;
      sm += s * um + us * m;
      ss += s * us;
      s = nextByShape + carry * s;
    }
    if (hasMean) {
      mo += m * uo + um * o;
      ma += m * ua + um * a;
      mg += m * ug + um * g;
      ml += m * ul + um * l;
      mm += m * um;
      m = nextByMean[t] + carry * m;
    }
    if (leverageTerm !== null) {
      lo += l * uo + ul * o;
      la += l * ua + ul * a;
      lg += l * ug + ul * g;
      ll += l * ul;
      l = leverageTerm[t] + carry * l;
    }
    oo += o * uo;
    ao += a * uo + ua * o;
    aa += a * ua;
    go += g * uo + ug * o;
    ga += g * ua + ug * a;
    gg += g * ug;
    o = 1 + carry * o;
    a = archTerm[t] + carry * a;
    g = state[t] + carry * g;
  }
  const lower = [
    [2 * mm],
    [mo, 2 * oo],
    [ma, ao, 2 * aa],
    [ml, lo, la, 2 * ll],
    [mg, go, ga, lg, 2 * gg],
    [sm, so, sa, sl, sg, 2 * ss],
  ];
  return filled(lower.length, (i) => filled(lower.length, (j) => (j <= i ? lower[i][j] : lower[j][i])));
}

/** Adds to a pair of entries, or once to one on the diagonal. */
export function addBend(hessian: Matrix, first: keyof typeof SLOTS, second: keyof typeof SLOTS, value: number): void {
  const [i, j] = [SLOTS[first], SLOTS[second]];
  hessian[j][i] = hessian[i][j] += value;
}

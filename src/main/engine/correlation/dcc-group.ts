import { fall } from '@shared/correlation/pair-filter';
import type { DccParameter } from '@shared/correlation/spec';
import type { Matrix } from '../numerics/matrices';
import { buffers, filled } from '../numerics/vectors';
import { JointDensity, rowStart } from './joint-density';

/** A shape of ∞ is the normal. */
export type DccValues = Record<DccParameter, number>;

/** M, and N where g is estimated. */
export interface Targets {
  secondMoments: Matrix;
  negativeMoments?: Matrix;
}

/** The backward pass keeps Q for this many periods at a time. */
const STRETCH = 128;

/** The likelihood of some assets' shocks: of all the assets, or of one pair of a composite. */
export class DccGroup {
  private readonly series: Float64Array[];
  private readonly density: JointDensity;
  /** M and N, packed. */
  private readonly moments: Float64Array;
  private readonly negatives: Float64Array;
  /** One period's shocks, and their negative parts. */
  private readonly z: Float64Array;
  private readonly n: Float64Array;

  constructor(
    private readonly members: number[],
    standardised: Float64Array[],
    { secondMoments, negativeMoments }: Targets,
  ) {
    const packed = (matrix?: Matrix): Float64Array =>
      new Float64Array(members.flatMap((i, row) => members.slice(0, row + 1).map((j) => matrix?.[i][j] ?? 0)));
    this.series = members.map((i) => standardised[i]);
    this.density = new JointDensity(members.length);
    [this.moments, this.negatives] = [packed(secondMoments), packed(negativeMoments)];
    [this.z, this.n] = buffers(2, members.length);
  }

  /** The log-likelihood. Each period's slopes by a, b, g and 1/shape are added to `scores`. */
  forward({ a, b, g, shape }: DccValues, scores: Record<DccParameter, Float64Array>): number {
    const { density, moments, negatives, z, n } = this;
    const { byQ } = density;
    const q = moments.slice();
    const [byA, byB, byG] = buffers(3, q.length);
    const [size, { length }, moves] = [z.length, scores.a, a + g > 0];
    density.setShape(shape);
    let total = 0;
    for (let t = 0; t < length; t++) {
      this.load(t);
      total += density.read(q, z, moves || t === 0);
      let scoreA = 0;
      let scoreB = 0;
      let scoreG = 0;
      for (let i = 0, at = 0; i < size; i++) {
        for (let j = 0; j <= i; j++, at++) {
          const news = z[i] * z[j] - moments[at];
          const badNews = n[i] * n[j] - negatives[at];
          const gap = q[at] - moments[at];
          scoreA += byQ[at] * byA[at];
          scoreB += byQ[at] * byB[at];
          scoreG += byQ[at] * byG[at];
          byA[at] = news + b * byA[at];
          byB[at] = gap + b * byB[at];
          byG[at] = badNews + b * byG[at];
          q[at] = moments[at] + a * news + g * badNews + b * gap;
        }
      }
      scores.a[t] += scoreA;
      scores.b[t] += scoreB;
      scores.g[t] += scoreG;
      scores.shape[t] += density.byShape;
    }
    return total;
  }

  /**
   * Adds the log-likelihood's slope by each shock to `byShocks`, with M and N as the means that they are.
   * `byTargets` receives what each period's own share in those means adds to the log-likelihood.
   */
  backward(values: DccValues, byShocks: Float64Array[], byTargets: Float64Array): void {
    const { density, members, z, n } = this;
    const { a, b, g, shape } = values;
    const { length } = byTargets;
    const into = members.map((i) => byShocks[i]);
    // The slopes by the next period's Q, and their sum over all periods but the first.
    const [later, total] = buffers(2, this.moments.length);
    const states = buffers(STRETCH, later.length);
    density.setShape(shape);
    for (const { from, start } of this.stretches(values).reverse()) {
      const count = Math.min(STRETCH, length - from);
      states[0].set(start);
      for (let k = 1; k < count; k++) this.advance(states[k - 1], from + k - 1, values, states[k]);
      for (let t = from + count - 1; t >= from; t--) {
        this.load(t);
        density.read(states[t - from], z, a + g > 0 || t === length - 1);
        for (let i = 0; i < z.length; i++) into[i][t] += density.byShock[i];
        spread(later, z, a, into, t);
        if (g) spread(later, n, g, into, t);
        for (let at = 0; at < later.length; at++) {
          total[at] += later[at];
          later[at] = density.byQ[at] + b * later[at];
        }
      }
    }
    const byMoments = later.map((first, at) => first + (1 - a - b) * total[at]);
    for (let t = 0; t < length; t++) {
      this.load(t);
      byTargets[t] += spread(byMoments, z, 1 / length, into, t);
      if (g) byTargets[t] += spread(total, n, -g / length, into, t);
    }
  }

  private stretches(values: DccValues): { from: number; start: Float64Array }[] {
    const q = this.moments.slice();
    return filled(Math.ceil(this.series[0].length / STRETCH), (index) => {
      const from = index * STRETCH;
      for (let t = Math.max(0, from - STRETCH); t < from; t++) this.advance(q, t, values, q);
      return { from, start: q.slice() };
    });
  }

  private advance(q: Float64Array, t: number, { a, b, g }: DccValues, into: Float64Array): void {
    const { moments, negatives, z, n } = this;
    this.load(t);
    for (let i = 0, at = 0; i < z.length; i++) {
      for (let j = 0; j <= i; j++, at++)
        into[at] = (1 - a - b) * moments[at] + a * z[i] * z[j] + g * (n[i] * n[j] - negatives[at]) + b * q[at];
    }
  }

  private load(t: number): void {
    const { series, z, n } = this;
    for (let i = 0; i < z.length; i++) n[i] = fall((z[i] = series[i][t]));
  }
}

/** Returns weight · Σ_{j ≤ i} form_ij x_i x_j, and adds its slopes to `into` at t. Where x_i = 0 it is a rise's n, which is flat. */
function spread(form: Float64Array, x: Float64Array, weight: number, into: Float64Array[], t: number): number {
  let total = 0;
  for (let i = 0; i < x.length; i++) {
    if (x[i] === 0) continue;
    const row = rowStart(i);
    let slope = form[row + i] * x[i];
    for (let j = 0; j < x.length; j++) slope += form[j <= i ? row + j : rowStart(j) + i] * x[j];
    into[i][t] += weight * slope;
    total += slope * x[i];
  }
  return (weight * total) / 2;
}

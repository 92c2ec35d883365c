import { digamma, logGamma } from '../numerics/special';
import { buffers } from '../numerics/vectors';

/** A symmetric matrix is packed as its lower triangle, row after row. */
export const rowStart = (i: number): number => (i * (i + 1)) >> 1;

/**
 * The log density of one period's shocks z, whose covariance R is Q scaled to a unit diagonal: normal, or Student's t.
 * With v = z·√diag(Q), w = Q⁻¹v and d = v'w, it falls by κ/2 for each unit of d, where κ is 1 or (ν + size)/(ν − 2 + d).
 * So a change dQ adds −[tr((Q⁻¹ − κ ww') dQ) + Σ_i (κ w_i v_i − 1) dQ_ii/Q_ii]/2. It allocates nothing.
 */
export class JointDensity {
  /** Of the last period read. An entry below the diagonal moves with its mirror image. */
  readonly byQ: Float64Array;
  readonly byShock: Float64Array;
  /** By 1/ν. */
  byShape = NaN;
  private readonly factor: Float64Array;
  /** Q⁻¹ */
  private readonly precision: Float64Array;
  /** The columns of the factor's inverse, each in a row. */
  private readonly root: Float64Array;
  private readonly scales: Float64Array;
  private readonly u: Float64Array;
  private readonly w: Float64Array;
  /** ln|R| */
  private logDeterminant = NaN;
  private shape = Infinity;
  private logHeight = NaN;
  private logHeightSlope = NaN;

  constructor(private readonly size: number) {
    [this.byQ, this.factor, this.precision] = buffers(3, rowStart(size));
    [this.byShock, this.scales, this.u, this.w] = buffers(4, size);
    this.root = new Float64Array(size * size);
  }

  /** ∞ for the normal. */
  setShape(shape: number): void {
    const half = this.size / 2;
    this.shape = shape;
    this.logHeight = -half * Math.log(2 * Math.PI);
    if (shape === Infinity) return;
    this.logHeight += logGamma(shape / 2 + half) - logGamma(shape / 2) - half * Math.log(shape / 2 - 1);
    this.logHeightSlope = (digamma(shape / 2 + half) - digamma(shape / 2)) / 2 - half / (shape - 2);
  }

  /** NaN unless Q is positive definite. Without `isNew`, Q is the one last read. */
  read(q: Float64Array, z: Float64Array, isNew: boolean): number {
    const { size, shape, root, precision, scales, u, w, byQ, byShock } = this;
    if (isNew) this.invert(q);
    let distance = 0;
    for (let k = 0; k < size; k++) {
      let value = 0;
      for (let j = 0; j <= k; j++) value += root[j * size + k] * z[j] * scales[j];
      u[k] = value;
      distance += value * value;
    }
    let weight = 1;
    let decline = distance;
    if (shape < Infinity) {
      const log = Math.log1p(distance / (shape - 2));
      weight = (shape + size) / (shape - 2 + distance);
      decline = (shape + size) * log;
      this.byShape = -shape * shape * (this.logHeightSlope - log / 2 + (weight * distance) / (2 * (shape - 2)));
    }
    for (let i = 0, at = 0; i < size; i++) {
      let value = 0;
      for (let k = i; k < size; k++) value += root[i * size + k] * u[k];
      w[i] = value;
      const pull = weight * value;
      byShock[i] = -pull * scales[i];
      for (let j = 0; j <= i; j++, at++) byQ[at] = pull * w[j] - precision[at];
      byQ[at - 1] = (byQ[at - 1] + (1 + byShock[i] * z[i]) / q[at - 1]) / 2;
    }
    return this.logHeight - (this.logDeterminant + decline) / 2;
  }

  private invert(q: Float64Array): void {
    const { size, factor, root, scales, precision } = this;
    let logDeterminant = 0;
    let product = 1;
    for (let i = 0, row = 0; i < size; row += ++i) {
      let pivot = q[row + i];
      for (let j = 0, other = 0; j < i; other += ++j) {
        const value = (q[row + j] - innerProduct(factor, row, factor, other, j)) * root[j * size + j];
        factor[row + j] = value;
        pivot -= value * value;
      }
      const inverse = (root[i * size + i] = 1 / Math.sqrt(pivot));
      for (let j = 0; j < i; j++)
        root[j * size + i] = -inverse * innerProduct(factor, row + j, root, j * size + j, i - j);
      scales[i] = Math.sqrt(q[row + i]);
      product *= pivot / q[row + i];
      if (product > 1e-200) continue;
      logDeterminant += Math.log(product);
      product = 1;
    }
    this.logDeterminant = logDeterminant + Math.log(product);
    for (let i = 0, at = 0; i < size; i++) {
      for (let j = 0; j <= i; j++) precision[at++] = innerProduct(root, i * size + i, root, j * size + i, size - i);
    }
  }
}

/** Two running sums, because one would wait on its own additions. */
function innerProduct(x: Float64Array, from: number, y: Float64Array, at: number, count: number): number {
  let even = 0;
  let odd = 0;
  let k = 0;
  for (; k + 1 < count; k += 2) {
    even += x[from + k] * y[at + k];
    odd += x[from + k + 1] * y[at + k + 1];
  }
  return even + odd + (k < count ? x[from + k] * y[at + k] : 0);
}

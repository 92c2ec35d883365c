// Small dense matrices as plain arrays: the optimiser makes thousands, and a library's checks would cost more than
// the arithmetic. Eigenvalues come from ml-matrix.
import { EigenvalueDecomposition } from 'ml-matrix';
import { filled, laggedDot } from './vectors';

export type Vector = number[];
export type Matrix = number[][];

export function dot(a: Vector, b: Vector): number {
  let total = 0;
  for (let i = 0; i < a.length; i++) total += a[i] * b[i];
  return total;
}

/** The fraction makes V8 hold this 0 as a double, and so the vectors that are filled with it. */
const ZERO = [0, 0.5];

/**
 * V8 stores an array's numbers unboxed only while it has held nothing else, and code that has met a boxed array boxes
 * all that it reads. So vectors for the optimiser start here, and never from `filled` or `with`.
 */
export function zeros(size: number): Vector {
  const result: Vector = new Array(size);
  for (let i = 0; i < size; i++) result[i] = ZERO[0];
  return result;
}

export function vectorOf(size: number, at: (index: number) => number): Vector {
  const result = zeros(size);
  for (let i = 0; i < size; i++) result[i] = at(i);
  return result;
}

export function replaced(vector: Vector, index: number, value: number): Vector {
  const result = vector.slice();
  result[index] = value;
  return result;
}

/** a + weight · b */
export function plus(a: Vector, weight: number, b: Vector): Vector {
  const result = zeros(a.length);
  for (let i = 0; i < a.length; i++) result[i] = a[i] + weight * b[i];
  return result;
}

export function unitVector(size: number, index: number, value = 1): Vector {
  const result = zeros(size);
  if (index >= 0 && index < size) result[index] = value;
  return result;
}

export function identity(size: number): Matrix {
  return filled(size, (i) => unitVector(size, i));
}

export function times(matrix: Matrix, vector: Vector): Vector {
  const result = zeros(matrix.length);
  for (let i = 0; i < matrix.length; i++) result[i] = dot(matrix[i], vector);
  return result;
}

/** Σ_i weights[i] · rows[i] */
export function combination(rows: Matrix, weights: Vector, size: number): Vector {
  const result = zeros(size);
  for (let i = 0; i < rows.length; i++) {
    const row = rows[i];
    for (let j = 0; j < size; j++) result[j] += weights[i] * row[j];
  }
  return result;
}

export function transposed(matrix: Matrix, columns: number): Matrix {
  return filled(columns, (j) => matrix.map((row) => row[j]));
}

/** A M A', for a symmetric M. */
export function sandwich(outer: Matrix, inner: Matrix): Matrix {
  return outer.map((row) => times(outer, times(inner, row)));
}

export function crossProducts(columns: Float64Array[]): Matrix {
  const lower = columns.map((a, i) => vectorOf(i + 1, (j) => laggedDot(a, columns[j])));
  return lower.map((row, i) => vectorOf(columns.length, (j) => (j <= i ? row[j] : lower[j][i])));
}

/** The lower factor L of M = L L'; null unless each pivot exceeds `tolerance` times its diagonal entry. */
export function cholesky(matrix: Matrix, tolerance = 0): Matrix | null {
  const factor: Matrix = new Array(matrix.length);
  for (let i = 0; i < matrix.length; i++) {
    const given = matrix[i];
    const row = (factor[i] = zeros(i + 1));
    for (let j = 0; j <= i; j++) {
      const earlier = factor[j];
      let value = given[j];
      for (let k = 0; k < j; k++) value -= row[k] * earlier[k];
      if (j < i) row[j] = value / earlier[j];
      else if (value > tolerance * given[i] && value < Infinity) row[j] = Math.sqrt(value);
      else return null;
    }
  }
  return factor;
}

/** L⁻¹ b */
export function forwardSolve(factor: Matrix, b: Vector): Vector {
  const x = zeros(b.length);
  for (let i = 0; i < x.length; i++) {
    const row = factor[i];
    let value = b[i];
    for (let j = 0; j < i; j++) value -= row[j] * x[j];
    x[i] = value / row[i];
  }
  return x;
}

/** (L L')⁻¹ b */
export function choleskySolve(factor: Matrix, b: Vector): Vector {
  const x = forwardSolve(factor, b);
  for (let i = x.length - 1; i >= 0; i--) {
    let value = x[i];
    for (let j = i + 1; j < x.length; j++) value -= factor[j][i] * x[j];
    x[i] = value / factor[i][i];
  }
  return x;
}

/** The inverse of a positive definite matrix, or null. */
export function inverse(matrix: Matrix, tolerance = 0): Matrix | null {
  const factor = cholesky(matrix, tolerance);
  return factor && identity(matrix.length).map((unit) => choleskySolve(factor, unit));
}

/** The eigenvalues of a symmetric matrix, ascending, and an eigenvector for each. */
export function symmetricEigen(matrix: Matrix): { values: Vector; vectors: Matrix } {
  const decomposition = new EigenvalueDecomposition(matrix, { assumeSymmetric: true });
  return { values: decomposition.realEigenvalues, vectors: decomposition.eigenvectorMatrix.transpose().to2DArray() };
}

/** A basis of the vectors that the rows send to zero, by elimination, so that a pinned coordinate stays exactly 0. */
export function nullSpace(rows: Matrix, size: number): Matrix {
  const basis = identity(size);
  for (const row of rows) {
    const images = times(basis, row);
    let pivot = 0;
    for (let i = 1; i < images.length; i++) if (Math.abs(images[i]) > Math.abs(images[pivot])) pivot = i;
    if (!(Math.abs(images[pivot]) > 1e-12 * Math.sqrt(dot(row, row)))) continue;
    for (let i = 0; i < images.length; i++) {
      if (i !== pivot && images[i] !== 0) basis[i] = plus(basis[i], -images[i] / images[pivot], basis[pivot]);
    }
    basis.splice(pivot, 1);
  }
  return basis;
}

export function areEqual(a: Vector, b: Vector): boolean {
  for (let i = 0; i < a.length; i++) if (a[i] !== b[i]) return false;
  return true;
}

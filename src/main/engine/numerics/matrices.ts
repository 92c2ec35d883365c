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

/** a + weight · b */
export function plus(a: Vector, weight: number, b: Vector): Vector {
  const result: Vector = [];
  for (let i = 0; i < a.length; i++) result.push(a[i] + weight * b[i]);
  return result;
}

export function unitVector(size: number, index: number, value = 1): Vector {
  return filled(size, (i) => (i === index ? value : 0));
}

export function identity(size: number): Matrix {
  return filled(size, (i) => unitVector(size, i));
}

export function times(matrix: Matrix, vector: Vector): Vector {
  const result: Vector = [];
  for (const row of matrix) result.push(dot(row, vector));
  return result;
}

/** Σ_i weights[i] · rows[i] */
export function combination(rows: Matrix, weights: Vector, size: number): Vector {
  const result = filled(size, () => 0);
  rows.forEach((row, i) => {
    for (let j = 0; j < size; j++) result[j] += weights[i] * row[j];
  });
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
  const lower = columns.map((a, i) => filled(i + 1, (j) => laggedDot(a, columns[j])));
  return lower.map((row, i) => filled(columns.length, (j) => (j <= i ? row[j] : lower[j][i])));
}

/** The lower factor L of M = L L'; null unless each pivot exceeds `tolerance` times its diagonal entry. */
export function cholesky(matrix: Matrix, tolerance = 0): Matrix | null {
  const factor: Matrix = [];
  for (let i = 0; i < matrix.length; i++) {
    const row: Vector = [];
    factor.push(row);
    for (let j = 0; j <= i; j++) {
      let value = matrix[i][j];
      for (let k = 0; k < j; k++) value -= row[k] * factor[j][k];
      if (j < i) row.push(value / factor[j][j]);
      else if (value > tolerance * matrix[i][i] && value < Infinity) row.push(Math.sqrt(value));
      else return null;
    }
  }
  return factor;
}

/** L⁻¹ b */
export function forwardSolve(factor: Matrix, b: Vector): Vector {
  const x = b.slice();
  for (let i = 0; i < x.length; i++) {
    for (let j = 0; j < i; j++) x[i] -= factor[i][j] * x[j];
    x[i] /= factor[i][i];
  }
  return x;
}

/** (L L')⁻¹ b */
export function choleskySolve(factor: Matrix, b: Vector): Vector {
  const x = forwardSolve(factor, b);
  for (let i = x.length - 1; i >= 0; i--) {
    for (let j = i + 1; j < x.length; j++) x[i] -= factor[j][i] * x[j];
    x[i] /= factor[i][i];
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
  let basis = identity(size);
  for (const row of rows) {
    const images = times(basis, row);
    const pivot = images.reduce((best, image, i) => (Math.abs(image) > Math.abs(images[best]) ? i : best), 0);
    if (!(Math.abs(images[pivot]) > 1e-12 * Math.sqrt(dot(row, row)))) continue;
    const leaving = basis[pivot];
    basis = basis.map((vector, i) => plus(vector, -images[i] / images[pivot], leaving)).filter((_, i) => i !== pivot);
  }
  return basis;
}

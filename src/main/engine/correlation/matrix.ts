import { Refusal } from '@shared/errors';
import {
  cholesky,
  choleskySolve,
  crossProducts,
  forwardSolve,
  symmetricEigen,
  transposed,
  type Matrix,
} from '../numerics/matrices';

/** A series with less than this share of its variance to itself is a copy of others. */
const LEAST_OWN_SHARE = 1e-8;

/** M = Z'Z/n */
export function secondMomentsOf(standardised: Float64Array[]): Matrix {
  return crossProducts(standardised).map((row) => row.map((entry) => entry / standardised[0].length));
}

export function unitDiagonal(moments: Matrix): Matrix {
  return moments.map((row, i) =>
    row.map((entry, j) => (i === j ? 1 : entry / Math.sqrt(moments[i][i] * moments[j][j]))),
  );
}

/** κ, the largest eigenvalue of M⁻¹N. M is positive definite. */
export function fallsRatio(moments: Matrix, negativeMoments: Matrix): number {
  const factor = cholesky(moments) as Matrix;
  const solved = (rows: Matrix): Matrix => rows.map((row) => forwardSolve(factor, row));
  return Math.max(...symmetricEigen(solved(transposed(solved(negativeMoments), moments.length))).values);
}

/** shocks ← L·shocks */
export function mix(factor: Matrix, shocks: Float64Array): void {
  for (let i = shocks.length - 1; i > 0; i--) {
    let total = 0;
    for (let j = 0; j <= i; j++) total += factor[i][j] * shocks[j];
    shocks[i] = total;
  }
}

function refuseMalformed(matrix: Matrix, names: string[]): void {
  const refuse = (fault: string): never => {
    throw new Refusal(`The correlation matrix ${fault}.`, 'correlation');
  };
  if (matrix.length !== names.length || matrix.some((row) => row.length !== names.length)) {
    refuse(`must have ${names.length} rows of ${names.length} numbers, one for each asset`);
  }
  matrix.forEach((row, i) =>
    row.forEach((entry, j) => {
      const pair = `"${names[i]}" and "${names[j]}"`;
      if (i === j && entry !== 1) refuse(`must have 1 on its diagonal, but has ${entry} for "${names[i]}"`);
      if (!(Math.abs(entry) <= 1 + 1e-12)) refuse(`has ${entry} for ${pair}; a correlation lies between -1 and 1`);
      if (Math.abs(entry - matrix[j][i]) > 1e-12)
        refuse(`must be symmetric, but has ${entry} and ${matrix[j][i]} for ${pair}`);
    }),
  );
}

/** The Cholesky factor of a correlation matrix. One that is malformed, singular or impossible is refused by name. */
export function correlationFactor(matrix: Matrix, names: string[]): Matrix {
  refuseMalformed(matrix, names);
  let factor = cholesky(matrix, LEAST_OWN_SHARE);
  if (factor) return factor;
  let culprit = matrix.length;
  while (!factor) factor = cholesky(matrix.slice(0, --culprit), LEAST_OWN_SHARE);
  const row = matrix[culprit].slice(0, culprit);
  const weights = choleskySolve(factor, row);
  const others = names.filter((_, j) => Math.abs(weights[j]) > 1e-3).map((name) => `"${name}"`);
  const listed =
    others.length > 6 ? `${others.slice(0, 5).join(', ')} and ${others.length - 5} more` : others.join(', ');
  const impossible = row.reduce((rest, entry, j) => rest - entry * weights[j], 1) < -LEAST_OWN_SHARE;
  throw new Refusal(
    impossible
      ? `No series can have the correlations that "${names[culprit]}" has with ${listed}: the matrix is not positive definite. Move them toward 0.`
      : `The correlation matrix is singular: the shocks of "${names[culprit]}" follow exactly from those of ${listed}. Leave one of them out.`,
    impossible ? 'correlation' : 'series',
  );
}

import { EigenvalueDecomposition } from 'ml-matrix';
import type { Roots } from '@shared/results/fit';
import { unitVector } from './matrices';

/** The inverse roots of 1 − Σ c_l L^l, largest first. */
export function inverseRoots(coefficients: number[]): Roots['roots'] {
  if (coefficients.length < 2) return coefficients.map((real) => ({ real, imaginary: 0, modulus: Math.abs(real) }));
  const companion = coefficients.map((_, i) => (i === 0 ? coefficients : unitVector(coefficients.length, i - 1)));
  const { realEigenvalues, imaginaryEigenvalues } = new EigenvalueDecomposition(companion);
  return realEigenvalues
    .map((real, i) => ({
      real,
      imaginary: imaginaryEigenvalues[i],
      modulus: Math.hypot(real, imaginaryEigenvalues[i]),
    }))
    .sort((a, b) => b.modulus - a.modulus);
}

/** The rate at which x_t = Σ c_l x(t−l) dies out, or grows. */
export function dominantRoot(coefficients: number[]): number {
  return inverseRoots(coefficients)[0]?.modulus ?? 0;
}

/** Σ c_k x^k */
export function polynomial(coefficients: number[], x: number): number {
  return coefficients.reduceRight((total, coefficient) => total * x + coefficient, 0);
}

/** No coefficient of a polynomial of this order with all its inverse roots in the unit circle exceeds C(order, lag). */
export function coefficientLimit(order: number, lag: number): number {
  return lag === 0 ? 1 : (coefficientLimit(order, lag - 1) * (order - lag + 1)) / lag;
}

/** x_t = forcing_t + Σ c_l x(t−l), from zeros. */
export function autoregression(forcing: number[], coefficients: number[]): number[] {
  const series = forcing.slice();
  for (let t = 1; t < series.length; t++) {
    for (let l = 0; l < coefficients.length && l < t; l++) series[t] += coefficients[l] * series[t - l - 1];
  }
  return series;
}

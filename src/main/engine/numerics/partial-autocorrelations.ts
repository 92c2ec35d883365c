// Partial autocorrelations in (−1, 1) map one to one onto the polynomials 1 − Σ c_l L^l with no root in the unit disc.
import { unitVector, type Matrix, type Vector } from './matrices';

/** The coefficients, by the Durbin-Levinson recursion, and for each partial autocorrelation their derivatives by it. */
export function fromPartials(partials: Vector): { coefficients: Vector; slopes: Matrix } {
  let coefficients: Vector = [];
  let slopes: Matrix = [];
  partials.forEach((partial, k) => {
    const reflect = (values: Vector): Vector => values.map((value, l) => value - partial * values[k - 1 - l]);
    const own = unitVector(k + 1, k).map((unit, l) => (l < k ? -coefficients[k - 1 - l] : unit));
    slopes = [...slopes.map((row) => [...reflect(row), 0]), own];
    coefficients = [...reflect(coefficients), partial];
  });
  return { coefficients, slopes };
}

/** The inverse. Where the polynomial isn't stationary, some are outside (−1, 1) or NaN. */
export function toPartials(coefficients: Vector): Vector {
  if (coefficients.length === 0) return [];
  const last = coefficients.length - 1;
  const partial = coefficients[last];
  const lower = coefficients
    .slice(0, last)
    .map((c, l) => (c + partial * coefficients[last - 1 - l]) / (1 - partial * partial));
  return [...toPartials(lower), partial];
}

// Partial autocorrelations in (−1, 1) map one to one onto the polynomials 1 − Σ c_l L^l with no root in the unit disc.
import { zeros, type Matrix, type Vector } from './matrices';

/** Of the first `count` values, takes from each `partial` times its mirror image. */
function reflect(values: Vector, count: number, partial: number): void {
  for (let low = 0, high = count - 1; low <= high; low++, high--) {
    const lower = values[low] - partial * values[high];
    values[high] -= partial * values[low];
    values[low] = lower;
  }
}

/** The coefficients, by the Durbin-Levinson recursion, and for each partial autocorrelation their derivatives by it. */
export function fromPartials(partials: Vector): { coefficients: Vector; slopes: Matrix } {
  const coefficients = zeros(partials.length);
  const slopes = partials.map(() => zeros(partials.length));
  for (let k = 0; k < partials.length; k++) {
    for (let l = 0; l < k; l++) slopes[k][l] = -coefficients[k - 1 - l];
    for (let earlier = 0; earlier < k; earlier++) reflect(slopes[earlier], k, partials[k]);
    reflect(coefficients, k, partials[k]);
    coefficients[k] = partials[k];
    slopes[k][k] = 1;
  }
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

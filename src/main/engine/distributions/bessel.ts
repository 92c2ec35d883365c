// ln(√x eˣ K₁(x)) for x from 0.09 up, to about eleven digits. It is a Chebyshev series in 1/(1 + √x), and so can be
// traced and differentiated like any other term.
import { dot } from '../numerics/matrices';
import { filled, sum } from '../numerics/vectors';
import { sqrt, termOf, ZERO, type Term } from '../symbolic/term';

const DEGREE = 20;
const LARGEST = 1 / 1.3;

/** eˣ K₁(x) = ∫₀^∞ exp(−x (cosh t − 1)) cosh t dt, by the trapezoidal rule. */
function byIntegral(x: number): number {
  const step = 0.2 / Math.sqrt(1 + x);
  const height = (k: number): number => Math.exp(-2 * x * Math.sinh((k * step) / 2) ** 2) * Math.cosh(k * step);
  return Math.log(Math.sqrt(x) * step * (sum(filled(60, height)) - 0.5));
}

export function logScaledBesselK1(x: Term): Term {
  const angles = filled(DEGREE + 1, (k) => (Math.PI * (k + 0.5)) / (DEGREE + 1));
  const values = angles.map((angle) => byIntegral((2 / (LARGEST * (1 + Math.cos(angle))) - 1) ** 2));
  const coefficient = (j: number): number =>
    (2 *
      dot(
        values,
        angles.map((angle) => Math.cos(j * angle)),
      )) /
    (DEGREE + 1);
  const twice = termOf(4 / LARGEST)
    .over(sqrt(x).plus(1))
    .minus(2);
  // Clenshaw's recurrence.
  let [next, after] = [ZERO, ZERO];
  for (let j = DEGREE; j > 0; j--) [next, after] = [twice.times(next).plus(termOf(coefficient(j)).minus(after)), next];
  return twice
    .times(next)
    .times(0.5)
    .plus(termOf(coefficient(0) / 2).minus(after));
}

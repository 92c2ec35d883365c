import type { Warning } from '@shared/results/common';
import type { Dcc } from '@shared/results/correlation';
import type { ParameterEstimate } from '@shared/results/fit';
import type { ProgressListener } from '@shared/transport/progress';
import { withInference } from '../inference/estimates';
import { convergenceWarnings } from '../inference/warnings';
import { climb, type Summit } from '../numerics/climb';
import { inverse, sandwich, transposed, type Matrix } from '../numerics/matrices';
import { freeDirections } from '../numerics/quadratic-program';
import { curvaturesAt, verifiedMaximum, type Maximum } from '../numerics/verify';
import { dccObjective, LARGEST_DCC_SUM } from './dcc-likelihood';
import { walkDcc } from './dcc-state';

const STARTS = [
  [0.02, 0.95],
  [0.003, 0.995],
  [0.05, 0.5],
  [0.03, 0],
];
/** A first climb that gains more than this over a constant correlation has found the only peak that matters. */
const CLEAR_GAIN = 100;
/** Half of χ²(2) at 5%. */
const LEAST_GAIN = 3;

/** The sandwich covariance of (a, b), along the directions that no bound holds. */
function covarianceOf({ active, hessian, information, verified, x }: Maximum): Matrix | null {
  const basis = freeDirections(active, 2);
  const bread = verified && x[0] > 0 ? inverse(sandwich(basis, hessian), 1e-8) : null;
  return bread && sandwich(transposed(basis, 2), sandwich(bread, sandwich(basis, information)));
}

function warningsOn({ a, b, gain }: Dcc, hasErrors: boolean): Warning[] {
  const warnings: Warning[] = [];
  if (gain < LEAST_GAIN) {
    const message = 'DCC fits no clearly better than a constant correlation, so a and b mean little. Use CCC.';
    warnings.push({ code: 'not-identified', message });
  } else if (!hasErrors) {
    warnings.push({
      code: 'no-standard-errors',
      message: 'The DCC likelihood is too flat to give errors for a and b.',
    });
  }
  for (const [name, value] of Object.entries({ a, b })) {
    if (value === 0)
      warnings.push({ code: 'at-bound', message: `DCC's ${name} is at its limit of 0, so it has no standard error.` });
  }
  if (a > 0 && a + b > LARGEST_DCC_SUM - 1e-9) {
    warnings.push({
      code: 'non-stationary',
      message: "DCC's a + b is at its limit of 1: the correlation doesn't revert to a mean.",
    });
  }
  return warnings;
}

/** DCC(1,1) by Gaussian quasi-likelihood, with its target at the sample's second moments. */
export function fitDcc(
  standardised: Float64Array[],
  moments: Matrix,
  onProgress?: ProgressListener,
): { dcc: Dcc; verified: boolean; warnings: Warning[] } {
  let passes = 0;
  const objective = dccObjective(standardised, moments, () =>
    onProgress?.({ stage: `Fitting DCC, pass ${++passes}`, done: 0, total: 1 }),
  );
  const constant = objective.value([0, 0]);
  let best: Summit | null = null;
  for (const start of STARTS) {
    const summit = climb(objective, start, { tolerance: 1e-5 });
    if (summit && summit.value > (best?.value ?? -Infinity)) best = summit;
    if (best && best.value > constant + CLEAR_GAIN) break;
  }
  const maximum = best && verifiedMaximum(objective, best, (x) => curvaturesAt(objective, x));
  const [a, free] = maximum?.x.map((value) => (value < 1e-12 ? 0 : value)) ?? [0, 0];
  // Without a, nothing moves whatever b is.
  const b = a > 0 ? free : 0;
  const covariance = maximum && covarianceOf({ ...maximum, x: [a, b] });
  const estimateOf = (estimate: number, index: number): ParameterEstimate =>
    withInference(
      { role: estimate > 0 ? 'estimated' : 'at-bound', estimate, nullValue: 0 },
      covariance?.[index][index],
    );
  let latest: Matrix = [];
  walkDcc(standardised, moments, { a, b }, (state, _, t) => {
    if (t === standardised[0].length - 1) latest = state.correlation();
  });
  const gain = Math.max(0, (maximum?.value ?? constant) - constant);
  const dcc = { a, b, parameters: { a: estimateOf(a, 0), b: estimateOf(b, 1) }, gain, latest };
  const verified = maximum?.verified ?? false;
  return { dcc, verified, warnings: [...convergenceWarnings(verified), ...warningsOn(dcc, covariance !== null)] };
}

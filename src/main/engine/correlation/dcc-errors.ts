import { unlessRefused } from '@shared/errors';
import { crossProducts, inverse, plus, sandwich, times, transposed, type Matrix } from '../numerics/matrices';
import { freeDirections } from '../numerics/quadratic-program';
import { addLagged, buffers, centred, laggedDot } from '../numerics/vectors';
import type { Maximum } from '../numerics/verify';
import type { DccLikelihood } from './dcc-likelihood';
import { firstStageOf, type FirstFit } from './first-stage';

/** Of the differences that give the scores' slopes by the shocks. The parameters are of order 0.01 to 1. */
const STEP = 1e-7;

export interface DccErrors {
  covariance: Matrix;
  /** Whether it allows for the error in every asset's own estimates. */
  twoStage: boolean;
}

/** The slopes of the summed scores by each shock, and by each period's share in M and N, for each parameter. */
function scoreSlopes(likelihood: DccLikelihood, x: number[]): { byShocks: Float64Array[]; byTargets: Float64Array }[] {
  const { standardised, groups } = likelihood;
  const slopesAt = (point: number[]): Float64Array[] => {
    const [byTargets, ...byShocks] = buffers(standardised.length + 1, standardised[0].length);
    for (const group of groups) group.backward(likelihood.valuesAt(point), byShocks, byTargets);
    return [byTargets, ...byShocks];
  };
  const centre = slopesAt(x);
  return x.map((value, k) => {
    const moved = slopesAt(x.with(k, value + STEP));
    moved.forEach((column, i) => {
      for (let t = 0; t < column.length; t++) column[t] = (column[t] - centre[i][t]) / STEP;
    });
    return { byTargets: centred(moved[0]), byShocks: moved.slice(1) };
  });
}

/**
 * The two-step sandwich (Newey and McFadden), along the directions that no bound holds. A period moves the scores' sum
 * by its own score, by its share in M and N, and by its pull on each asset's estimates, and so on all that asset's shocks.
 */
export function dccErrors(likelihood: DccLikelihood, maximum: Maximum, firstFits: FirstFit[] = []): DccErrors | null {
  const { x, active, hessian } = maximum;
  const basis = freeDirections(active, x.length);
  const bread = inverse(sandwich(basis, hessian), 1e-8);
  if (!bread) return null;
  likelihood.value(x);
  const parts = likelihood.scores.map((column) => column.slice());
  const slopes = scoreSlopes(likelihood, x);
  slopes.forEach(({ byTargets }, k) => addLagged(parts[k], 1, byTargets));
  // Errors that can't be traced to periods count as independent of the rest.
  const untraced: Matrix = [];
  let twoStage = firstFits.length > 0;
  firstFits.forEach((fit, asset) => {
    const stage = unlessRefused(() => firstStageOf(fit));
    if (!stage) twoStage = false;
    stage?.slopes.forEach((shocks, axis) => {
      const effects = slopes.map(({ byShocks }) => laggedDot(byShocks[asset], shocks));
      if (!stage.influences) untraced.push(effects);
      else for (const [k, effect] of effects.entries()) addLagged(parts[k], effect, stage.influences[axis]);
    });
  });
  const further = transposed(untraced, x.length);
  const meat = crossProducts(parts).map((row, k) => plus(row, 1, times(further, further[k])));
  return { covariance: sandwich(transposed(basis, x.length), sandwich(bread, sandwich(basis, meat))), twoStage };
}

import type { ErrorKind, ModelSpec } from '@shared/models/spec';
import type { Estimation } from '@shared/results/fit';
import type { StudySearch } from '@shared/study/schema';
import { chosenSolution, type EstimatorChoice } from '../estimation/regularised';
import { uncertaintyOf } from '../inference/covariance';
import { estimatesOf } from '../inference/estimates';
import type { Bounds } from '../model';
import type { Sample } from '../sample';
import { Search, type Solution } from './search';

/** Two searches can end this far apart on one peak. */
export const SEARCH_ACCURACY = 0.01;

export interface QuickOptions extends Partial<EstimatorChoice> {
  bounds?: Bounds;
  search?: StudySearch;
  /** Whether a peak that wasn't searched for in full is held against one that is. */
  audit?: boolean;
}

export interface QuickEstimate {
  verified: boolean;
  solution: Solution;
  /** Whether a full search found a higher peak; null if none was made to check. */
  missed: boolean | null;
  /** With roles, derived parameters and standard errors. */
  parameters(errors: ErrorKind): Estimation['parameters'];
}

/** For the many fits of a study: no diagnostics, and no more starts than the search calls for. */
export function quickEstimate(sample: Sample, spec: ModelSpec, options: QuickOptions = {}): QuickEstimate {
  const { bounds, estimator = 'mle', stable = 'never', search: effort = 'quick', audit } = options;
  let missed: boolean | null = null;
  const solution = chosenSolution(sample, spec, { estimator, stable, bounds }, () => {
    const search = new Search(sample, bounds);
    const quick = effort === 'quick' ? search.solveNear(spec) : effort === 'auto' ? search.solveIfSimple(spec) : null;
    if (quick && audit) missed = search.solve(spec).maximum.value > quick.maximum.value + SEARCH_ACCURACY;
    return quick ?? search.solve(spec);
  });
  return {
    verified: solution.maximum.verified,
    solution,
    missed,
    parameters: (errors) => estimatesOf(solution, uncertaintyOf(solution, errors)).parameters,
  };
}

import type { ErrorKind, ModelSpec } from '@shared/models/spec';
import type { Estimation } from '@shared/results/fit';
import type { Bounds } from '../model';
import type { Sample } from '../sample';
import { uncertaintyOf } from './covariance';
import { estimatesOf } from './estimates';
import { Search, type Solution } from './search';

export interface QuickOptions {
  /** Reported values to climb from, such as the last refit's; typical ones by default. */
  start?: Record<string, number>;
  /** The `doubtfulLimits` of a full search on nearly the same data. A peak on these alone leaves no doubt. */
  expectedLimits?: string[];
  bounds?: Bounds;
}

export interface QuickEstimate {
  verified: boolean;
  solution: Solution;
  /** With roles, derived parameters and standard errors. */
  parameters(errors: ErrorKind): Estimation['parameters'];
}

/** For the many fits of a study or a backtest: no diagnostics, and further starts only where the first leaves doubt. */
export function quickEstimate(
  sample: Sample,
  spec: ModelSpec,
  { start, expectedLimits, bounds }: QuickOptions = {},
): QuickEstimate {
  const solution = new Search(sample, bounds).solveNear(spec, start, expectedLimits);
  return {
    verified: solution.maximum.verified,
    solution,
    parameters: (errors) => estimatesOf(solution, uncertaintyOf(solution, errors)).parameters,
  };
}

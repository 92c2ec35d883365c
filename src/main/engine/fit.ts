import type { ErrorKind, ModelSpec } from '@shared/models/spec';
import type { ProgressListener } from '@shared/progress';
import type { FitMethod } from '@shared/requests';
import { diagnose, type Fit } from './estimation/diagnose';
import { estimate } from './estimation/estimate';
import { Search } from './estimation/search';
import type { Sample } from './sample';
import { fitWhittle } from './whittle/fit';

/** A fit by likelihood, with its errors, warnings and diagnostics. `start` is one more place for the search to try. */
export function fitModel(sample: Sample, model: ModelSpec, errors: ErrorKind, start?: Record<string, number>): Fit {
  const { estimation, solution, uncertainty } = estimate(new Search(sample), model, errors, start);
  const { problem, maximum } = solution;
  return diagnose(estimation, problem, problem.restriction.expand(maximum.x), uncertainty.directions);
}

/** A fit by any estimator. */
export function fitByMethod(sample: Sample, model: ModelSpec, method: FitMethod, onProgress?: ProgressListener): Fit {
  if (method.estimator === 'mle') return fitModel(sample, model, method.standardErrors, method.start);
  return fitWhittle(sample, model, { ...method.whittle, signed: method.estimator === 'signed-whittle' }, onProgress);
}

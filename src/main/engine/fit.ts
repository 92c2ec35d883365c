import { isWhittle } from '@shared/models/estimators';
import type { ModelSpec } from '@shared/models/spec';
import type { FitMethod } from '@shared/requests';
import type { ProgressListener } from '@shared/transport/progress';
import { estimate, type LikelihoodMethod } from './estimation/estimate';
import { asRegression } from './estimation/har';
import { diagnose, type Fit } from './inference/diagnose';
import type { Sample } from './sample';
import { Search } from './search/search';
import { fitWhittle } from './whittle/fit';

/** A fit by likelihood, with its errors, warnings and diagnostics. */
export function fitModel(sample: Sample, model: ModelSpec, method: LikelihoodMethod): Fit {
  const { estimation, solution, uncertainty } = estimate(new Search(sample), model, method);
  const { problem, maximum } = solution;
  const fit = diagnose(estimation, problem, problem.restriction.expand(maximum.x), uncertainty.directions);
  return model.family === 'har' ? asRegression(fit, sample, model) : fit;
}

/** A fit by any estimator. */
export function fitByMethod(sample: Sample, model: ModelSpec, method: FitMethod, onProgress?: ProgressListener): Fit {
  if (!isWhittle(method.estimator)) return fitModel(sample, model, method);
  const { whittle, estimator, stable } = method;
  return fitWhittle(sample, model, { ...whittle, stable, signed: estimator === 'signed-whittle' }, onProgress);
}

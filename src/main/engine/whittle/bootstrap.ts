import { Refusal } from '@shared/errors';
import type { WhittleOptions } from '@shared/models/estimators';
import { processSchema } from '@shared/models/process';
import type { ModelSpec } from '@shared/models/spec';
import type { ProgressListener } from '@shared/transport/progress';
import { crossProducts, type Matrix } from '../numerics/matrices';
import { centred } from '../numerics/vectors';
import { seededUniform } from '../random/source';
import { simulatorOf } from '../simulation/process';
import { solveWhittle, type WhittleMethod } from './search';

/** A longer sample is bootstrapped at this length, and its covariance scaled by the ratio, as the 1/n law allows. */
const LONGEST_BOOTSTRAP = 20_000;
const BURN_IN = 1000;
/** With fewer usable replications than this share, the rest would be a biased selection. */
const LEAST_SHARE = 0.8;

export interface Bootstrap {
  length: number;
  used: number;
  /** Of the named estimates; null if too few replications could be used. */
  covariance: Matrix | null;
}

/** Simulates the fitted model and estimates it again. ln r² is far from Gaussian, so the Hessian's errors are wrong. */
export function bootstrapWhittle(
  fitted: { spec: ModelSpec; values: Record<string, number>; n: number; names: string[] },
  method: WhittleMethod & WhittleOptions,
  onProgress?: ProgressListener,
): Bootstrap {
  const { spec, values, n, names } = fitted;
  const length = Math.min(n, LONGEST_BOOTSTRAP);
  const asset = { model: { ...spec, fixed: {} }, parameters: values, startVariance: Math.exp(values.level) };
  const simulate = simulatorOf(processSchema.parse({ assets: [asset] }), { length, burnIn: BURN_IN, checked: false });
  const uniform = seededUniform(method.seed);
  const estimates: Record<string, number>[] = [];
  for (let done = 0; done < method.bootstrap; done++) {
    onProgress?.({ stage: 'Bootstrapping', done, total: method.bootstrap });
    try {
      const solution = solveWhittle(simulate(uniform)[0], spec, method, [{ shape: 2, ...values }]);
      if (solution.verified) estimates.push(solution.values);
    } catch (error) {
      // A path that overflows is a replication lost, and is counted as one.
      if (!(error instanceof Refusal)) throw error;
    }
  }
  const used = estimates.length;
  if (used < Math.max(2, LEAST_SHARE * method.bootstrap)) return { length, used, covariance: null };
  const products = crossProducts(names.map((name) => centred(estimates.map((each) => each[name]))));
  return { length, used, covariance: products.map((row) => row.map((entry) => (entry * length) / n / (used - 1))) };
}

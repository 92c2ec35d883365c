// Likelihood with weak priors, and the rule by which it replaces a peak that can't be used.
import { Refusal, unlessRefused } from '@shared/errors';
import { canBeRegularised } from '@shared/models/estimators';
import { FAMILIES } from '@shared/models/families';
import type { ModelSpec } from '@shared/models/spec';
import type { FitMethod } from '@shared/requests';
import type { Instability } from '@shared/results/fit';
import { Problem } from '../likelihood/problem';
import { Model, type Bounds } from '../model';
import { sum } from '../numerics/vectors';
import { standardise, type Sample } from '../sample';
import { Peaks } from '../search/peaks';
import { isOnInvertibilityEdge, solutionOf, type Solution } from '../search/search';
import { diverseStarts, structuralStarts, typicalStart } from '../search/starts';
import { heldWithinLimits } from './curved-limits';
import { priorOf, TYPICAL_ON_RANGE, TYPICAL_VALUES, type TypicalValues } from './typical-values';

export interface RegularisedOptions {
  bounds?: Bounds;
  /** By default the family's. */
  typical?: TypicalValues;
}

export function checkRegularisedModel({ family }: ModelSpec): TypicalValues {
  if (canBeRegularised(family)) return TYPICAL_VALUES[family];
  throw new Refusal(
    `The regularised estimator has no priors for ${FAMILIES[family].label}. Choose GARCH, GJR or a form of EGARCH, or estimate by likelihood.`,
    'estimator',
  );
}

/** The peak of the likelihood times the priors. They leave one peak, so further starts are seldom needed. */
export function solveRegularised(sample: Sample, spec: ModelSpec, options: RegularisedOptions = {}): Solution {
  const { typical = checkRegularisedModel(spec) } = options;
  const bounds = { ...options.bounds };
  for (const name of ['arch1', 'magnitude', ...(typical === TYPICAL_ON_RANGE ? ['varianceX1'] : [])]) {
    if (!Object.hasOwn(spec.fixed, name)) bounds[name] = { lower: 0, ...bounds[name] };
  }
  const model = new Model(spec, standardise(sample, spec), bounds);
  const problem = new Problem(model, priorOf(model, typical, sample.periodsPerYear));
  const peaks = new Peaks(problem);
  peaks.climbFrom(typicalStart(model));
  peaks.explore(structuralStarts(model));
  const first = peaks.best();
  if (!first?.verified || isOnInvertibilityEdge(problem, first.x)) peaks.explore(diverseStarts(model));
  const solution = solutionOf(peaks);
  if (solution) return solution;
  throw new Refusal(
    'The regularised estimator needs a persistence between 0 and 1 and a positive long-run variance, which the fixed ' +
      'values rule out. Free them, or estimate by likelihood.',
    'fixed',
  );
}

/** Why the peak of a model in ln σ² would collapse on new returns; null if it wouldn't. */
export function instabilityOf({ problem, maximum, onInvertibilityEdge }: Solution): Instability | null {
  const { model, restriction } = problem;
  const { logProcess } = model.variance;
  if (!logProcess || !FAMILIES[model.spec.family].canCollapse) return null;
  if (onInvertibilityEdge) return 'edge';
  const isEstimated = restriction.free.some((j) => /^(arch|magnitude)/.test(model.parameters[j].name));
  const { arch } = logProcess(model.part('variance', restriction.expand(maximum.x)));
  return isEstimated && sum(arch) < 0 ? 'negative-arch' : null;
}

export type EstimatorChoice = Pick<FitMethod, 'estimator' | 'stable'>;

/** The estimate that a likelihood estimator reports. `plain` finds the highest peak, which it may not need. */
export function chosenSolution(
  sample: Sample,
  spec: ModelSpec,
  { estimator, stable, bounds }: EstimatorChoice & RegularisedOptions,
  plain: () => Solution,
): Solution {
  if (estimator === 'regularised') return heldWithinLimits(solveRegularised(sample, spec, { bounds }));
  const peak = heldWithinLimits(plain());
  if (stable === 'never' || !instabilityOf(peak)) return peak;
  const regularised = unlessRefused(() => solveRegularised(sample, spec, { bounds }));
  return regularised?.maximum.verified ? regularised : peak;
}

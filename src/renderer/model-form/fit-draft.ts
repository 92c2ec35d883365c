import { parameterNames } from '@shared/models/describe';
import { DISTRIBUTIONS, type DistributionName } from '@shared/models/distributions';
import {
  canBeRegularised,
  ESTIMATOR_NAMES,
  hasSpectrum,
  isWhittle,
  whittleOptionsSchema,
  type EstimatorName,
  type Stable,
  type WhittleOptions,
} from '@shared/models/estimators';
import { FAMILIES, takesMeasure, type FamilyName } from '@shared/models/families';
import { methodOfFit } from '@shared/models/recipe';
import { modelSchema, takesInMean, takesShocks, type ErrorKind, type ModelSpec } from '@shared/models/spec';
import type { Estimation } from '@shared/results/fit';
import { canonicalJson } from '@shared/values/canonical';
import { parseNumber } from './numbers';
import { leastOrder, ORDER_NAMES } from './orders';

export interface FitSettings {
  model: ModelSpec;
  estimator: EstimatorName;
  stable: Stable;
  standardErrors: ErrorKind;
  whittle: WhittleOptions;
}

/** What a form is filled from: a fit, or only a model. */
type Fitted = Pick<Estimation, 'model'> & Partial<Estimation>;

/** The fit form as the user has it. It remembers settings that the present family or estimator doesn't use. */
export interface FitDraft extends Omit<ModelSpec, 'fixed' | 'distribution'>, Omit<FitSettings, 'model'> {
  /** Undefined until the user chooses, so that it follows the family's default. */
  distribution: DistributionName | undefined;
  /** As typed; empty for a parameter that is estimated. */
  fixed: Record<string, string>;
}

export function draftOfFit(fit?: Fitted): FitDraft {
  const defaults = modelSchema.parse({});
  const model = structuredClone(fit?.model ?? defaults);
  for (const name of ORDER_NAMES) if (leastOrder(model.family, name) === undefined) model[name] = defaults[name];
  const { estimator, stable, standardErrors, whittle } = methodOfFit(fit ?? {});
  return {
    ...model,
    distribution: fit?.model.distribution,
    fixed: Object.fromEntries(Object.entries(model.fixed).map(([name, value]) => [name, String(value)])),
    estimator,
    stable,
    standardErrors,
    whittle,
  };
}

export function estimatorsFor(family: FamilyName): EstimatorName[] {
  return ESTIMATOR_NAMES.filter((name) =>
    isWhittle(name) ? hasSpectrum(family) : name === 'mle' || canBeRegularised(family),
  );
}

/** Models in ln σ² are stationary as they are, IGARCH never, and a constant variance has no persistence. */
export const canHoldStationary = (family: FamilyName): boolean =>
  ['arch', 'garch', 'gjr', 'aparch', 'ngarch', 'component'].includes(family);

/** HAR's own come from its regression. */
export const fixableNames = (model: ModelSpec): string[] =>
  model.family === 'har' ? DISTRIBUTIONS[model.distribution].parameters : parameterNames(model);

export interface DraftReading {
  settings: FitSettings;
  /** The parameters whose fixed value isn't a number. While there are any, the model is not what the user means. */
  unreadable: string[];
}

export function readFitDraft({
  fixed,
  estimator: chosen,
  stable,
  standardErrors,
  whittle,
  stationary,
  inMean,
  measure,
  ...rest
}: FitDraft): DraftReading {
  for (const name of ORDER_NAMES) rest[name] = Math.max(rest[name], leastOrder(rest.family, name) ?? 0);
  const { family, distribution } = rest;
  const model = modelSchema.parse({
    ...rest,
    ...(stationary && canHoldStationary(family) && { stationary }),
    ...(inMean && takesInMean(family) && { inMean }),
    ...(measure && takesMeasure(family) && { measure }),
    ...(distribution && !takesShocks(family, distribution) && { distribution: undefined }),
    ...(family === 'har' && { ar: 0, ma: 0, meanRegressors: [], varianceRegressors: [] }),
  });
  const unreadable: string[] = [];
  for (const name of fixableNames(model).filter((parameter) => fixed[parameter]?.trim())) {
    const value = parseNumber(fixed[name]);
    if (value === null) unreadable.push(name);
    else model.fixed[name] = value;
  }
  const estimator = estimatorsFor(model.family).includes(chosen) ? chosen : 'mle';
  const method = {
    stable: FAMILIES[model.family].canCollapse ? stable : 'auto',
    standardErrors: estimator === 'mle' && family !== 'har' ? standardErrors : 'robust',
    whittle: whittleOptionsSchema.parse(isWhittle(estimator) ? whittle : {}),
  };
  return { settings: { model, estimator, ...method }, unreadable };
}

/** Whether fitting the form would repeat that fit. */
export function draftMatches(draft: FitDraft, fit: Fitted): boolean {
  return canonicalJson(readFitDraft(draft)) === canonicalJson(readFitDraft(draftOfFit(fit)));
}

// Which tests each fit makes, and which fits AIC and BIC choose among.
import { refuseField } from '@shared/study/fields';
import { measuresOf, RESIDUAL_TESTS, type MeasureName, type TestName } from '@shared/study/measures';
import type { FitPlan, PlannedTest, Quantity } from '@shared/study/plan';
import type { Study, StudyFit } from '@shared/study/schema';
import { canonicalJson } from '@shared/values/canonical';
import { checkRestriction } from './checks';
import { assetQuantity, fittedModel, freeParameters, statedFor } from './quantities';
import { containsTruth } from './true-values';

const isPlainLikelihood = ({ estimator, stable }: StudyFit): boolean => estimator === 'mle' && stable !== 'auto';
const hasCovariance = ({ estimator, standardErrors }: StudyFit): boolean =>
  ['mle', 'regularised'].includes(estimator) && standardErrors !== 'none';

const NEEDS = {
  wald: 'a fit by likelihood, with standard errors, that estimates a parameter of the null values',
  'likelihood-ratio': 'a fit by maximum likelihood, not stabilised, that estimates a parameter of the null values',
};

/** The stated null values together, or if the study states none, all the true values. */
function hypothesisTests(study: Study, fit: StudyFit, quantities: Quantity[], asset: number): PlannedTest[] {
  const measures = measuresOf(study);
  const spec = fittedModel(study, fit, asset);
  const isStated = Object.keys(study.nullValues).length > 0;
  const tested = quantities.filter(
    (each) =>
      each.kind === 'parameter' &&
      each.assets[0] === asset &&
      (isStated ? statedFor(each, study.nullValues) !== undefined : freeParameters(spec).includes(each.parameter)),
  );
  if (tested.length === 0) return [];
  const hypothesis = Object.fromEntries(
    tested.flatMap(({ parameter, nullValue }) => (nullValue === null ? [] : [[parameter, nullValue]])),
  );
  const isFalse = tested.some(({ truth, nullValue }) => truth !== null && truth !== nullValue);
  const holds = isFalse ? false : tested.every(({ truth }) => truth !== null) || null;
  const hasRatio = measures.includes('likelihood-ratio') && isPlainLikelihood(fit);
  if (hasRatio) checkRestriction(spec, hypothesis, fit, study.sizes[0]);
  const tests: TestName[] = [];
  if (measures.includes('wald') && hasCovariance(fit)) tests.push('wald');
  if (hasRatio) tests.push('likelihood-ratio');
  return tests.map((test) => ({ name: assetQuantity(study, asset, test), test, asset, hypothesis, holds }));
}

function residualTests(study: Study, fit: StudyFit, asset: number): PlannedTest[] {
  if (!measuresOf(study).includes('residual-tests')) return [];
  const spec = fittedModel(study, fit, asset);
  const [isTrue, isNormal] = [spec, { ...spec, distribution: 'normal' } as const].map((model) =>
    containsTruth(study.truth, asset, model),
  );
  const tests = Object.keys(RESIDUAL_TESTS) as TestName[];
  return tests
    .filter((test) => test !== 'nyblom' || fit.estimator !== 'oracle')
    .map((test) => ({
      name: assetQuantity(study, asset, test),
      test,
      asset,
      holds: test === 'jarque-bera' ? isNormal : isTrue,
    }));
}

/** Of the fits that maximise a likelihood, the first of each model. */
function candidatesOf(study: Study): FitPlan['candidate'][] {
  if (!measuresOf(study).includes('selection')) return [];
  const models = study.fits.map((fit) => (isPlainLikelihood(fit) ? fittedModel(study, fit, 0) : null));
  const keys = models.map((model) => canonicalJson(model));
  const candidates = models.map((model, fit) => (keys.indexOf(keys[fit]) === fit ? model : null));
  if (study.truth.assets.length > 1 || candidates.filter(Boolean).length < 2) {
    refuseField(
      'measures',
      'Selection needs one asset, and two models or more fitted by maximum likelihood, not stabilised.',
    );
  }
  const sizes = candidates.map((model) =>
    model && containsTruth(study.truth, 0, model) ? freeParameters(model).length : Infinity,
  );
  const least = Math.min(...sizes);
  return candidates.map((model, fit) => (model ? { isTruth: least < Infinity && sizes[fit] === least } : undefined));
}

/** Refuses a measure that no fit can give. */
export function withTests(study: Study, fits: FitPlan[]): FitPlan[] {
  const candidates = candidatesOf(study);
  const planned = fits.map((plan, index) => {
    const fit = study.fits[index];
    const tests = study.truth.assets.flatMap((_, asset) => [
      ...hypothesisTests(study, fit, plan.quantities, asset),
      ...residualTests(study, fit, asset),
    ]);
    return { ...plan, ...(tests.length > 0 && { tests }), ...(candidates[index] && { candidate: candidates[index] }) };
  });
  for (const [name, need] of Object.entries(NEEDS) as [MeasureName, string][]) {
    if (!measuresOf(study).includes(name) || planned.some(({ tests }) => tests?.some(({ test }) => test === name)))
      continue;
    refuseField('measures', `The ${name} test needs ${need}.`);
  }
  return planned;
}

import { correlationTitle, dccParameterNames } from '@shared/correlation/spec';
import { modelTitle } from '@shared/models/describe';
import { ESTIMATORS } from '@shared/models/estimators';
import type { Process } from '@shared/models/process';
import type { Warning } from '@shared/results/common';
import { checkExclusions, checkNames, refuseField } from '@shared/study/fields';
import { gridPoints, type GridPoint } from '@shared/study/grid';
import { measuresOf } from '@shared/study/measures';
import type { FitPlan, StudyPlan } from '@shared/study/plan';
import type { Study, StudyFit } from '@shared/study/schema';
import { unidentifiedParameters } from '../whittle/checks';
import { checkFit, checkPathLength, checkTruth, checkVolume } from './checks';
import { refuseIdleValues, truthAt } from './grid';
import { withTests } from './plan-tests';
import { fittedModel, quantitiesOf } from './quantities';

function labelsOf(fits: StudyFit[]): string[] {
  const labels = fits.map((fit) => {
    const { label, estimator, stable, search, model, region } = fit;
    const method = estimator === 'oracle' ? 'oracle' : ESTIMATORS[estimator].label;
    const parts = [
      fits.some((other) => other.estimator === estimator && other.search !== search) && `${search} search`,
      stable === 'auto' && 'stabilised',
      region !== 'stationary' && `${region} box`,
      model && modelTitle(model),
      dccParameterNames(fit).length > 0 && correlationTitle(fit),
    ];
    const detail = parts.filter(Boolean).join(', ');
    return label ?? (detail ? `${method} (${detail})` : method);
  });
  return labels.map((label, index) => {
    if (labels.indexOf(label) === index) return label;
    return refuseField(
      `fits[${index}].label`,
      `Two fits would both be called "${label}". Give one a label of its own.`,
    );
  });
}

function identificationWarnings(study: Study, fit: StudyFit, label: string): Warning[] {
  const models =
    fit.estimator === 'whittle' ? study.truth.assets.map((_, asset) => fittedModel(study, fit, asset)) : [];
  const unidentified = [...new Set(models.flatMap(unidentifiedParameters))];
  const message =
    `${label}: at these orders the classical Whittle objective can't identify ${unidentified.join(', ')}, so their ` +
    'statistics describe where the search stops on a ridge. Fix the shape, or use the signed form.';
  return unidentified.length > 0 ? [{ code: 'not-identified', message }] : [];
}

function planFits(study: Study, labels: string[]): FitPlan[] {
  const fits = study.fits.map((fit, index) => {
    checkFit(study, fit, `fits[${index}]`);
    const quantities = quantitiesOf(study, fit);
    checkNames(`fits[${index}].trueValues`, Object.keys(fit.trueValues), quantities, true);
    return { label: labels[index], quantities };
  });
  const quantities = fits.flatMap((fit) => fit.quantities);
  if (measuresOf(study).includes('persistence') && !quantities.some(({ kind }) => kind === 'property'))
    refuseField('measures', 'Persistence and half-life need a fit of a changing variance, without long memory.');
  checkNames('nullValues', Object.keys(study.nullValues), quantities, true);
  checkNames('focus', study.focus, quantities);
  checkExclusions(study.exclusions, quantities);
  return withTests(study, fits);
}

function planPoint(study: Study, labels: string[], point?: GridPoint): { truth: Process; fits: FitPlan[] } {
  const truth = point ? truthAt(study.truth, point) : study.truth;
  checkTruth({ ...study, truth }, point);
  if (point) refuseIdleValues(truth, point);
  return { truth, fits: planFits({ ...study, truth }, labels) };
}

/** Refuses, by field, a study that can't be run. */
export function planStudy(study: Study): StudyPlan {
  checkPathLength(study);
  const labels = labelsOf(study.fits);
  const grid = gridPoints(study);
  const { truth, fits } = planPoint(study, labels, grid.at(0));
  const atOnePoint = study.generators.flatMap((generator) =>
    study.sizes.flatMap((sampleSize) => fits.map((_, fit) => ({ sampleSize, generator, fit }))),
  );
  const cells = grid.length > 0 ? grid.flatMap((point) => atOnePoint.map((cell) => ({ point, ...cell }))) : atOnePoint;
  const warnings = study.fits.flatMap((fit, index) => identificationWarnings({ ...study, truth }, fit, labels[index]));
  const plan = { study, fits, cells, warnings };
  checkVolume(plan);
  return grid.length > 0
    ? { ...plan, points: grid.map((point) => ({ point, ...planPoint(study, labels, point) })) }
    : plan;
}

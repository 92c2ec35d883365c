import { askedSpec, wholeSpec, type CorrelationSpec } from '@shared/correlation/spec';
import { isWhittle, MAX_SEED, type Stable } from '@shared/models/estimators';
import { gridText } from '@shared/study/grid';
import type { MeasureName } from '@shared/study/measures';
import {
  LEAST_SIZE,
  MAX_PATH_VALUES,
  MAX_REPLICATIONS,
  type Exclusions,
  type Study,
  type StudyFit,
  type StudyInput,
} from '@shared/study/schema';
import { draftOfFit, type FitDraft } from '../../model-form/fit-draft';
import { assignmentsText, boundsText, DraftReader, itemsOf } from './draft-reader';
import { draftOfModel, draftOfTruth, modelOf, readTruth, type TruthDraft } from './truth-draft';

type Typed<Fields extends string> = Record<Fields, string>;

/** It remembers settings that the present estimator doesn't use. */
export interface EstimatorDraft
  extends
    Pick<StudyFit, 'estimator' | 'search' | 'standardErrors' | 'region' | 'bootstrap'>,
    Typed<'label' | 'bounds' | 'fixed' | 'trueValues'> {
  stable: Stable;
  joint: Required<CorrelationSpec>;
  fitsTruth: boolean;
  model: FitDraft;
}

export interface RulesDraft extends Omit<Exclusions, 'outliers'> {
  /** Empty for no outlier rule. */
  beyond: string;
  /** Empty for any parameter or correlation. */
  of: string;
}

/** The builder as the user has it. */
export interface StudyDraft
  extends
    Pick<Study, 'title' | 'description' | 'sampling' | 'generators' | 'level'>,
    Typed<'grid' | 'sizes' | 'replications' | 'burnIn' | 'seed' | 'nullValues' | 'focus'> {
  truth: TruthDraft;
  fits: EstimatorDraft[];
  measures: MeasureName[];
  rules: RulesDraft;
}

export function draftOfEstimator(fit: StudyFit): EstimatorDraft {
  return {
    ...fit,
    search: fit.search ?? 'quick',
    stable: fit.stable ?? 'never',
    label: fit.label ?? '',
    joint: wholeSpec(fit),
    fitsTruth: !fit.model,
    model: fit.model ? draftOfModel(fit.model) : draftOfFit(),
    bounds: boundsText(fit.bounds),
    fixed: assignmentsText(fit.model?.fixed ?? {}),
    trueValues: assignmentsText(fit.trueValues),
  };
}

export function draftOfRules({ outliers, ...rest }: Exclusions): RulesDraft {
  return { ...rest, beyond: String(outliers?.beyond ?? ''), of: outliers?.of ?? '' };
}

export function draftOfStudy(study: Study): StudyDraft {
  const { title, description, sampling, level } = study;
  return {
    title,
    description,
    sampling,
    level,
    truth: draftOfTruth(study.truth),
    grid: gridText(study),
    measures: [...(study.measures ?? [])],
    sizes: study.sizes.join(', '),
    replications: String(study.replications),
    burnIn: String(study.burnIn),
    generators: [...study.generators],
    seed: String(study.seed),
    fits: study.fits.map(draftOfEstimator),
    nullValues: assignmentsText(study.nullValues),
    focus: study.focus.join(', '),
    rules: draftOfRules(study.exclusions),
  };
}

function readEstimator(draft: EstimatorDraft, field: string, assets: number, reader: DraftReader): Partial<StudyFit> {
  const { estimator, stable, search, standardErrors, region, bootstrap } = draft;
  const hasModel = estimator !== 'oracle' && !draft.fitsTruth;
  return {
    label: draft.label.trim() || undefined,
    estimator,
    model: hasModel
      ? { ...modelOf(draft.model), fixed: reader.assignments(`${field}.model.fixed`, draft.fixed) }
      : undefined,
    ...(estimator === 'mle' && { standardErrors, search, ...(stable === 'auto' && { stable }) }),
    ...((estimator === 'mle' || estimator === 'regularised') && {
      bounds: reader.bounds(`${field}.bounds`, draft.bounds),
    }),
    ...(isWhittle(estimator) && { region, bootstrap }),
    ...(assets > 1 && askedSpec(draft.joint)),
    trueValues: reader.assignments(`${field}.trueValues`, draft.trueValues),
  };
}

export function readRules(
  { explosive, nonInvertible, atBound, beyond: text, of }: RulesDraft,
  reader: DraftReader,
): Exclusions {
  const beyond = text.trim() ? reader.number('exclusions', text) : null;
  if (beyond !== null && !(beyond >= 1 && beyond <= 1e6))
    reader.errors.exclusions = 'Enter a number from 1 up, such as 5.';
  return {
    explosive,
    nonInvertible,
    atBound,
    outliers: beyond === null ? null : { beyond, ...(of.trim() && { of: of.trim() }) },
  };
}

/** While there are errors, the study is not what the user means. */
export function readStudyDraft(draft: StudyDraft): { study: StudyInput; errors: Record<string, string> } {
  const reader = new DraftReader();
  const { description, sampling, level, generators, truth } = draft;
  if (generators.length === 0) reader.errors.generators = 'Tick at least one.';
  const sizes = draft.sizes.trim().split(/[\s,;]+/);
  const study = {
    title: draft.title.trim() || undefined,
    description,
    truth: readTruth(truth, reader),
    grid: draft.grid.trim() ? reader.lists('grid', draft.grid) : undefined,
    measures: draft.measures.length > 0 ? draft.measures : undefined,
    sizes: sizes.map((size) => reader.whole('sizes', size, LEAST_SIZE, MAX_PATH_VALUES)),
    sampling,
    replications: reader.whole('replications', draft.replications, 1, MAX_REPLICATIONS),
    burnIn: reader.whole('burnIn', draft.burnIn, 0, MAX_PATH_VALUES),
    generators,
    seed: reader.whole('seed', draft.seed, 0, MAX_SEED),
    fits: draft.fits.map((fit, index) => readEstimator(fit, `fits[${index}]`, truth.assets.length, reader)),
    nullValues: reader.assignments('nullValues', draft.nullValues),
    level,
    exclusions: readRules(draft.rules, reader),
    focus: itemsOf(draft.focus),
  };
  return { study, errors: reader.errors };
}

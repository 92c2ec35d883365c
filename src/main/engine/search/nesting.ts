import { parameterNames } from '@shared/models/describe';
import { FAMILIES, type FamilyName, type Orders } from '@shared/models/families';
import { takesShocks, type ModelSpec } from '@shared/models/spec';
import { SIMPLER_DISTRIBUTION } from '../distributions';
import { VARIANCE_FAMILIES } from '../variance';
import type { VarianceModel } from '../variance/family';

/** The family that this model's contains at the same orders. */
export function containedFamily(spec: ModelSpec): VarianceModel['contains'] {
  return VARIANCE_FAMILIES[spec.family](spec, 1, 1).contains;
}

/** The chain of families that a model's contains, its own first. */
export function familyChain(spec: ModelSpec): FamilyName[] {
  const contained = containedFamily(spec);
  return [spec.family, ...(contained ? familyChain({ ...spec, family: contained.family }) : [])];
}

export function distributionChain({ distribution }: Pick<ModelSpec, 'distribution'>): ModelSpec['distribution'][] {
  const simpler = SIMPLER_DISTRIBUTION[distribution];
  return [distribution, ...(simpler ? distributionChain({ distribution: simpler }) : [])];
}

/** For each order that can be lowered, by how much. */
function spareLags(spec: ModelSpec): [keyof Orders | 'ar' | 'ma', number][] {
  const least = { ...FAMILIES[spec.family].leastOrders, ar: 0, ma: 0 };
  return (Object.entries(least) as [keyof typeof least, number][])
    .map(([order, value]): [typeof order, number] => [order, spec[order] - value])
    .filter(([, spare]) => spare > 0)
    .sort((a, b) => b[1] - a[1]);
}

/** The models that are one step simpler, the one that lowers the highest order first. */
export function simplerModels(spec: ModelSpec): ModelSpec[] {
  const [, family] = familyChain(spec);
  const [, distribution] = distributionChain(spec);
  const changes: Partial<ModelSpec>[] = [
    ...spareLags(spec).map(([order]) => ({ [order]: spec[order] - 1 })),
    ...(spec.varianceRegressors.length ? [{ varianceRegressors: spec.varianceRegressors.slice(0, -1) }] : []),
    ...(spec.meanRegressors.length ? [{ meanRegressors: spec.meanRegressors.slice(0, -1) }] : []),
    ...(spec.inMean ? [{ inMean: undefined }] : []),
    ...(distribution && takesShocks(spec.family, distribution) ? [{ distribution }] : []),
    // The same name can mean another thing in another family.
    ...(family ? [{ family, fixed: {} }] : []),
  ];
  return changes.map((change) => changed(spec, change));
}

export function withConstantVariance(spec: ModelSpec): ModelSpec {
  const fixed = Object.fromEntries(Object.entries(spec.fixed).filter(([name]) => name !== 'omega'));
  return changed(spec, {
    family: 'constant',
    arch: 0,
    garch: 0,
    shockMa: 0,
    varianceRegressors: [],
    inMean: undefined,
    fixed,
  });
}

function changed(spec: ModelSpec, change: Partial<ModelSpec>): ModelSpec {
  const result = { ...spec, ...change };
  const names = parameterNames(result);
  return {
    ...result,
    fixed: Object.fromEntries(Object.entries(result.fixed).filter(([name]) => names.includes(name))),
  };
}

/** About how many models this one contains, itself included. */
export function nestedModelCount(spec: ModelSpec): number {
  const choices = [
    ...spareLags(spec).map(([, spare]) => spare + 1),
    spec.inMean ? 2 : 1,
    spec.meanRegressors.length + 1,
    spec.varianceRegressors.length + 1,
    familyChain(spec).length,
    distributionChain(spec).length,
  ];
  return choices.reduce((product, count) => product * count);
}

import { DCC_PARAMETERS, type DccParameter } from '@shared/correlation/spec';
import { parameterNames } from '@shared/models/describe';
import type { DistributionName } from '@shared/models/distributions';
import type { FamilyName } from '@shared/models/families';
import type { AssetProcess, Process, ProcessInput } from '@shared/models/process';
import type { ModelSpec } from '@shared/models/spec';
import { draftOfFit, readFitDraft, type FitDraft } from '../../model-form/fit-draft';
import { itemsOf, type DraftReader } from './draft-reader';

export interface AssetDraft {
  name: string | undefined;
  model: FitDraft;
  /** As typed. A parameter that was never typed has a typical value. */
  values: Record<string, string>;
  startVariance: string;
}

export interface TruthDraft extends Pick<Process, 'shocks' | 'gedSampler'> {
  assets: AssetDraft[];
  /** One number, or the rows of a matrix parted by semicolons. */
  correlation: string;
  dcc: Record<DccParameter, string>;
}

/** Of daily returns in percent. Further lags are 0. */
const TYPICAL_VALUES: Partial<Record<FamilyName, Record<string, number>>> = {
  arch: { omega: 0.6, arch1: 0.4 },
  garch: { omega: 0.02, arch1: 0.08, garch1: 0.9 },
  igarch: { omega: 0.01, arch1: 0.1, garch1: 0.9 },
  gjr: { omega: 0.02, arch1: 0.03, leverage1: 0.1, garch1: 0.9 },
  aparch: { omega: 0.03, arch1: 0.08, leverage1: 0.5, garch1: 0.9, power: 1.3 },
  egarch: { arch1: 0.15, leverage1: -0.1, garch1: 0.97 },
  nelson: { leverage: -0.1, magnitude: 0.15, garch1: 0.97 },
  ngarch: { omega: 0.02, arch1: 0.06, leverage1: 0.8, garch1: 0.88 },
  'score-egarch': { arch1: 0.08, leverage1: -0.05, garch1: 0.97 },
  component: { omega: 0.01, arch1: 0.08, garch1: 0.8, trendPersistence: 0.99, trendArch: 0.04 },
  figarch: { omega: 0.05, arch1: 0.1, memory: 0.4, garch1: 0.5 },
  fiegarch: { leverage: -0.1, magnitude: 0.15, garch1: 0.6, memory: 0.4 },
  ewma: { decay: 0.97 },
  constant: { omega: 1 },
};

const TYPICAL_SHOCKS: Record<DistributionName, Record<string, number>> = {
  normal: {},
  t: { shape: 8 },
  ged: { shape: 1.5 },
  'skew-t': { shape: 8, skew: 0.9 },
  'skew-ged': { shape: 1.5, skew: 0.9 },
  jsu: { shape: 2, skew: -0.3 },
  nig: { shape: 2, skew: -0.15 },
};

export const modelOf = (draft: FitDraft): ModelSpec => readFitDraft(draft).settings.model;

export function draftOfModel(model: ModelSpec): FitDraft {
  return draftOfFit({ model: { ...model, fixed: {} } });
}

/** The names to give values for. An omega that was stated uncentred stays so. */
export function valueNames({ model, values }: AssetDraft): string[] {
  const isUncentred = 'omegaUncentred' in values && !('omega' in values);
  return parameterNames(modelOf(model)).map((name) => (name === 'omega' && isUncentred ? 'omegaUncentred' : name));
}

export function valueText({ model, values }: AssetDraft, name: string): string {
  const shocks = TYPICAL_SHOCKS[modelOf(model).distribution];
  return values[name] ?? String(TYPICAL_VALUES[model.family]?.[name] ?? shocks[name] ?? 0);
}

/** A value means something else in another family, and so do a shape and a skew in another distribution. */
export function dropValues(asset: AssetDraft, part: 'family' | 'distribution'): void {
  const kept = Object.entries(asset.values).filter(
    ([name]) => part !== 'family' && name !== 'shape' && name !== 'skew',
  );
  asset.values = Object.fromEntries(kept);
  // EWMA's variance has no typical level.
  if (part === 'family') asset.startVariance = asset.model.family === 'ewma' ? '1' : '';
}

function draftOfAsset({ name, model, parameters, startVariance }: AssetProcess): AssetDraft {
  const stated = { ...model.fixed, ...parameters };
  // What a study leaves out, it leaves to be implied or refused; it must not turn into a typical value.
  const blank = parameterNames(model).filter(
    (each) => each !== 'mean' && !(each === 'omega' && 'omegaUncentred' in stated),
  );
  const values = Object.fromEntries([
    ...blank.map((each) => [each, '']),
    ...Object.entries(stated).map(([each, value]) => [each, String(value)]),
  ]);
  return { name, model: draftOfModel(model), values, startVariance: String(startVariance ?? '') };
}

export function draftOfTruth({ assets, correlation, dcc, shocks, gedSampler }: Process): TruthDraft {
  return {
    assets: assets.map(draftOfAsset),
    correlation:
      typeof correlation === 'number' ? String(correlation) : correlation.map((row) => row.join(' ')).join('; '),
    dcc: Object.fromEntries(DCC_PARAMETERS.map((name) => [name, String(dcc?.[name] ?? '')])) as TruthDraft['dcc'],
    shocks,
    gedSampler,
  };
}

function readAsset(asset: AssetDraft, field: string, reader: DraftReader): AssetProcess {
  const typed = valueNames(asset).filter((name) => valueText(asset, name).trim() !== '');
  const parameters = Object.fromEntries(
    typed.map((name) => [name, reader.number(`${field}.${name}`, valueText(asset, name))]),
  );
  const startVariance = asset.startVariance.trim()
    ? reader.number(`${field}.startVariance`, asset.startVariance)
    : undefined;
  return { name: asset.name, model: modelOf(asset.model), parameters, startVariance };
}

export function readTruth(draft: TruthDraft, reader: DraftReader): ProcessInput {
  const { gedSampler, shocks } = draft;
  const assets = draft.assets.map((asset, index) => readAsset(asset, `truth.assets[${index}]`, reader));
  if (assets.length === 1) return { assets, gedSampler };
  const entry = (text: string): number => reader.number('truth.correlation', text);
  const correlation = draft.correlation.includes(';')
    ? itemsOf(draft.correlation).map((row) => row.split(/\s+/).map(entry))
    : entry(draft.correlation);
  const term = (name: DccParameter): number => reader.number(`truth.dcc.${name}`, draft.dcc[name]);
  const typed = DCC_PARAMETERS.filter((name) => draft.dcc[name].trim());
  // A shape alone is a constant correlation with joint tails.
  const dynamics = typed.some((name) => name !== 'shape') ? { a: term('a'), b: term('b') } : { a: 0, b: 0 };
  const dcc =
    typed.length > 0 ? { ...dynamics, ...Object.fromEntries(typed.map((name) => [name, term(name)])) } : undefined;
  return { assets, correlation, dcc, shocks, gedSampler };
}

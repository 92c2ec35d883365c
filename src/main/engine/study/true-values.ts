import { unlessRefused } from '@shared/errors';
import { parameterNames } from '@shared/models/describe';
import { DISTRIBUTIONS } from '@shared/models/distributions';
import type { FamilyName } from '@shared/models/families';
import type { Process } from '@shared/models/process';
import type { ModelSpec } from '@shared/models/spec';
import { propertiesOf } from '../inference/properties';
import { Model } from '../model';
import type { Vector } from '../numerics/matrices';
import type { StandardSample } from '../sample';
import { assetSimulator } from '../simulation/asset';
import { correlationMatrix } from '../simulation/process';
import { VARIANCE_FAMILIES } from '../variance';

const GARCH_FAMILIES: FamilyName[] = ['constant', 'arch', 'garch', 'igarch'];
/** In each list, a family is the last with some terms at 0, so their parameters mean the same. */
const RECURSIONS: FamilyName[][] = [
  [...GARCH_FAMILIES, 'gjr'],
  [...GARCH_FAMILIES, 'ngarch'],
  [...GARCH_FAMILIES, 'figarch'],
  ['nelson', 'fiegarch'],
];
const LOG_FAMILIES: FamilyName[] = ['egarch', 'nelson', 'fiegarch'];

const ONE_PERIOD = { length: 1, burnIn: 0 };

const bothIn = (families: FamilyName[], ...models: ModelSpec[]): boolean =>
  models.every(({ family }) => families.includes(family));
const haveOneRecursion = (truth: ModelSpec, fitted: ModelSpec): boolean =>
  truth.family === fitted.family || RECURSIONS.some((families) => bothIn(families, truth, fitted));

/** For a model that is only set up, in the units of the returns. */
export function blankSample(n: number): StandardSample {
  return { returns: new Float64Array(n), centre: 0, scale: 1, meanRegressors: [], varianceRegressors: [] };
}

/** As a fit reports them; infinite where it reports none. */
export type Memory = Record<'persistence' | 'halfLife', number>;

export function memoryOf(model: Model, coordinates: Vector): Memory {
  const { persistence, halfLife } = propertiesOf(model, { coordinates, logAmplification: undefined }, false);
  return { persistence: persistence ?? Infinity, halfLife: halfLife ?? Infinity };
}

/** Such as `omegaUncentred`. `absoluteMean` is E|z|. */
export function derivedValues(
  spec: ModelSpec,
  values: Record<string, number>,
  absoluteMean: number,
): Record<string, number> {
  const variance = VARIANCE_FAMILIES[spec.family](spec, 1, 1);
  return (
    variance.derived?.(
      variance.parameters.map(({ name }) => values[name] ?? 0),
      absoluteMean,
    ) ?? {}
  );
}

/** An asset's stated values, with those that were implied filled in. */
export function statedValues(
  process: Process,
  asset: number,
): { values: Record<string, number>; absoluteMean: number } {
  const { values, shocks } = assetSimulator(process.assets[asset], ONE_PERIOD);
  return { values, absoluteMean: shocks.absoluteMean() };
}

/** Whether an asset's shocks still have their stated distribution once they are correlated with the others. */
export function keepsDistribution(process: Process, asset: number, shape: number | undefined): boolean {
  if (process.assets.length === 1) return true;
  // Jointly t shocks keep a stated distribution, except that normal ones become t.
  if (process.dcc?.shape) return process.assets[asset].model.distribution !== 'normal';
  if (process.shocks === 'elliptical') return (shape ?? 2) === 2;
  const earlier = process.assets.slice(0, asset + 1);
  if (earlier.every(({ model }) => model.distribution === 'normal')) return true;
  const withEarlier = correlationMatrix(process)[asset].slice(0, asset);
  return asset === 0 || (!process.dcc && withEarlier.every((rho) => rho === 0));
}

/** The fitted distribution's parameters at which it is the true one; null if it never is. */
function shocksInTruth(process: Process, asset: number, fitted: ModelSpec): Record<string, number> | null {
  const { values } = statedValues(process, asset);
  if (!keepsDistribution(process, asset, values.shape)) return null;
  const [shape, skew] = [values.shape ?? 2, values.skew ?? 1];
  const kin = ({ distribution }: ModelSpec): string =>
    distribution === 'normal' ? 'ged' : distribution.replace('skew-', '');
  const names = parameterNames(fitted);
  const reachable = (names.includes('shape') || shape === 2) && (names.includes('skew') || skew === 1);
  return reachable && kin(process.assets[asset].model) === kin(fitted) ? { shape, skew } : null;
}

/**
 * What each parameter of a fitted model is in truth. A name has no entry where it means something else in the true
 * model. The constant of a log variance is centred on the fitted E|z|, so it moves if the distribution is wrong.
 */
export function trueValuesOf(process: Process, asset: number, fitted: ModelSpec): Record<string, number> {
  const { model: truth } = process.assets[asset];
  const { values, absoluteMean } = statedValues(process, asset);
  const shocks = shocksInTruth(process, asset, fitted);
  const sameRecursion = haveOneRecursion(truth, fitted);
  const isShared = (name: string): boolean => {
    if (/^(mean|ar\d+|ma\d+)$/.test(name)) return true;
    if (name === 'inMean') return truth.inMean === fitted.inMean || !values.inMean;
    if (name === 'shape' || name === 'skew') return shocks !== null;
    if (!bothIn(LOG_FAMILIES, truth, fitted)) return sameRecursion;
    return name.startsWith('garch') || (sameRecursion && (shocks !== null || !['omega', 'level'].includes(name)));
  };
  const shared = parameterNames(fitted).filter(isShared);
  return {
    ...Object.fromEntries(shared.map((name) => [name, shocks?.[name] ?? values[name] ?? 0])),
    ...(sameRecursion && {
      ...derivedValues(fitted, values, absoluteMean),
      ...derivedValues(truth, values, absoluteMean),
    }),
  };
}

/** Null where the true model's is long, or is of another function of the variance than the fitted model's. */
export function trueMemory(process: Process, asset: number, fitted: ModelSpec): Memory | null {
  const { model: truth } = process.assets[asset];
  if (!haveOneRecursion(truth, fitted) && !bothIn(LOG_FAMILIES, truth, fitted)) return null;
  const { values } = statedValues(process, asset);
  const model = new Model(truth, blankSample(1));
  return values.memory ? null : memoryOf(model, model.absorb(values));
}

/** Whether the fitted model is the true one at some values; null across recursions, whose parameters can't be matched. */
export function containsTruth(process: Process, asset: number, fitted: ModelSpec): boolean | null {
  if (!haveOneRecursion(process.assets[asset].model, fitted)) return null;
  const { values } = statedValues(process, asset);
  const truths = trueValuesOf(process, asset, fitted);
  const names = parameterNames(fitted);
  const { parameters: ofShocks } = DISTRIBUTIONS[process.assets[asset].model.distribution];
  const isReached = (): boolean => {
    const parameters = Object.fromEntries(names.map((name) => [name, truths[name]]));
    return unlessRefused(() => assetSimulator({ model: fitted, parameters, startVariance: 1 }, ONE_PERIOD)) !== null;
  };
  return (
    shocksInTruth(process, asset, fitted) !== null &&
    Object.keys(values).every((name) => names.includes(name) || ofShocks.includes(name) || values[name] === 0) &&
    names.every((name) => name in truths && (fitted.fixed[name] ?? truths[name]) === truths[name]) &&
    isReached()
  );
}

import { Refusal } from '@shared/errors';
import { modelTitle, parameterNames } from '@shared/models/describe';
import type { AssetProcess } from '@shared/models/process';
import type { Shocks } from '../distributions/distribution';
import { generatorOf, type Generated } from '../equations/generation';
import { Restriction } from '../likelihood/restriction';
import { Model } from '../model';
import type { Vector } from '../numerics/matrices';
import { mean } from '../numerics/vectors';
import type { Uniform } from '../random/source';
import { fillNormals } from '../random/variates';
import type { Sample, StandardColumn } from '../sample';

/** The values of a model's regressors. They repeat for as long as the simulation needs, starting after the burn-in. */
export type RegressorValues = Pick<Sample, 'meanRegressors' | 'varianceRegressors'>;

export interface Span {
  length: number;
  burnIn: number;
  /** False for values that an estimator gave, which may lie outside the limits of stated ones. */
  checked?: boolean;
}

/** Each period's true σ and z, after the burn-in. */
export interface Latent {
  volatility: Float64Array;
  shocks: Float64Array;
  /** In a model that has a realised measure. */
  measure?: Float64Array;
}

export interface AssetSimulator {
  /** All the parameters, with those that were implied filled in. */
  values: Record<string, number>;
  shocks: Shocks;
  /** Takes shocks for the burn-in and the length, and gives the returns after the burn-in. `uniform` draws a measure's noise. */
  returnsFrom(shocks: Float64Array, uniform: Uniform, latent?: Latent[]): Float64Array;
}

function repeated(columns: number[][], { length, burnIn }: Span): StandardColumn[] {
  return columns.map((column) => {
    const offset = column.length - (burnIn % column.length);
    return { values: new Float64Array(burnIn + length).map((_, t) => column[(t + offset) % column.length]), size: 1 };
  });
}

/** Fills in a mean of 0, IGARCH's last term, and an omega that was stated through a derived parameter. */
function completed(model: Model, stated: Record<string, number>): Record<string, number> {
  const names = parameterNames(model.spec);
  const given = { ...model.spec.fixed, ...stated };
  const values: Record<string, number> = Object.fromEntries(names.map((name) => [name, given[name] ?? 0]));
  const missing = new Set(names.filter((name) => !Object.hasOwn(given, name) && name !== 'mean'));
  const summed = model.variance.unitSum?.map((index) => model.variance.parameters[index].name) ?? [];
  const tied = summed.findLast((name) => missing.has(name));
  if (tied && missing.delete(tied)) values[tied] = summed.reduce((rest, name) => rest - values[name], 1);
  const coordinates = model.absorb(values);
  const m = model.shocksAt(coordinates).absoluteMean();
  const derivedAt = (omega: number): Record<string, number> =>
    model.variance.derived?.(model.part('variance', model.absorb({ ...values, omega })), m) ?? {};
  const derived = derivedAt(0);
  for (const [name, value] of Object.entries(derived)) {
    const slope = derivedAt(1)[name] - value;
    if (Object.hasOwn(given, name) && slope && missing.delete('omega')) values.omega = (given[name] - value) / slope;
  }
  const known = [...names, ...Object.keys(derived)];
  const unknown = Object.keys(given).find((name) => !known.includes(name));
  if (unknown === undefined && missing.size === 0) return values;
  const fault =
    unknown === undefined ? `needs a value for ${[...missing].join(', ')}` : `has no parameter "${unknown}"`;
  throw new Refusal(`${modelTitle(model.spec)} ${fault}. Its parameters are ${names.join(', ')}.`, 'parameters');
}

function startVarianceOf(model: Model, variance: Vector, shocks: Shocks, exogenous: number): number {
  const { typicalVariance } = model.variance.properties(variance, shocks, exogenous);
  if (typicalVariance > 0 && typicalVariance < Infinity) return typicalVariance;
  throw new Refusal(
    'At these values the variance has no typical level to start from. State a startVariance.',
    'startVariance',
  );
}

/** Checks an asset's model and values once, for any number of paths. */
export function assetSimulator(asset: AssetProcess, span: Span, regressors?: RegressorValues): AssetSimulator {
  const { model: spec, parameters } = asset;
  if (!regressors && spec.meanRegressors.length + spec.varianceRegressors.length > 0) {
    throw new Refusal(
      'A stated model has no values for regressors. Drop them, or simulate from a fitted run.',
      'model',
    );
  }
  const n = span.burnIn + span.length;
  const sample = {
    returns: new Float64Array(n),
    measure: spec.measure ? { values: new Float64Array(n), size: 1 } : undefined,
    centre: 0,
    scale: 1,
    meanRegressors: repeated(regressors?.meanRegressors ?? [], span),
    varianceRegressors: repeated(regressors?.varianceRegressors ?? [], span),
  };
  const model = new Model(spec, sample);
  const values = completed(model, parameters);
  // A restriction refuses values outside the model's limits.
  if (span.checked !== false) new Restriction(new Model({ ...spec, fixed: values }, sample));
  const coordinates = model.absorb(values);
  const variance = model.part('variance', coordinates);
  const shocks = model.shocksAt(coordinates);
  const startVariance =
    asset.startVariance ?? startVarianceOf(model, variance, shocks, model.meanExogenous(coordinates));
  const generate = generatorOf(model, coordinates, startVariance);
  return {
    values,
    shocks,
    returnsFrom(drawn, uniform, latent) {
      sample.returns.set(drawn);
      if (sample.measure) fillNormals(uniform, sample.measure.values);
      const path = generate();
      const kept = (name: Parameters<Generated>[0]): Float64Array => path(name).slice(span.burnIn);
      const returns = kept('returns');
      latent?.push({
        shocks: drawn.slice(span.burnIn),
        volatility: kept('volatility'),
        ...(sample.measure && { measure: kept('measure') }),
      });
      if (Number.isFinite(mean(returns))) return returns;
      throw new Refusal(
        'The simulated variance explodes or turns negative. Use values at which the model is stationary.',
        'parameters',
      );
    },
  };
}

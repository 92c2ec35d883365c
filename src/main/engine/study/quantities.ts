import { dccParameterNames } from '@shared/correlation/spec';
import { parameterNames } from '@shared/models/describe';
import type { ModelSpec } from '@shared/models/spec';
import { measuresOf } from '@shared/study/measures';
import type { Quantity } from '@shared/study/plan';
import type { Study, StudyFit } from '@shared/study/schema';
import { correlationMatrix } from '../simulation/process';
import { derivedValues, statedValues, trueMemory, trueValuesOf } from './true-values';

type Unvalued = Omit<Quantity, 'nullValue'>;

/** The model that a fit applies to an asset. The oracle's is the true one, with every parameter fixed. */
export function fittedModel({ truth }: Study, fit: StudyFit, asset: number): ModelSpec {
  const fixed = fit.estimator === 'oracle' ? statedValues(truth, asset).values : {};
  return fit.model ?? { ...truth.assets[asset].model, fixed };
}

export function freeParameters(spec: ModelSpec): string[] {
  return parameterNames(spec).filter((name) => !Object.hasOwn(spec.fixed, name));
}

export const assetQuantity = ({ truth }: Study, asset: number, name: string): string =>
  truth.assets.length > 1 ? `asset${asset + 1}.${name}` : name;

function parameterQuantities(study: Study, fit: StudyFit, asset: number): Unvalued[] {
  const spec = fittedModel(study, fit, asset);
  const free = freeParameters(spec);
  const truths = trueValuesOf(study.truth, asset, spec);
  return [...free, ...(free.length ? Object.keys(derivedValues(spec, {}, 0)) : [])].map((parameter) => ({
    name: assetQuantity(study, asset, parameter),
    kind: 'parameter',
    parameter,
    assets: [asset],
    truth: truths[parameter] ?? null,
  }));
}

function measuredQuantities(study: Study, fit: StudyFit, asset: number): Unvalued[] {
  const measures = measuresOf(study);
  const spec = fittedModel(study, fit, asset);
  const quantity = (kind: Quantity['kind'], parameter: string, truth = NaN): Unvalued => ({
    name: assetQuantity(study, asset, parameter),
    kind,
    parameter,
    assets: [asset],
    truth: Number.isFinite(truth) ? truth : null,
  });
  // Under long memory shocks fade at no one rate.
  const hasRate = spec.family !== 'constant' && !parameterNames(spec).includes('memory');
  const hasMemory = measures.includes('persistence') && hasRate && freeParameters(spec).length > 0;
  const truths = hasMemory ? trueMemory(study.truth, asset, spec) : null;
  return [
    ...(hasMemory
      ? (['persistence', 'halfLife'] as const).map((name) => quantity('property', name, truths?.[name]))
      : []),
    ...(measures.includes('forecast-loss') ? [quantity('loss', 'forecastLoss', 0)] : []),
  ];
}

/** Past nine assets the two numbers need a mark between them: rho1_12. */
export const pairName = (prefix: string, i: number, j: number, assets: number): string =>
  `${prefix}${i + 1}${assets > 9 ? '_' : ''}${j + 1}`;

function pairQuantities({ truth }: Study, kind: 'correlation' | 'moment'): Unvalued[] {
  const matrix = correlationMatrix(truth);
  const [prefix, offset] = kind === 'moment' ? ['m', 0] : ['rho', 1];
  return matrix.flatMap((row, i) =>
    row.slice(i + offset).map((value, after) => {
      const j = i + offset + after;
      const name = pairName(prefix, i, j, matrix.length);
      return { name, kind, parameter: name, assets: [i, j], truth: value };
    }),
  );
}

/** Under a constant correlation a and g are 0, and b has no meaning. Shocks that aren't jointly t have no shape. */
function dccQuantities({ truth: { dcc } }: Study, fit: StudyFit): Unvalued[] {
  const { a = 0, b = null, g = 0, shape = null } = dcc ?? {};
  const truths = { a, b: a || g ? b : null, g, shape };
  return dccParameterNames(fit).map((parameter) => ({
    name: `dcc.${parameter}`,
    kind: 'dcc',
    parameter,
    assets: [],
    truth: truths[parameter],
  }));
}

/** A value stated for a parameter's bare name serves every asset. */
export function statedFor({ name, parameter }: Unvalued, values: Record<string, number>): number | undefined {
  return values[name] ?? values[parameter];
}

export function quantitiesOf(study: Study, fit: StudyFit): Quantity[] {
  return [
    ...study.truth.assets.flatMap((_, asset) => parameterQuantities(study, fit, asset)),
    ...pairQuantities(study, 'correlation'),
    ...dccQuantities(study, fit),
    ...pairQuantities(study, 'moment'),
    ...study.truth.assets.flatMap((_, asset) => measuredQuantities(study, fit, asset)),
  ].map((quantity) => {
    const truth = statedFor(quantity, fit.trueValues) ?? quantity.truth;
    return { ...quantity, truth, nullValue: statedFor(quantity, study.nullValues) ?? truth };
  });
}

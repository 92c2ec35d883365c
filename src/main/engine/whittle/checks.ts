import { Refusal } from '@shared/errors';
import { parameterNames } from '@shared/models/describe';
import { hasSpectrum } from '@shared/models/estimators';
import type { ModelSpec } from '@shared/models/spec';

/** Refuses a model whose spectrum the Whittle estimators don't know. */
export function checkWhittleModel(spec: ModelSpec): void {
  const refuse = (needs: string, remedy: string, field: string): never => {
    throw new Refusal(`Whittle estimation needs ${needs}. ${remedy}, or estimate by likelihood.`, field);
  };
  if (!hasSpectrum(spec.family))
    refuse("EGARCH in Nelson's form, or FIEGARCH", 'Choose the model nelson or fiegarch', 'family');
  if (spec.inMean) refuse('a zero or constant mean', 'Drop the in-mean term', 'inMean');
  if (!['ged', 'normal'].includes(spec.distribution))
    refuse('GED or normal shocks', 'Choose one of those', 'distribution');
  if (spec.ar + spec.ma > 0) refuse('a zero or constant mean', 'Drop the AR and MA terms', spec.ar ? 'ar' : 'ma');
  for (const field of ['meanRegressors', 'varianceRegressors'] as const) {
    if (spec[field].length > 0) refuse('a model without regressors', 'Drop them', field);
  }
}

/**
 * The parameters that the classical objective can't tell apart. Its spectrum's denominator gives the garch terms, and
 * its numerator has max(p, q + 1) + 1 numbers from which to find the rest. `level` follows from the shape.
 */
export function unidentifiedParameters(spec: ModelSpec): string[] {
  // A fractional filter's spectrum isn't a ratio of polynomials, so there is no such count.
  if (spec.family === 'fiegarch' && spec.fixed.memory !== 0) return [];
  const free = parameterNames(spec).filter((name) => !Object.hasOwn(spec.fixed, name) && !/^(mean|garch)/.test(name));
  return free.filter((name) => name !== 'level').length > Math.max(spec.garch, spec.shockMa + 1) + 1 ? free : [];
}

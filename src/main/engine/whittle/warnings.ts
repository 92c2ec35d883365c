import type { WhittleOptions } from '@shared/models/estimators';
import type { Warning } from '@shared/results/common';
import { counted, formatCount } from '@shared/views/text/format';
import type { Bootstrap } from './bootstrap';
import type { WhittleSolution } from './search';

export function identificationWarnings(unidentified: string[]): Warning[] {
  if (unidentified.length === 0) return [];
  const message =
    `At these orders the classical Whittle objective can't identify ${unidentified.join(', ')}: a whole ridge of ` +
    'values has the same spectrum, these are an arbitrary point on it, and they have no standard errors. ' +
    'Fix the shape, or use the signed Whittle estimator.';
  return [{ code: 'not-identified', message }];
}

export function zeroWarnings({ periodogram: { zeros, n } }: WhittleSolution): Warning[] {
  if (zeros === 0) return [];
  const message =
    `${zeros} of the ${n} returns ${zeros === 1 ? 'is' : 'are'} exactly zero. Zero has no logarithm, so the Whittle ` +
    'estimator treats it as missing; many zeros bias the shape upward.';
  return [{ code: 'zero-returns', message }];
}

export function limitWarnings({ limited }: WhittleSolution, { region }: WhittleOptions): Warning[] {
  const limit = region === 'stationary' ? 'the search' : `the ${region} box`;
  return limited.map((name) => ({
    code: 'at-bound',
    message: `${name} is at a limit of ${limit}, so it has no standard error. A likelihood fit may place it better.`,
  }));
}

export function bootstrapWarnings(bootstrap: Bootstrap | null, { bootstrap: wanted }: WhittleOptions): Warning[] {
  if (bootstrap?.covariance) return [];
  const cause = bootstrap
    ? `only ${bootstrap.used} of the ${wanted} bootstrap samples could be estimated. Use a smaller model`
    : wanted === 0
      ? 'the bootstrap was turned off'
      : "a fit that is not stationary, or didn't converge, can't be bootstrapped";
  return [{ code: 'no-standard-errors', message: `There are no standard errors: ${cause}.` }];
}

export function brokenFilterWarning(periods: number, n: number, isGuarded: boolean): Warning {
  const outcome = isGuarded
    ? 'There the volatility is held near their moving average'
    : "That volatility can't be trusted";
  const message =
    `At these estimates the filter strays far from the returns in ${formatCount(periods)} of ${counted(n, 'period')}. ` +
    `${outcome}. The estimates are unaffected, but forecast from a fit by likelihood.`;
  return { code: 'filter-breakdown', message };
}

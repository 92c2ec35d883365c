import { z } from 'zod';
import type { FamilyName } from './families';

export const ESTIMATORS = {
  mle: { label: 'maximum likelihood', purpose: 'The most precise, and serves every model.' },
  regularised: {
    label: 'regularised',
    purpose:
      'Weak priors draw the estimates toward typical values, which forecasts better, above all from short samples.',
  },
  whittle: {
    label: 'Whittle',
    purpose:
      "Fits the spectrum of ln r², for Nelson's form and FIEGARCH. It can't see the sign of leverage, and needs a fixed shape.",
  },
  'signed-whittle': {
    label: 'signed Whittle',
    purpose:
      "Fits the spectrum of ln r² and the signs of the returns, for Nelson's form and FIEGARCH, which identifies leverage.",
  },
};
export type EstimatorName = keyof typeof ESTIMATORS;
export const ESTIMATOR_NAMES = Object.keys(ESTIMATORS) as EstimatorName[];

export const isWhittle = (estimator: string): boolean => estimator.endsWith('whittle');

export const hasSpectrum = (family: FamilyName): boolean => family === 'nelson' || family === 'fiegarch';

export const REGULARISED_FAMILIES = ['garch', 'gjr', 'egarch', 'nelson', 'fiegarch', 'score-egarch'] as const;

export function canBeRegularised(family: FamilyName): family is (typeof REGULARISED_FAMILIES)[number] {
  return REGULARISED_FAMILIES.some((each) => each === family);
}

/** `auto`: in a model of ln σ², an unusable peak gives way to the regularised estimate, and the filter is guarded. */
export const STABLE_CHOICES = ['auto', 'never'] as const;
export type Stable = (typeof STABLE_CHOICES)[number];

/** Where a Whittle estimator searches. In the two boxes, explosive estimates can occur. */
export const WHITTLE_REGIONS = ['stationary', 'narrow', 'wide'] as const;
export type WhittleRegion = (typeof WHITTLE_REGIONS)[number];

export const MAX_BOOTSTRAP = 10_000;
export const LEAST_BOOTSTRAP = 20;
export const MAX_SEED = 2 ** 31 - 1;
export const seedSchema = z.int().min(0).max(MAX_SEED);

export const whittleOptionsSchema = z.strictObject({
  region: z.enum(WHITTLE_REGIONS).default('stationary'),
  /** How many simulated samples give the standard errors; 0 for none. */
  bootstrap: z
    .int()
    .max(MAX_BOOTSTRAP)
    .refine((count) => count === 0 || count >= LEAST_BOOTSTRAP, `must be 0, or at least ${LEAST_BOOTSTRAP}`)
    .default(200),
  seed: seedSchema.default(1),
});
export type WhittleOptions = z.output<typeof whittleOptionsSchema>;

/** How many of a sample's first rows the likelihood has vouched for, and whether the rest are guarded or only watched. */
export interface Guarding {
  stable: Stable;
  vouched: number;
}

/** `fitted` is the number of first rows that the estimates were made from. Whittle's never saw the filter. */
export function guardingOf(
  { estimator, stable }: { estimator: EstimatorName; stable: Stable },
  fitted = Infinity,
): Guarding {
  return { stable, vouched: isWhittle(estimator) ? 0 : fitted };
}

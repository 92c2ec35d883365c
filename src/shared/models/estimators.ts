import { z } from 'zod';

export const ESTIMATORS = {
  mle: { label: 'maximum likelihood', purpose: 'The most precise, and serves every model.' },
  whittle: {
    label: 'Whittle',
    purpose:
      "Fits the spectrum of ln r², for Nelson's form. It can't see the sign of leverage, and needs a fixed shape.",
  },
  'signed-whittle': {
    label: 'signed Whittle',
    purpose: "Fits the spectrum of ln r² and the signs of the returns, for Nelson's form, which identifies leverage.",
  },
};
export type EstimatorName = keyof typeof ESTIMATORS;
export const ESTIMATOR_NAMES = Object.keys(ESTIMATORS) as EstimatorName[];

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

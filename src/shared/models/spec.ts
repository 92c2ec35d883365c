import { z } from 'zod';
import { DISTRIBUTION_NAMES, type DistributionName } from './distributions';
import { FAMILIES, FAMILY_NAMES, type FamilyName, type Orders } from './families';

export const MAX_ORDER = 20;
export const MAX_REGRESSORS = 12;
export const ERROR_KINDS = ['robust', 'hessian', 'opg'] as const;
export type ErrorKind = (typeof ERROR_KINDS)[number];

/** Regressors that need no column: 1 on that day of the week, 0 otherwise. A column of the same name comes first. */
export const WEEKDAYS = ['Monday', 'Tuesday', 'Wednesday', 'Thursday', 'Friday', 'Saturday', 'Sunday'] as const;

export const IN_MEAN_TERMS = ['volatility', 'variance'] as const;

export const orderSchema = z.int().min(0).max(MAX_ORDER);

const regressorSchema = z.strictObject({
  column: z.string().min(1).max(1024),
  /** 1 takes the previous row's value, which was known before the return. */
  lag: orderSchema.default(0),
});
export type Regressor = z.output<typeof regressorSchema>;
export const regressorsSchema = z.array(regressorSchema).max(MAX_REGRESSORS).default([]);

/** The orders with those that the family doesn't use set to 0. */
export function ordersOf(family: FamilyName, orders: Orders): Orders {
  const used = (name: keyof Orders): number => (name in FAMILIES[family].leastOrders ? orders[name] : 0);
  return { arch: used('arch'), garch: used('garch'), shockMa: used('shockMa') };
}

/** Null for a model that can have a finite unconditional variance. */
export function whyNeverStationary({
  family,
  distribution,
}: {
  family: FamilyName;
  distribution?: DistributionName;
}): string | null {
  if (family === 'igarch') return 'IGARCH has a unit root by design. Use GARCH';
  const { label, inLogs } = FAMILIES[family];
  return inLogs && distribution?.endsWith('t')
    ? `${label} has no finite variance under Student's t. Use GED shocks`
    : null;
}

export const modelSchema = z
  .strictObject({
    family: z.enum(FAMILY_NAMES).default('egarch'),
    arch: orderSchema.default(1),
    garch: orderSchema.default(1),
    shockMa: orderSchema.default(0),
    distribution: z.enum(DISTRIBUTION_NAMES).optional(),
    mean: z.enum(['zero', 'constant']).default('constant'),
    ar: orderSchema.default(0),
    ma: orderSchema.default(0),
    /** The power of σ that enters the mean. */
    inMean: z.enum(IN_MEAN_TERMS).optional(),
    /** Realised variance, for the families that take it: a column, or one of `RANGE_MEASURES`. */
    measure: z.string().min(1).max(1024).optional(),
    meanRegressors: regressorsSchema,
    varianceRegressors: regressorsSchema,
    /** Whether the estimates are held to a finite unconditional variance. */
    stationary: z.boolean().optional(),
    /** Parameters held at stated values, in the units of the returns. */
    fixed: z.record(z.string(), z.number()).default({}),
  })
  .superRefine((model, context) => {
    const { label, leastOrders } = FAMILIES[model.family];
    const objection = model.stationary && whyNeverStationary(model);
    if (objection)
      context.addIssue({ code: 'custom', path: ['stationary'], message: `can't be imposed: ${objection}` });
    for (const [name, least] of Object.entries(leastOrders) as [keyof Orders, number][]) {
      if (model[name] >= least) continue;
      context.addIssue({ code: 'custom', path: [name], message: `must be at least ${least} for ${label}` });
    }
  })
  .transform((model) => ({
    ...model,
    ...ordersOf(model.family, model),
    distribution: model.distribution ?? FAMILIES[model.family].defaultDistribution ?? 'normal',
  }));

export type ModelInput = z.input<typeof modelSchema>;
export type ModelSpec = z.output<typeof modelSchema>;

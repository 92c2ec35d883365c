import { z } from 'zod';
import { DISTRIBUTION_NAMES, DISTRIBUTIONS, type DistributionName } from './distributions';
import { FAMILIES, FAMILY_NAMES, takesMeasure, type FamilyName, type Orders } from './families';

export const MAX_ORDER = 20;
export const MAX_REGRESSORS = 12;
export const ERROR_KINDS = ['robust', 'hessian', 'opg'] as const;
export type ErrorKind = (typeof ERROR_KINDS)[number];

/** Regressors that need no column: 1 on that day of the week, 0 otherwise. A column of the same name comes first. */
export const WEEKDAYS = ['Monday', 'Tuesday', 'Wednesday', 'Thursday', 'Friday', 'Saturday', 'Sunday'] as const;

export const IN_MEAN_TERMS = ['volatility', 'variance'] as const;

/** Realised measures that are computed from a file's own bars. */
export const RANGE_MEASURES = ['parkinson', 'garman-klass', 'rogers-satchell'] as const;
export type RangeMeasure = (typeof RANGE_MEASURES)[number];
export const isRangeMeasure = (measure?: string): measure is RangeMeasure =>
  RANGE_MEASURES.some((each) => each === measure);
export const measureSchema = z.string().min(1).max(1024).optional();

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
  if (FAMILIES[family].firstOrder) return { arch: 1, garch: 1, shockMa: 0 };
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
  const { label, canCollapse, neverStationary } = FAMILIES[family];
  if (neverStationary) return `${label} ${neverStationary}`;
  // The score's news is bounded.
  return canCollapse && family !== 'score-egarch' && distribution && /t$|jsu/.test(distribution)
    ? `${label} has no finite variance under ${DISTRIBUTIONS[distribution].label}. Use GED shocks`
    : null;
}

export function takesShocks(family: FamilyName, distribution: DistributionName): boolean {
  const { onlyDefault, defaultDistribution } = FAMILIES[family];
  return !onlyDefault || distribution === defaultDistribution;
}

/** A constant σ is no regressor, and HAR's is fitted apart from the returns. */
export const takesInMean = (family: FamilyName): boolean => family !== 'constant' && family !== 'har';

/** What a family can't have, by the field that would mend it. */
function objections(model: z.output<typeof fieldsSchema>): [string, string | false | undefined | null][] {
  const { family, distribution, inMean, measure, stationary } = model;
  const { label, leastOrders } = FAMILIES[family];
  const notInHar = (isThere: unknown): string | false =>
    family === 'har' &&
    Boolean(isThere) &&
    "can't be part of HAR, which is a regression on its own past. Use realised GARCH";
  return [
    ['stationary', stationary && whyNeverStationary(model) && `can't be imposed: ${whyNeverStationary(model)}`],
    [
      'distribution',
      distribution && !takesShocks(family, distribution) && `must be t for ${label}, which is driven by the t's score`,
    ],
    ['inMean', inMean && !takesInMean(family) && `has no place in the model ${label}. Use GARCH or EGARCH`],
    [
      'measure',
      measure &&
        !takesMeasure(family) &&
        `is for the models realised and har. In ${label}, use it as a variance regressor`,
    ],
    ...(['ar', 'ma'] as const).map((field): [string, string | false] => [field, notInHar(model[field])]),
    ...(['meanRegressors', 'varianceRegressors'] as const).map((field): [string, string | false] => [
      field,
      notInHar(model[field].length),
    ]),
    ['fixed', notInHar(Object.keys(model.fixed).some((name) => name !== 'shape' && name !== 'skew'))],
    ...Object.entries(leastOrders).map(([name, least]): [string, string | false] => [
      name,
      model[name as keyof Orders] < least && `must be at least ${least} for ${label}`,
    ]),
  ];
}

const fieldsSchema = z.strictObject({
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
  measure: measureSchema,
  meanRegressors: regressorsSchema,
  varianceRegressors: regressorsSchema,
  /** Whether the estimates are held to a finite unconditional variance. */
  stationary: z.boolean().optional(),
  /** Parameters held at stated values, in the units of the returns. */
  fixed: z.record(z.string(), z.number()).default({}),
});

export const modelSchema = fieldsSchema
  .superRefine((model, context) => {
    for (const [field, message] of objections(model))
      if (message) context.addIssue({ code: 'custom', path: [field], message });
  })
  .transform((model) => ({
    ...model,
    ...ordersOf(model.family, model),
    distribution: model.distribution ?? FAMILIES[model.family].defaultDistribution ?? 'normal',
    ...(takesMeasure(model.family) && { measure: model.measure ?? 'garman-klass' }),
  }));

export type ModelInput = z.input<typeof modelSchema>;
export type ModelSpec = z.output<typeof modelSchema>;

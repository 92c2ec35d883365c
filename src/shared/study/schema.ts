import { z } from 'zod';
import { correlationOptionsShape } from '../correlation/spec';
import {
  ESTIMATOR_NAMES,
  seedSchema,
  STABLE_CHOICES,
  WHITTLE_REGIONS,
  whittleOptionsSchema,
} from '../models/estimators';
import { processSchema } from '../models/process';
import { ERROR_KINDS, modelSchema } from '../models/spec';
import { idSchema } from '../requests';
import { CORRELATION_MODELS } from '../results/correlation';
import { GENERATOR_NAMES } from './generators';
import { MEASURE_NAMES } from './measures';

export const MAX_REPLICATIONS = 1_000_000;
export const LEAST_SIZE = 20;
/** Of one path, over all its assets, with the burn-in. */
export const MAX_PATH_VALUES = 1_000_000;
export const MAX_STUDY_ASSETS = 20;
export const MAX_FITS = 12;
const MAX_FOCUS = 12;
const MAX_GRID_PARAMETERS = 3;
const MAX_GRID_POINTS = 200;

/** `oracle` estimates nothing: it filters at the true parameters, which shows what estimating them costs. */
export const STUDY_ESTIMATORS = [...ESTIMATOR_NAMES, 'oracle'] as const;
export type StudyEstimator = (typeof STUDY_ESTIMATORS)[number];

/** `auto` is in full wherever one start isn't known to be enough. */
export const STUDY_SEARCHES = ['auto', 'quick', 'full'] as const;
export type StudySearch = (typeof STUDY_SEARCHES)[number];

const nameSchema = z.string().min(1).max(100);
const valuesSchema = z.record(nameSchema, z.number()).default({});
const isDistinct = (items: unknown[]): boolean => new Set(items).size === items.length;
const NO_REPEATS = 'must not list anything twice';

export const studyFitSchema = z.strictObject({
  label: z.string().trim().min(1).max(60).optional(),
  estimator: z.enum(STUDY_ESTIMATORS).default('mle'),
  /** For `mle`: from one start, or as `fit` does. Release 1 has no such field, and took one start. */
  search: z.enum(STUDY_SEARCHES).default('auto'),
  /** For `mle`. A study is of the plain estimator unless this is `auto`. */
  stable: z.enum(STABLE_CHOICES).optional(),
  /** By default each asset's true model. */
  model: modelSchema.optional(),
  /** For `mle`. The bounds serve `regularised` too. */
  standardErrors: z.enum([...ERROR_KINDS, 'none']).default('robust'),
  bounds: z
    .record(nameSchema, z.strictObject({ lower: z.number().optional(), upper: z.number().optional() }))
    .default({}),
  /** For the Whittle estimators, as is the bootstrap. */
  region: z.enum(WHITTLE_REGIONS).default('stationary'),
  bootstrap: whittleOptionsSchema.shape.bootstrap.unwrap().default(0),
  correlation: z.enum(CORRELATION_MODELS).default('ccc'),
  ...correlationOptionsShape,
  /** What to measure errors from where the true model doesn't say, as under misspecification. */
  trueValues: valuesSchema,
});
export type StudyFit = z.output<typeof studyFitSchema>;

/** Which replications the statistics leave out, besides those that failed. */
export const exclusionsSchema = z.strictObject({
  explosive: z.boolean().default(true),
  nonInvertible: z.boolean().default(true),
  atBound: z.boolean().default(false),
  /** More than `beyond` robust SDs from its cell's median, in the quantity `of`, or else in any parameter or correlation. */
  outliers: z
    .strictObject({ beyond: z.number().min(1).max(1e6), of: nameSchema.optional() })
    .nullable()
    .default(null),
});
export type Exclusions = z.output<typeof exclusionsSchema>;

/** Its points are every combination of the lists. */
const gridSchema = z
  .record(nameSchema, z.array(z.number()).min(1).refine(isDistinct, NO_REPEATS))
  .refine(
    (grid) => Object.keys(grid).length <= MAX_GRID_PARAMETERS,
    `must have up to ${MAX_GRID_PARAMETERS} parameters`,
  )
  .refine(
    (grid) => Object.values(grid).reduce((points, { length }) => points * length, 1) <= MAX_GRID_POINTS,
    `must have up to ${MAX_GRID_POINTS} points, over all its combinations`,
  );

export const focusSchema = z.array(nameSchema).max(MAX_FOCUS).refine(isDistinct, NO_REPEATS);

export const studySchema = z.strictObject({
  title: z.string().trim().min(1).max(200).default('Monte Carlo study'),
  description: z.string().max(2000).default(''),
  truth: processSchema,
  /** True values to take in turn, in place of the truth's own. */
  grid: gridSchema.optional(),
  sizes: z
    .array(z.int().min(LEAST_SIZE).max(MAX_PATH_VALUES))
    .min(1)
    .max(50)
    .refine(isDistinct, NO_REPEATS)
    .transform((sizes) => sizes.toSorted((a, b) => a - b)),
  /** `prefixes`: a replication's samples are the beginnings of one path. */
  sampling: z.enum(['independent', 'prefixes']).default('independent'),
  replications: z.int().min(1).max(MAX_REPLICATIONS).default(1000),
  burnIn: z.int().min(0).max(MAX_PATH_VALUES).default(1000),
  generators: z.array(z.enum(GENERATOR_NAMES)).min(1).refine(isDistinct, NO_REPEATS).default(['mersenne-twister']),
  seed: seedSchema.default(1),
  /** Each is applied to the same samples. */
  fits: z.array(studyFitSchema).min(1).max(MAX_FITS).prefault([{}]),
  measures: z.array(z.enum(MEASURE_NAMES)).refine(isDistinct, NO_REPEATS).optional(),
  /** Of the two-sided z-tests, and together of the joint tests. A quantity without one is tested at its true value. */
  nullValues: valuesSchema,
  /** Of the tests; intervals have 1 − level. */
  level: z.number().min(0.001).max(0.5).default(0.05),
  exclusions: exclusionsSchema.prefault({}),
  /** The quantities that a report draws; by default the grid's, the correlations, or the first parameters. */
  focus: focusSchema.default([]),
});
export type Study = z.output<typeof studySchema>;

/** A study as it is written. In place of `truth` it may name a run, whose estimates are then taken as true. */
export const studyFileSchema = studySchema.extend({
  truth: processSchema.optional(),
  truthFromRun: idSchema.optional(),
});
export type StudyFile = z.output<typeof studyFileSchema>;
export type StudyInput = z.input<typeof studyFileSchema>;

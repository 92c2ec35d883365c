import { z } from 'zod';
import { CORRELATION_MODELS, correlationOptionsShape } from './correlation/spec';
import { importOptionsSchema, sourceFileSchema } from './import';
import { DISTRIBUTION_NAMES } from './models/distributions';
import { ESTIMATOR_NAMES, seedSchema, STABLE_CHOICES, whittleOptionsSchema } from './models/estimators';
import { FAMILY_NAMES } from './models/families';
import { MAX_ASSETS, processSchema } from './models/process';
import { ERROR_KINDS, IN_MEAN_TERMS, measureSchema, modelSchema, orderSchema, regressorsSchema } from './models/spec';

export const idSchema = z.int().positive();

/** Sums the returns by week, once the series are joined. */
const weekly = z.boolean().optional();

/** Where an analysis takes its data from: files, a stored dataset, several joined on their dates, or the snapshot of an earlier run. */
export const dataSourceSchema = z.discriminatedUnion('type', [
  z.strictObject({
    type: z.literal('files'),
    files: z.array(sourceFileSchema).min(1).max(1000),
    options: importOptionsSchema.default({}),
    weekly,
  }),
  z.strictObject({ type: z.literal('dataset'), id: idSchema, weekly }),
  z.strictObject({ type: z.literal('datasets'), ids: z.array(idSchema).min(2).max(MAX_ASSETS), weekly }),
  /** `series` names a row of a batch. */
  z.strictObject({ type: z.literal('run'), id: idSchema, series: z.string().optional(), weekly }),
]);
export type DataSource = z.output<typeof dataSourceSchema>;

/** How a model is estimated. Likelihood uses `standardErrors` and `start`; the Whittle estimators use `whittle`. */
export const fitMethodSchema = z.strictObject({
  estimator: z.enum(ESTIMATOR_NAMES).default('mle'),
  stable: z.enum(STABLE_CHOICES).default('auto'),
  standardErrors: z.enum(ERROR_KINDS).default('robust'),
  /** Values that the search also starts from, such as a Whittle fit's. */
  start: z.record(z.string(), z.number()).optional(),
  whittle: whittleOptionsSchema.prefault({}),
});
export type FitMethod = z.output<typeof fitMethodSchema>;

export const fitRequestSchema = fitMethodSchema.extend({ source: dataSourceSchema, model: modelSchema.prefault({}) });
export type FitRequest = z.output<typeof fitRequestSchema>;

export const correlationRequestSchema = fitRequestSchema.extend({
  correlation: z.enum(CORRELATION_MODELS).default('ccc'),
  ...correlationOptionsShape,
});
export type CorrelationRequest = z.output<typeof correlationRequestSchema>;

/** A portfolio's, one for each asset; equal ones by default. */
export const weightsSchema = z.array(z.number().min(-1e12).max(1e12)).max(MAX_ASSETS).optional();

/** Over all the assets and paths of a simulation, burn-in included. */
export const MAX_SIMULATED_VALUES = 20_000_000;

export const simulationRequestSchema = z.strictObject({
  /** A stated model, or the estimates of a run. */
  from: z.discriminatedUnion('type', [
    z.strictObject({ type: z.literal('process'), process: processSchema }),
    z.strictObject({ type: z.literal('run'), id: idSchema }),
  ]),
  /** By default that of the run, or 1,000. */
  length: z.int().min(1).max(MAX_SIMULATED_VALUES).optional(),
  burnIn: z.int().min(0).max(1_000_000).default(1000),
  paths: z.int().min(1).max(1000).default(1),
  /** Whether each period's volatility and shock are given too. */
  latent: z.boolean().default(false),
  seed: seedSchema.default(1),
});
export type SimulationRequest = z.output<typeof simulationRequestSchema>;

export const MAX_CANDIDATES = 2000;
const orders = z.array(orderSchema).min(1);

/** Every combination of the lists is a candidate; those that a family doesn't allow are left out. */
export const gridSchema = z.strictObject({
  families: z.array(z.enum(FAMILY_NAMES)).min(1).default(['garch', 'gjr', 'egarch']),
  distributions: z.array(z.enum(DISTRIBUTION_NAMES)).min(1).default(['normal', 't', 'skew-t']),
  arch: orders.default([1, 2]),
  garch: orders.default([1, 2]),
  shockMa: orders.default([0]),
  ar: orders.default([0]),
  ma: orders.default([0]),
  mean: z.enum(['zero', 'constant']).default('constant'),
  stationary: z.boolean().optional(),
  inMean: z.enum(IN_MEAN_TERMS).optional(),
  measure: measureSchema,
  meanRegressors: regressorsSchema,
  varianceRegressors: regressorsSchema,
});
export type Grid = z.output<typeof gridSchema>;

export const selectRequestSchema = z.strictObject({
  source: dataSourceSchema,
  grid: gridSchema.prefault({}),
  criterion: z.enum(['aic', 'bic', 'hq']).default('bic'),
});
export type SelectRequest = z.output<typeof selectRequestSchema>;

export const unitRootOptionsSchema = z.strictObject({
  /** The deterministic terms. By default ADF and PP have a trend and KPSS a constant; KPSS has no `none`. */
  trend: z.enum(['none', 'constant', 'trend']).optional(),
  /** By default each test's rule of thumb. `aic` chooses ADF's lags, and leaves the others theirs. */
  lags: z.union([z.int().min(0).max(500), z.literal('aic')]).optional(),
  ppStatistic: z.enum(['alpha', 't']).default('alpha'),
});
export type UnitRootOptions = z.output<typeof unitRootOptionsSchema>;

export const unitRootRequestSchema = z.strictObject({
  source: dataSourceSchema,
  of: z.enum(['log-prices', 'returns']).default('returns'),
  options: unitRootOptionsSchema.prefault({}),
});

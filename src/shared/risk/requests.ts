import { z } from 'zod';
import { CORRELATION_MODELS, correlationOptionsShape } from '../correlation/spec';
import { autoSchema } from '../models/auto';
import { seedSchema, STABLE_CHOICES } from '../models/estimators';
import { MAX_ASSETS } from '../models/process';
import { modelSchema, regressorsSchema } from '../models/spec';
import { dataSourceSchema, fitRequestSchema, idSchema, weightsSchema } from '../requests';

export const MAX_HORIZON = 2520;
export const MAX_BACKTEST_HORIZON = 252;
const DEFAULT_WINDOW = 1000;
export const MAX_LEVELS = 6;
export const PATH_LIMITS = { least: 1000, most: 1_000_000 };
export const LEVEL_LIMITS = { least: 0.0001, most: 0.25 };
export const WINDOW_LIMITS = { least: 100, most: 1_000_000 };

/** `historical` is filtered historical simulation: the model's volatility with the sample's own shocks. */
export const RISK_METHODS = ['parametric', 'historical'] as const;
export type RiskMethod = (typeof RISK_METHODS)[number];

export const WINDOW_KINDS = ['rolling', 'expanding'] as const;

const TAIL = `must be the probability of the tail, from ${LEVEL_LIMITS.least} to ${LEVEL_LIMITS.most}: 0.01 for a 99% VaR`;
const levelSchema = z.number().min(LEVEL_LIMITS.least, TAIL).max(LEVEL_LIMITS.most, TAIL);

/** What is fitted, and how. With `correlation`, several series are fitted together. */
const recipeShape = {
  ...fitRequestSchema.omit({ source: true }).shape,
  model: z.discriminatedUnion('family', [modelSchema, autoSchema]).prefault({}),
  correlation: z.enum(CORRELATION_MODELS).optional(),
  ...correlationOptionsShape,
};
export const recipeSchema = z.object(recipeShape);
export type Recipe = z.output<typeof recipeSchema>;

export const LOG_UNITS = ['fraction', 'percent'] as const;

/** What is held: weights, or else amounts of money, one for each series and negative when short. */
const holdingsSchema = z.object({
  weights: weightsSchema,
  positions: z.array(z.number().min(-1e18).max(1e18)).max(MAX_ASSETS).optional(),
  /** For positions, where log returns were read as they stand. By default it is told from their size. */
  logUnit: z.enum(LOG_UNITS).optional(),
});
export type HoldingsOptions = z.output<typeof holdingsSchema>;

/** Those left out are a stored forecast's own, or else the defaults. */
const forecastSettingsSchema = z.strictObject({
  horizon: z.int().min(1).max(MAX_HORIZON).optional(),
  levels: z.array(levelSchema).min(1).max(MAX_LEVELS).optional(),
  paths: z.int().min(PATH_LIMITS.least).max(PATH_LIMITS.most).optional(),
  seed: seedSchema.optional(),
  ...holdingsSchema.shape,
});
export type ForecastOptions = z.output<typeof forecastSettingsSchema>;
export const FORECAST_DEFAULTS = { horizon: 22, levels: [0.01, 0.025, 0.05], seed: 1 };

export const forecastRequestSchema = fitRequestSchema.extend({ ...recipeShape, ...forecastSettingsSchema.shape });
export type ForecastRequest = z.output<typeof forecastRequestSchema>;

export const applyRequestSchema = forecastSettingsSchema.extend({
  id: idSchema,
  /** By default the run's own data. Files are read as the run's were, but to their end, unless options say otherwise. */
  source: dataSourceSchema.optional(),
  refit: z.boolean().default(false),
  /** By default the run's own. */
  stable: z.enum(STABLE_CHOICES).optional(),
});
export type ApplyRequest = z.output<typeof applyRequestSchema>;

export const backtestSettingsSchema = z.object({
  /** The returns that each refit uses; an expanding window begins at this size. */
  window: z.int().min(WINDOW_LIMITS.least).max(WINDOW_LIMITS.most).default(DEFAULT_WINDOW),
  windowKind: z.enum(WINDOW_KINDS).default('rolling'),
  refitEvery: z.int().min(1).max(WINDOW_LIMITS.most).default(20),
  level: levelSchema.default(0.01),
  /** Tested beside `level`. */
  otherLevels: z
    .array(levelSchema)
    .max(MAX_LEVELS - 1)
    .default([]),
  /** Each forecast is of the sum of this many returns. */
  horizon: z.int().min(1).max(MAX_BACKTEST_HORIZON).default(1),
  method: z.enum(RISK_METHODS).default('parametric'),
  /** Searches every window in full, as `fit` would, and doesn't start from the last estimates. */
  independentRefits: z.boolean().default(false),
  seed: seedSchema.default(1),
});
export type BacktestSettings = z.output<typeof backtestSettingsSchema>;

/** `value`: a share of the position's value, as a fraction or in percent. `returns`: in the units of the log returns. */
export const OWN_UNITS = ['value', 'returns'] as const;

/** The user's own value at risk, a column for each level, in place of a model's. */
const ownFiguresSchema = z.strictObject({
  columns: regressorsSchema.unwrap().min(1).max(MAX_LEVELS),
  /** By default `value`, unless the returns' unit isn't known. */
  unit: z.enum(OWN_UNITS).optional(),
});
export type OwnFigures = z.output<typeof ownFiguresSchema>;

export const backtestRequestSchema = fitRequestSchema.extend({
  ...recipeShape,
  ...backtestSettingsSchema.shape,
  ...holdingsSchema.shape,
  ownFigures: ownFiguresSchema.optional(),
});
export type BacktestRequest = z.output<typeof backtestRequestSchema>;

export const MAX_RIVALS = 12;

export const rankRequestSchema = z.strictObject({
  source: dataSourceSchema,
  /** By default the usual ones. */
  rivals: z.array(z.strictObject(recipeShape)).min(2).max(MAX_RIVALS).optional(),
  ...backtestSettingsSchema.pick({ windowKind: true, refitEvery: true, level: true, horizon: true, seed: true }).shape,
  /** By default as `windowFor` says. */
  window: backtestSettingsSchema.shape.window.unwrap().optional(),
  /** For a portfolio; it serves every rival that names none. */
  correlation: recipeShape.correlation,
  ...correlationOptionsShape,
  ...holdingsSchema.shape,
});
export type RankRequest = z.output<typeof rankRequestSchema>;

/** 1,000, or for a short sample half of it, in hundreds, which leaves something to forecast. */
export function windowFor(n: number): number {
  return Math.min(DEFAULT_WINDOW, Math.max(WINDOW_LIMITS.least, 100 * Math.round(n / 200)));
}

import { z } from 'zod';
import { seedSchema } from '../models/estimators';
import type { BacktestRun, ForecastRun, RankingRun } from '../records';
import { idSchema } from '../requests';
import { LOSSES, type BacktestComparison, type ConfidenceSet } from '../results/backtest';
import { applyRequestSchema, backtestRequestSchema, forecastRequestSchema, rankRequestSchema } from '../risk/requests';
import { returning } from './operation';

export const RISK_OPERATIONS = {
  /** Fits a model, and forecasts from the end of the data. */
  forecast: returning<ForecastRun>()(forecastRequestSchema),
  /** Forecasts with a stored run's model, from its own data or newer ones. */
  applyRun: returning<ForecastRun>()(applyRequestSchema),
  backtest: returning<BacktestRun>()(backtestRequestSchema),
  /** Over the periods that both forecast. */
  compareBacktests: returning<BacktestComparison>()(z.strictObject({ ids: z.tuple([idSchema, idSchema]) })),
  /** Of backtests, over the periods that all forecast. The loss is QLIKE by default, if they all have variances. */
  confidenceSet: returning<ConfidenceSet>()(
    z.strictObject({
      ids: z.array(idSchema).min(2).max(50),
      loss: z.enum(LOSSES).optional(),
      seed: seedSchema.default(1),
    }),
  ),
  /** Backtests several forecasters on the same periods. */
  rank: returning<RankingRun>()(rankRequestSchema),
};

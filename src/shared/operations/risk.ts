import { z } from 'zod';
import type { BacktestRun, ForecastRun } from '../records';
import { idSchema } from '../requests';
import type { BacktestComparison } from '../results/backtest';
import { applyRequestSchema, backtestRequestSchema, forecastRequestSchema } from '../risk-requests';
import { returning } from './operation';

export const RISK_OPERATIONS = {
  /** Fits a model, and forecasts from the end of the data. */
  forecast: returning<ForecastRun>()(forecastRequestSchema),
  /** Forecasts with a stored run's model, from its own data or newer ones. */
  applyRun: returning<ForecastRun>()(applyRequestSchema),
  backtest: returning<BacktestRun>()(backtestRequestSchema),
  /** Over the periods that both forecast. */
  compareBacktests: returning<BacktestComparison>()(z.strictObject({ ids: z.tuple([idSchema, idSchema]) })),
};

import { z } from 'zod';
import { MAX_ASSETS } from '../models/process';
import type { CorrelationRun } from '../records';
import { correlationRequestSchema, weightsSchema } from '../requests';
import type { CorrelationPath, PortfolioVolatility } from '../results/correlation';
import { byId, returning } from './operation';

const assetIndex = z.int().min(0).max(MAX_ASSETS);

export const CORRELATION_OPERATIONS = {
  /** Fits one model to each series, then their correlation. */
  fitCorrelation: returning<CorrelationRun>()(correlationRequestSchema),
  /** For two of a run's assets, counted from 0. */
  correlationPath: returning<CorrelationPath>()(byId.extend({ pair: z.tuple([assetIndex, assetIndex]) })),
  /** With a weight for each of a run's assets; equal ones by default. */
  portfolioVolatility: returning<PortfolioVolatility>()(byId.extend({ weights: weightsSchema })),
};

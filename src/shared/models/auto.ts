import { z } from 'zod';
import type { ModelSpec } from './spec';

/** The recommended forecaster: a blend of models, which has no settings. */
export const autoSchema = z.strictObject({ family: z.literal('auto') });

export const AUTO = { family: 'auto' } as const;
export const AUTO_TITLE = 'Recommended blend';

/** Whatever can forecast. */
export type ForecasterSpec = ModelSpec | typeof AUTO;

export function regressorsOf(
  model: ForecasterSpec,
): Pick<ModelSpec, 'meanRegressors' | 'varianceRegressors' | 'measure'> {
  return model.family === 'auto' ? { meanRegressors: [], varianceRegressors: [] } : model;
}

/** The skewed t that the blend's tails are drawn toward, and how many returns it counts as. */
export const TYPICAL_TAILS = { shape: 5, skew: 0.97, weight: 750 };

import { z } from 'zod';
import { dccProcessSchema } from '../correlation/spec';
import { modelSchema } from './spec';

export const MAX_ASSETS = 500;

const assetSchema = z.strictObject({
  name: z.string().min(1).max(1024).optional(),
  model: modelSchema.prefault({}),
  /** A value for each of the model's parameters. `mean` may be left out for 0, and `omegaUncentred` stand for `omega`. */
  parameters: z.record(z.string(), z.number()),
  /** Where the recursion starts before the burn-in; by default the model's typical variance. */
  startVariance: z.number().positive().optional(),
});
export type AssetProcess = z.output<typeof assetSchema>;

/** A model with all its values, from which returns can be drawn. */
export const processSchema = z.strictObject({
  assets: z.array(assetSchema).min(1).max(MAX_ASSETS),
  /** Of the shocks: a matrix, or one number for every pair. With `dcc`, what the correlation reverts to. */
  correlation: z.union([z.number(), z.array(z.array(z.number()))]).default(0),
  dcc: dccProcessSchema.optional(),
  /** `cholesky` mixes independent shocks, each of its own distribution; `elliptical` needs one GED shape for all. */
  shocks: z.enum(['cholesky', 'elliptical']).default('cholesky'),
  gedSampler: z.enum(['gamma', 'rejection']).default('gamma'),
});
export type Process = z.output<typeof processSchema>;
export type ProcessInput = z.input<typeof processSchema>;

export function assetName({ assets }: Pick<Process, 'assets'>, index: number): string {
  return assets[index].name ?? (assets.length > 1 ? `Asset ${index + 1}` : 'Simulated');
}

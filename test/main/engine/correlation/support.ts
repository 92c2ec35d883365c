import { estimateCorrelation, simulatePaths } from '@main/engine';
import { processSchema } from '@shared/models/process';

export function shocks(count, length, more = {}, seed = 1, distribution = 'normal') {
  const parameters = { omega: 1, arch1: 0, ...(distribution === 't' && { shape: 7 }) };
  const assets = Array.from({ length: count }, () => ({ model: { family: 'arch', distribution }, parameters }));
  const process = processSchema.parse({ assets, correlation: 0.5, ...more });
  return simulatePaths(process, { length, burnIn: 200, paths: 1, seed })[0].map((z) => Array.from(z));
}

export const estimate = (residuals, model = 'ccc', options = {}) =>
  estimateCorrelation({ residuals, names: [...'ABCDEFGH'].slice(0, residuals.length), model, ...options });

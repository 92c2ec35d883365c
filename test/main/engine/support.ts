import { PLAIN } from '@main/engine/estimation/estimate';
import { expect } from 'vitest';
import { fitModel, simulatePaths, type Sample } from '@main/engine';
import { seededUniform } from '@main/engine/random/source';
import { drawNormal } from '@main/engine/random/variates';
import { parameterNames } from '@shared/models/describe';
import { processSchema } from '@shared/models/process';
import { modelSchema, type ErrorKind, type ModelInput } from '@shared/models/spec';

export { sp500Prices, sp500Returns } from '../../../bench/sp500';
export { default as peers } from './peers/r.peers.json';

export const plain = (returns: number[]): Sample => ({ returns, meanRegressors: [], varianceRegressors: [] });

/** With a realised measure, if the model takes one: a noisy mean of the latest squares. */
export function withMeasure({ measure }: { measure?: string }, returns: number[]): Sample {
  const sample = plain(returns);
  return measure
    ? { ...sample, measure: returns.map((r, t) => 0.1 + 0.4 * r * r + 0.3 * (returns[t - 1] ?? 1) ** 2) }
    : sample;
}

export function fit(data: number[] | Sample, model: ModelInput = {}, errors: ErrorKind = 'robust') {
  return fitModel(Array.isArray(data) ? plain(data) : data, modelSchema.parse(model), {
    ...PLAIN,
    standardErrors: errors,
  }).estimation;
}

export function simulate(model: ModelInput, values: Record<string, number>, length: number, seed = 1) {
  const names = parameterNames(modelSchema.parse(model));
  const parameters = Object.fromEntries(Object.entries(values).filter(([name]) => names.includes(name)));
  const process = processSchema.parse({ assets: [{ model, parameters }] });
  return Array.from(simulatePaths(process, { length, burnIn: 500, paths: 1, seed })[0][0]);
}

export function whiteNoise(length: number, seed = 1) {
  const uniform = seededUniform(seed);
  return Array.from({ length }, () => drawNormal(uniform));
}

export const codes = ({ warnings }: { warnings: { code: string }[] }) => warnings.map(({ code }) => code);
export const average = (values: number[]) => values.reduce((a, b) => a + b) / values.length;

export function expectNear(actual: number | null | undefined, expected: number, relative: number, absolute = 0) {
  expect(actual).toBeTypeOf('number');
  const error = Math.abs(Number(actual) - expected);
  expect(error, `${actual} against ${expected}`).toBeLessThanOrEqual(absolute + relative * Math.abs(expected));
}

/** Typical values of every family's variance parameters, and of every distribution's. */
export const VARIANCE_VALUES = {
  constant: { omega: 0.9 },
  arch: { omega: 0.5, arch1: 0.3, arch2: 0.2 },
  garch: { omega: 0.05, arch1: 0.07, arch2: 0.05, garch1: 0.5, garch2: 0.33 },
  igarch: { omega: 0.03, arch1: 0.07, arch2: 0.05, garch1: 0.5, garch2: 0.38 },
  gjr: { omega: 0.05, arch1: 0.03, arch2: 0.02, leverage1: 0.1, leverage2: 0.04, garch1: 0.5, garch2: 0.33 },
  aparch: {
    omega: 0.05,
    arch1: 0.07,
    arch2: 0.05,
    leverage1: 0.5,
    leverage2: -0.2,
    garch1: 0.5,
    garch2: 0.33,
    power: 1.4,
  },
  egarch: { omega: 0.02, arch1: 0.15, arch2: 0.06, leverage1: -0.12, leverage2: 0.03, garch1: 0.6, garch2: 0.33 },
  nelson: { level: 0.3, leverage: -0.1, magnitude: 0.15, garch1: 0.6, garch2: 0.33, shockMa1: 0.4, shockMa2: -0.2 },
};
export const SHOCK_VALUES = {
  normal: {},
  t: { shape: 7 },
  ged: { shape: 1.4 },
  'skew-t': { shape: 7, skew: 0.85 },
  'skew-ged': { shape: 1.4, skew: 1.2 },
};

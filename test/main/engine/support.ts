import { DISTRIBUTION_NAMES } from '@shared/models/distributions';
import { FAMILIES, FAMILY_NAMES } from '@shared/models/families';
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
  if (!measure) return sample;
  const [usual, noise] = [average(returns.map((r) => r * r)), whiteNoise(returns.length, 9)];
  const recent = (t: number) => average(returns.slice(Math.max(0, t - 4), t + 1).map((r) => r * r));
  return { ...sample, measure: noise.map((z, t) => (0.1 * usual + 0.7 * recent(t)) * Math.exp(0.3 * z)) };
}

export function fit(data: number[] | Sample, model: ModelInput = {}, errors: ErrorKind = 'robust') {
  const spec = modelSchema.parse(model);
  return fitModel(Array.isArray(data) ? withMeasure(spec, data) : data, spec, {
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
  fiegarch: {
    level: 0.3,
    leverage: -0.1,
    magnitude: 0.15,
    garch1: 0.4,
    garch2: 0.1,
    shockMa1: 0.4,
    shockMa2: -0.2,
    memory: 0.35,
  },
  ngarch: { omega: 0.05, arch1: 0.07, leverage1: 0.8, garch1: 0.83 },
  ewma: { decay: 0.94 },
  component: { omega: 0.01, arch1: 0.12, garch1: 0.6, trendPersistence: 0.99, trendArch: 0.04 },
  figarch: { omega: 0.05, arch1: 0.1, memory: 0.45, garch1: 0.55 },
  'score-egarch': { omega: 0.01, arch1: 0.08, leverage1: -0.06, garch1: 0.96 },
  realised: {
    omega: 0.1,
    arch1: 0.4,
    garch1: 0.55,
    measureLevel: -0.25,
    measureSlope: 1.02,
    measureLeverage: -0.08,
    measureMagnitude: 0.07,
    measureSd: 0.4,
  },
  har: { omega: 0.1, daily: 0.35, weekly: 0.3, monthly: 0.2, scale: 1.2, floor: 0.01, dispersion: 0.3 },
};
export const SHOCK_VALUES = {
  normal: {},
  t: { shape: 7 },
  ged: { shape: 1.4 },
  'skew-t': { shape: 7, skew: 0.85 },
  'skew-ged': { shape: 1.4, skew: 1.2 },
  jsu: { shape: 1.9, skew: -0.4 },
  nig: { shape: 1.8, skew: -0.2 },
};

/** The families with orders under each of the first five distributions, and every other family and distribution at least once. */
export const PAIRINGS = [
  ...FAMILY_NAMES.filter((family) => !FAMILIES[family].firstOrder && family !== 'fiegarch').flatMap((family) =>
    DISTRIBUTION_NAMES.slice(0, 5).map((distribution) => [family, distribution]),
  ),
  ...Object.entries({
    egarch: 'nig',
    gjr: 'jsu',
    ngarch: 'skew-t',
    ewma: 't',
    component: 'jsu',
    figarch: 't',
    fiegarch: 'ged',
    'score-egarch': 't',
    realised: 'normal',
    har: 'normal',
  }),
];

/** Long memory is filtered to about seven digits. */
export const accuracyOf = (family) => (/^fie?garch$/.test(family) ? 3e-7 : 1e-12);

import { describe, expect, it } from 'vitest';
import { simulatePaths } from '@main/engine';
import { gedShocks } from '@main/engine/distributions/ged';
import { ellipticalSampler, gedRejectionSampler } from '@main/engine/distributions/ged-samplers';
import { seededUniform } from '@main/engine/random/source';
import { processSchema } from '@shared/models/process';
import { average, expectNear } from '../support';

const COUNT = 20_000;
/** Kolmogorov's 0.1% point. */
const LARGEST_GAP = 1.95 / Math.sqrt(COUNT);

function distanceFrom(cdf, draw) {
  const uniform = seededUniform(5);
  const sorted = new Float64Array(COUNT).map(() => draw(uniform)).sort();
  return sorted.reduce((gap, z, i) => Math.max(gap, Math.abs(cdf(z) - (i + 0.5) / COUNT)), 0);
}

function draw(process, length = COUNT, seed = 1, paths = 1, burnIn = 200) {
  return simulatePaths(processSchema.parse(process), { length, burnIn, paths, seed });
}

/** Returns that are the shocks themselves. */
const shocks = (shape) => ({
  model: { family: 'arch', distribution: 'ged' },
  parameters: { omega: 1, arch1: 0, shape },
});
const product = (a, b) => average(Array.from(a, (value, t) => value * b[t]));

describe('the GED samplers follow the distribution function', () => {
  it.each([0.6, 1, 1.35, 2, 6])('gamma, at shape %f', (shape) => {
    const { cdf, draw: gamma } = gedShocks(shape);
    expect(distanceFrom(cdf, gamma)).toBeLessThan(LARGEST_GAP);
  });

  it.each([1.05, 1.35, 2, 6])('rejection, at shape %f', (shape) => {
    expect(distanceFrom(gedShocks(shape).cdf, gedRejectionSampler(shape))).toBeLessThan(LARGEST_GAP);
  });

  it('elliptical, which in one dimension is the GED', () => {
    const [sample, into] = [ellipticalSampler(1.3, 1), new Float64Array(1)];
    expect(distanceFrom(gedShocks(1.3).cdf, (uniform) => (sample(uniform, into), into[0]))).toBeLessThan(LARGEST_GAP);
  });
});

describe('a simulation', () => {
  const correlation = [
    [1, 0.7, -0.3],
    [0.7, 1, 0],
    [-0.3, 0, 1],
  ];

  it.each([
    ['cholesky', [1.2, 1.9, 1.5]],
    ['elliptical', [1.3, 1.3, 1.3]],
  ])('gives %s shocks the stated covariance', (kind, shapes) => {
    const [path] = draw({ assets: shapes.map(shocks), correlation, shocks: kind });
    correlation.forEach((row, i) => row.forEach((value, j) => expectNear(product(path[i], path[j]), value, 0, 0.045)));
  });

  it("has GARCH's mean and variance", () => {
    const parameters = { mean: 0.5, omega: 0.2, arch1: 0.1, garch1: 0.8 };
    const [[returns]] = draw({ assets: [{ model: { family: 'garch' }, parameters }] }, 100_000);
    expectNear(average(Array.from(returns)), 0.5, 0, 0.02);
    expectNear(product(returns, returns), 2 + 0.25, 0.03);
  });

  it('is decided by its seed, and discards the burn-in', () => {
    const process = { assets: [{ parameters: { omega: 0, arch1: 0.2, leverage1: -0.1, garch1: 0.9 } }] };
    const [[first], [second]] = draw(process, 50, 7, 2);
    expect(first).toEqual(draw(process, 50, 7)[0][0]);
    expect(first).not.toEqual(second);
    expect(first).not.toEqual(draw(process, 50, 8)[0][0]);
    expect(first).toEqual(draw(process, 250, 7, 1, 0)[0][0].subarray(200));
  });

  it.each([
    [{ assets: [{ parameters: { omega: 0 } }] }, /needs a value for arch1, leverage1, garch1/],
    [{ assets: [{ ...shocks(1.5), parameters: { ...shocks(1.5).parameters, beta: 1 } }] }, /no parameter "beta"/],
    [{ assets: [shocks(0.1)] }, /shape can't be 0.1/],
    [{ assets: [shocks(0.9)], gedSampler: 'rejection' }, /shape above 1/],
    [{ assets: [shocks(1), shocks(2)], shocks: 'elliptical' }, /one shape/],
    [{ assets: [shocks(1), shocks(2)], correlation: 1.2 }, /"Asset 1" and "Asset 2"/],
    [{ assets: [1, 2, 2].map(shocks), correlation: -0.9 }, /"Asset 3" has with "Asset 1", "Asset 2"/],
    [
      { assets: [{ model: { family: 'garch' }, parameters: { omega: 1, arch1: 3, garch1: 0.9 }, startVariance: 1 }] },
      /explodes/,
    ],
  ])('refuses a bad statement (%#)', (process, cause) => {
    expect(() => draw(process, 2000)).toThrow(cause);
  });
});

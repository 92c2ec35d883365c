import { describe, expect, test } from 'vitest';
import { SHOCK_DISTRIBUTIONS } from '@main/engine/distributions';
import { expectationUnder } from '@main/engine/distributions/expectation';
import { seededUniform } from '@main/engine/random/source';
import { expectNear, peers } from '../support';

const { points, levels } = peers.distributions;

test.each([
  ['t', [1 / 5]],
  ['ged', [1.3]],
  ['skew-t', [1 / 5, 0.8]],
  ['skew-ged', [1.3, 1.4]],
])("%s agrees with R's fGarch", (name, coordinates) => {
  const shocks = SHOCK_DISTRIBUTIONS[name].at(coordinates);
  const { density, cdf, quantile, absoluteMean } = peers.distributions[name];
  points.forEach((z, i) => expectNear(shocks.density(z), density[i], 1e-11));
  points.forEach((z, i) => expectNear(shocks.cdf(z), cdf[i], 1e-8));
  levels.forEach((p, i) => expectNear(shocks.quantile(p), quantile[i], 1e-9));
  expectNear(shocks.absoluteMean(), absoluteMean, 1e-9);
});

describe.each([
  ['normal', []],
  ['t', [1 / 3]],
  ['t', [1 / 100.001]],
  ['t', [1e-6]],
  ['ged', [0.5]],
  ['ged', [8]],
  ['skew-t', [1 / 4, 3]],
  ['skew-t', [1e-6, 0.7]],
  ['skew-ged', [0.7, 0.3]],
  ['jsu', [Math.log(0.9), -1]],
  ['jsu', [Math.log(100), 5]],
  ['nig', [Math.log(0.1), 0.9]],
  ['nig', [Math.log(2), -0.3]],
  ['nig', [Math.log(1000), -0.9]],
])('%s at %j', (name, coordinates) => {
  const distribution = SHOCK_DISTRIBUTIONS[name];
  const shocks = distribution.at(coordinates);

  test('has mean 0, variance 1 and the stated E|z|', () => {
    const expectation = expectationUnder(shocks);
    [1, 0, 1].forEach((moment, k) =>
      expectNear(
        expectation((z) => z ** k),
        moment,
        0,
        1e-7,
      ),
    );
    expectNear(shocks.absoluteMean(), expectation(Math.abs), 1e-7);
  });

  test('inverts its distribution function', () => {
    [1e-7, 0.01, 0.3, 0.5, 0.9].forEach((p) => expectNear(shocks.cdf(shocks.quantile(p)), p, 1e-7));
  });

  test('draws pass the Kolmogorov-Smirnov test at 0.1%', () => {
    const uniform = seededUniform(name);
    const draws = new Float64Array(5000).map(() => shocks.draw(uniform)).sort();
    const distance = Math.max(...draws.map((z, i) => Math.abs(shocks.cdf(z) - (i + 0.5) / draws.length)));
    expect(distance * Math.sqrt(draws.length)).toBeLessThan(1.95);
  });
});

test.each([0.1, 1, 30])('the NIG of shape %d is its mixture of normals over an inverse Gaussian', (shape) => {
  const [skew, rest] = [-0.4, 0.84];
  const { density } = SHOCK_DISTRIBUTIONS.nig.at([Math.log(shape), skew]);
  for (const z of [-6, -1, 0.1, 3]) {
    let total = 0;
    for (let k = -400; k <= 400; k++) {
      const w = Math.exp(k / 40);
      const exponent = (shape * (w - 1) ** 2) / w + (z - skew * Math.sqrt(shape) * (w - 1)) ** 2 / (rest * w);
      total += (Math.sqrt(shape / rest) * Math.exp(-exponent / 2)) / (2 * Math.PI * w * 40);
    }
    expectNear(density(z), total, 1e-9);
  }
});

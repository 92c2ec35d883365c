import { PLAIN } from '@main/engine/estimation/estimate';
import { describe, expect, test } from 'vitest';
import { fitModel } from '@main/engine';
import { modelSchema, type ModelInput } from '@shared/models/spec';
import { codes, fit, simulate, sp500Prices, sp500Returns, whiteNoise, withMeasure, PAIRINGS } from '../support';

const returns = sp500Returns();
const window = returns.slice(2000, 2600);

/** Fits, and checks that every number is finite and that every missing one has a warning. */
function soundFit(data: number[], model: ModelInput) {
  const found = fitModel(withMeasure(modelSchema.parse(model), data), modelSchema.parse(model), PLAIN);
  const broken: string[] = [];
  JSON.stringify(found, (key, value) => {
    if (typeof value === 'number' && !Number.isFinite(value)) broken.push(key);
    return value;
  });
  expect(broken).toEqual([]);
  const { estimation } = found;
  const explained = (...causes: string[]) =>
    expect(codes(estimation).filter((code) => causes.includes(code))).not.toEqual([]);
  if (Object.values(estimation.parameters).some(({ role, se }) => role === 'estimated' && se === null)) {
    explained('not-converged', 'not-identified', 'non-invertible');
  }
  if (Object.values(estimation.parameters).some(({ role }) => role === 'at-bound')) explained('at-bound');
  if (estimation.longRunVolatility === null) explained('non-stationary', 'infinite-moment');
  if (estimation.status !== 'converged') explained('not-converged');
  return estimation;
}

describe.each(
  PAIRINGS.filter(([family, name]) => !name.startsWith('skew') && family !== 'har').concat([['ngarch', 'normal']]),
)('%s, %s', (family, distribution) => {
  test.each([
    ['one huge outlier', window.with(300, 5), 'outlier'],
    ['a long run of zeros', window.map((r, t) => (t > 200 && t < 330 ? 0 : r)), 'zero-returns'],
    ['mostly zeros', window.map((r, t) => (t % 4 ? 0 : r)), 'zero-returns'],
    ['white noise', whiteNoise(600), 'no-arch-effect'],
    ['prices', sp500Prices().slice(0, 300), 'looks-like-prices'],
    ['thirty returns', window.slice(0, 30), 'short-sample'],
  ])('names %s', (_, data, code) => {
    // A constant variance is what that warning compares with, and a joint likelihood can't be.
    const isDue = (family !== 'constant' && family !== 'realised') || code !== 'no-arch-effect';
    expect(codes(soundFit(data, { family, distribution })).includes(code)).toBe(isDue);
  });
});

test('an ordinary long sample gets no warning', () => {
  expect(fit(returns).warnings).toEqual([]);
});

test('more parameters than the data can bear are named', () => {
  const found = codes(soundFit(window.slice(0, 120), { family: 'gjr', arch: 3, garch: 3, ar: 2, ma: 2 }));
  expect(found).toEqual(expect.arrayContaining(['short-sample', 'at-bound']));
});

test('an explosive ARCH estimate is kept, and flagged', () => {
  const result = soundFit(simulate({ family: 'arch' }, { mean: 0, omega: 1, arch1: 1.5 }, 2000), { family: 'arch' });
  expect(result.parameters.arch1.estimate).toBeGreaterThan(1.3);
  expect(codes(result)).toContain('non-stationary');
  expect(result.conditions.find(({ name }) => name === 'strict-stationarity')?.holds).toBe(true);
});

test('an EGARCH likelihood that rises toward non-invertible filters is held at the edge', () => {
  const result = soundFit(returns.slice(4000, 4250), {});
  expect(result.status).toBe('converged');
  expect(codes(result)).toContain('non-invertible');
  expect(result.covariance).toBeNull();
  const exponent = result.conditions.find(({ name }) => name === 'invertibility');
  expect(exponent?.holds).toBe(false);
  expect(Math.abs(Number(exponent?.value))).toBeLessThan(1e-3);
});

test('returns of only two sizes give no broken statistic', () => {
  const signs = whiteNoise(300).map(Math.sign);
  expect(codes(soundFit(signs, { family: 'garch', mean: 'zero' }))).toContain('undefined-statistic');
});

test.each([
  [Array(100).fill(0.01), /constant/],
  [Array(100).fill(0), /constant/],
  [Array.from({ length: 100 }, (_, t) => Math.log(1.01 ** (t + 1) / 1.01 ** t)), /constant/],
  [window.slice(0, 19), /too short: it has 19 returns/],
  [window.map((r) => r * 1e-200), /unit/],
])('hopeless returns are refused by name (%#)', (data, cause) => {
  expect(() => fit(data)).toThrow(cause);
});

test('a regressor that adds nothing is refused by name', () => {
  const sample = { returns: window, meanRegressors: [window.map(() => 3)], varianceRegressors: [] };
  expect(() => fit(sample, { meanRegressors: [{ column: 'Rate' }] })).toThrow(/"Rate" adds nothing to the mean/);
});

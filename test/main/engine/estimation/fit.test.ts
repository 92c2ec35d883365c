import { PLAIN } from '@main/engine/estimation/estimate';
import { describe, expect, test } from 'vitest';
import { fitCandidates, fitModel, rankCandidates } from '@main/engine';
import { SHOCK_DISTRIBUTIONS } from '@main/engine/distributions';
import { sum } from '@main/engine/numerics/vectors';
import { DISTRIBUTION_NAMES } from '@shared/models/distributions';
import { FAMILY_NAMES } from '@shared/models/families';
import { modelSchema, type ModelInput } from '@shared/models/spec';
import { plainLikelihood } from '../plain-likelihood';
import { codes, expectNear, fit, peers, plain, sp500Returns, simulate } from '../support';

const returns = sp500Returns();
const percent = returns.map((r) => 100 * r);
const estimatesOf = ({ parameters }) =>
  Object.fromEntries(Object.entries<{ estimate: number }>(parameters).map(([name, { estimate }]) => [name, estimate]));

test.each(DISTRIBUTION_NAMES.slice(0, 5))("GARCH with %s shocks agrees with R's fGarch", (distribution) => {
  const { estimates, errors, logLikelihood } = peers.fits[distribution];
  const result = fit(percent, { family: 'garch', distribution }, 'hessian');
  expectNear(result.logLikelihood, logLikelihood, 0, 1e-3);
  for (const [theirs, value] of Object.entries(estimates)) {
    const name = { mu: 'mean', alpha1: 'arch1', beta1: 'garch1' }[theirs] ?? theirs;
    expectNear(result.parameters[name].estimate, value, 0, 0.01 * errors[theirs]);
    // fGarch differences across the peak of the GED, so its errors for what moves that peak are no reference.
    if (distribution.endsWith('ged') && ['mean', 'skew'].includes(name)) continue;
    expectNear(result.parameters[name].se, errors[theirs], 0.02);
  }
});

test.each(FAMILY_NAMES)("%s doesn't depend on the unit of the returns", (family) => {
  const window = returns.slice(1500, 3000);
  const base = fit(window, { family });
  for (const scale of [1e-9, 100, 1e7]) {
    const scaled = fit(
      window.map((r) => r * scale),
      { family },
    );
    // HAR's likelihood is of a variance.
    expectNear(
      scaled.logLikelihood + (family === 'har' ? 2 : 1) * base.n * Math.log(scale),
      base.logLikelihood,
      0,
      1e-5,
    );
    expectNear(scaled.parameters.mean.se, scale * Number(base.parameters.mean.se), 1e-3);
    expectNear(
      scaled.persistence ?? scaled.parameters.memory.estimate,
      base.persistence ?? base.parameters.memory.estimate,
      1e-5,
    );
  }
});

test.each([
  [{ family: 'ngarch', fixed: { leverage1: 0 } }, { family: 'garch' }],
  [{ family: 'figarch', fixed: { memory: 0 } }, { family: 'garch' }],
  [{ family: 'component', fixed: { arch1: 0, garch1: 0.5 } }, { family: 'garch' }],
  [{ family: 'fiegarch', fixed: { memory: 0 } }, { family: 'nelson' }],
  [{ family: 'igarch', fixed: { omega: 0 } }, { family: 'ewma' }],
  [{ inMean: 'variance', ma: 1, fixed: { inMean: 0 } }, { ma: 1 }],
])('%j is %j', (larger, smaller) => {
  const window = returns.slice(1500, 3000);
  expectNear(fit(window, larger).logLikelihood, fit(window, smaller).logLikelihood, 0, 1e-6);
});

test("FIGARCH's weights stay positive where the likelihood would have one negative", () => {
  const returns = simulate({ family: 'arch', arch: 3 }, { omega: 0.3, arch1: 0.3, arch2: 0, arch3: 0.3 }, 3000);
  const found = fit(returns, { family: 'figarch' });
  const { arch1, memory, garch1, phi } = estimatesOf(found);
  let [delta, weight, least] = [memory, arch1, arch1];
  for (let k = 2; k <= 1000; k++)
    least = Math.min(least, (weight = garch1 * weight - phi * delta + (delta *= (k - 1 - memory) / k)));
  expect(found.status).toBe('converged');
  expectNear(least, 0, 0, 1e-8);
});

test('the volatility and likelihood are those of the reported estimates', () => {
  const spec = modelSchema.parse({ family: 'aparch', ar: 1 });
  const sample = plain(returns.slice(0, 1500));
  const { estimation, details } = fitModel(sample, spec, PLAIN);
  const { sigma, terms } = plainLikelihood(sample, spec, estimatesOf(estimation), SHOCK_DISTRIBUTIONS.normal.at([]));
  expectNear(estimation.logLikelihood, sum(terms), 1e-10);
  [0, 1, 700, 1499].forEach((t) => expectNear(details.volatility[t], sigma[t], 1e-9));
  expectNear(estimation.criteria.bic, 7 * Math.log(1500) - 2 * estimation.logLikelihood, 1e-12);
  const { bars } = details.histogram;
  expectNear(sum(bars.y) * (bars.x[1] - bars.x[0]), 1, 1e-9);
});

test("EGARCH's news impact curve follows its equation", () => {
  const { estimation, details } = fitModel(plain(returns), modelSchema.parse({}), PLAIN);
  const { omega, arch1, leverage1, garch1 } = estimatesOf(estimation);
  const sd = details.newsImpact.x[100] / 5;
  const expected = omega + arch1 * (5 - Math.sqrt(2 / Math.PI)) - 5 * leverage1 + garch1 * Math.log(sd * sd);
  expectNear(details.newsImpact.y[0], Math.exp(expected / 2), 1e-9);
});

describe('errors agree with the curvature of the profile likelihood', () => {
  test.each([
    ['egarch', 'normal', 'omega'],
    ['egarch', 'normal', 'mean'],
    ['aparch', 't', 'omega'],
    ['igarch', 't', 'garch1'],
    ['nelson', 'ged', 'level'],
  ] as const)('%s, %s: %s', (family, distribution, name) => {
    const free = fit(returns, { family, distribution }, 'hessian');
    const { estimate, se } = free.parameters[name];
    // Far enough to span many of the mean's corners, and otherwise near enough to be quadratic.
    const distance = name === 'mean' ? 3 : 0.05;
    const losses = [-distance, distance].map((side) => {
      const fixed = { [name]: estimate + side * Number(se) };
      return free.logLikelihood - fit(returns, { family, distribution, fixed }).logLikelihood;
    });
    expectNear(sum(losses), distance ** 2, 0.1);
  });
});

describe('fixed parameters', () => {
  test('RiskMetrics needs no estimation', () => {
    const spec = modelSchema.parse({ family: 'igarch', mean: 'zero', fixed: { omega: 0, garch1: 0.94 } });
    const { estimation, details } = fitModel(plain(returns), spec, PLAIN);
    expect(estimation).toMatchObject({ status: 'converged', parameterCount: 0 });
    expectNear(details.volatility[99] ** 2, 0.94 * details.volatility[98] ** 2 + 0.06 * returns[98] ** 2, 1e-12);
  });

  test('APARCH at power 2 is GJR, and GED at shape 2 is the normal', () => {
    const window = returns.slice(3000);
    const gjr = fit(window, { family: 'gjr' }).logLikelihood;
    expectNear(fit(window, { family: 'aparch', fixed: { power: 2 } }).logLikelihood, gjr, 0, 1e-4);
    expectNear(fit(window, { family: 'gjr', distribution: 'ged', fixed: { shape: 2 } }).logLikelihood, gjr, 0, 1e-6);
  });

  test.each([
    [{ fixed: { power: 1 } }, /no such parameter.*garch1/],
    [{ family: 'garch', fixed: { arch1: -0.1 } }, /between 0 and/],
    [{ distribution: 't', fixed: { shape: 2 } }, /between 2.05 and/],
    [{ family: 'gjr', fixed: { arch1: 0.1, leverage1: -0.2 } }, /weight of a fall/],
    [{ family: 'igarch', fixed: { arch1: 0.1, garch1: 0.8 } }, /sum to 1/],
    [{ fixed: { omega: -5000, garch1: 0.9 } }, /no finite likelihood/],
  ] as [ModelInput, RegExp][])('%j is refused', (model, cause) => {
    expect(() => fit(returns.slice(0, 500), model)).toThrow(cause);
  });
});

test.each([300, 1700, 4200])('a larger model never fits worse, from return %i', (from) => {
  const steps: ModelInput[] = [
    { family: 'arch' },
    { family: 'garch' },
    { arch: 2 },
    { distribution: 't' },
    { family: 'gjr' },
    { ar: 1 },
    { family: 'aparch' },
  ];
  const chain = steps.map((_, i) => fit(returns.slice(from, from + 250), Object.assign({}, ...steps.slice(0, i + 1))));
  chain.slice(1).forEach((larger, i) => expect(larger.logLikelihood).toBeGreaterThan(chain[i].logLikelihood - 1e-3));
});

test('candidates are the fits themselves, ranked, with refusals last', () => {
  const window = returns.slice(2000, 2060);
  const inputs: ModelInput[] = [
    { family: 'gjr', arch: 15 },
    { family: 'gjr' },
    { family: 'arch' },
    { distribution: 't' },
  ];
  const models = inputs.map((input) => modelSchema.parse(input));
  const ranked = rankCandidates(fitCandidates(plain(window), models), 'aic');
  expect(ranked.map(({ rank }) => rank)).toEqual([1, 2, 3, null]);
  expect(ranked[3].reason).toMatch(/too few for 33 parameters/);
  const direct = inputs.slice(1).map((input) => fit(window, input).criteria.aic);
  expect(ranked.slice(0, 3).map(({ criteria }) => criteria?.aic)).toEqual(direct.sort((a, b) => a - b));
  expect(codes(ranked[0])).toContain('short-sample');
});

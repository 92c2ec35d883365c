import { describe, expect, test } from 'vitest';
import { explore, unitRootTests } from '@main/engine';
import { ljungBox } from '@main/engine/diagnostics/autocorrelation';
import { tauPValue, zPValue } from '@main/engine/diagnostics/mackinnon';
import { signBias } from '@main/engine/diagnostics/specification';
import { centred } from '@main/engine/numerics/vectors';
import { unitRootOptionsSchema } from '@shared/requests';
import { average, codes, expectNear, fit, peers, simulate, sp500Prices, sp500Returns } from '../support';

const [prices, returns] = [sp500Prices(), sp500Returns()];
const find = (tests, name) => tests.find(({ test }) => test === name);

test('the statistics of returns agree with R', () => {
  const { summary, tests, correlograms, warnings } = explore({ name: '', dates: null, prices, returns });
  const expected = peers.returns;
  expected.acf.forEach((value, l) => expectNear(correlograms.returns.acf[l], value, 1e-9));
  expected.pacf.forEach((value, l) => expectNear(correlograms.returns.pacf[l], value, 1e-9));
  expectNear(summary.sd, expected.sd, 1e-10);
  expectNear(summary.median, expected.median, 1e-9);
  expectNear(find(tests, 'ljung-box').statistic, expected.ljungBox, 1e-9);
  expectNear(find(tests, 'jarque-bera').statistic, expected.jarqueBera, 1e-9);
  expectNear(find(tests, 'arch-lm').statistic, expected.archLm, 1e-9);
  expectNear(ljungBox(new Float64Array(returns.slice(0, 500)), 10, 2)?.pValue, expected.ljungBoxP, 1e-9);
  const bias = signBias(centred(returns), centred(returns));
  [bias.sign, bias.negativeSize, bias.positiveSize].forEach((t, i) =>
    expectNear(t?.statistic, expected.signBias[i], 1e-9),
  );
  expectNear(bias.joint?.statistic, expected.signBiasJoint, 1e-9);
  expect(warnings).toEqual([]);
});

test('prices taken for returns are named', () => {
  expect(codes(explore({ name: '', dates: null, prices: null, returns: prices }))).toContain('looks-like-prices');
});

describe('unit roots', () => {
  const run = (of, options = {}) =>
    unitRootTests(of === 'returns' ? returns : prices.map(Math.log), of, unitRootOptionsSchema.parse(options));

  test.each(['log-prices', 'returns'])("of %s agree with R's tseries and urca", (of) => {
    const found = {
      adf: run(of).adf,
      ppAlpha: run(of).pp,
      ppT: run(of, { ppStatistic: 't' }).pp,
      kpss: run(of).kpss,
      kpssTrend: run(of, { trend: 'trend' }).kpss,
      adfNone: run(of, { trend: 'none', lags: 3 }).adf,
      adfConstant: run(of, { trend: 'constant', lags: 3 }).adf,
      ppConstant: run(of, { trend: 'constant', lags: 10 }).pp,
    };
    // urca's Phillips-Perron takes the variance of y_t where tseries takes that of y(t−1).
    for (const [name, { statistic }] of Object.entries(found)) {
      expectNear(statistic, peers.unitRoots[of][name], name === 'ppConstant' ? 1e-3 : 1e-6);
    }
  });

  test('lags by AIC agree with statsmodels', () => {
    // adfuller(log prices, regression='ct', autolag='AIC') in statsmodels 0.13
    const { adf } = run('log-prices', { lags: 'aic' });
    expect(adf.lags).toBe(18);
    expectNear(adf.statistic, -2.341658928314034, 1e-8);
    expectNear(adf.pValue, 0.41105844892045806, 1e-8);
  });

  test.each(['none', 'constant', 'trend'] as const)(
    "p-values with %s agree with MacKinnon's later tables in urca",
    (trend) => {
      const { taus, tau, coefficients, z } = peers.pValues;
      taus.forEach((value, i) => expectNear(tauPValue(value, trend), tau[trend][i], 0.02, 5e-4));
      coefficients.forEach((value, i) => expectNear(zPValue(value, trend), z[trend][i], 0.02, 5e-4));
    },
  );

  test('too many lags are refused', () => {
    expect(() => unitRootTests(returns.slice(0, 100), 'returns', { lags: 40, ppStatistic: 't' })).toThrow(/at most 25/);
  });
});

describe('tests of a fit', () => {
  const model = { family: 'garch' } as const;
  const truth = { mean: 0, omega: 0.1, arch1: 0.2, garch1: 0.7 };

  test('reject a true model about 5% of the time, or less where they are conservative', () => {
    const fits = Array.from({ length: 300 }, (_, seed) => fit(simulate(model, truth, 1500, seed), model).diagnostics);
    const rate = (name) => average(fits.map((tests) => Number(find(tests, name).pValue < 0.05)));
    for (const name of ['ljung-box', 'li-mak', 'nyblom', 'jarque-bera']) expectNear(rate(name), 0.05, 0, 0.035);
    for (const name of ['ljung-box-squared', 'arch-lm', 'sign-bias-joint', 'goodness-of-fit']) {
      expect(rate(name), name).toBeLessThan(0.085);
    }
    // A χ² on 10 degrees of freedom has mean 10; estimation takes about one from the uncorrected test.
    const meanOf = (name) => average(fits.map((tests) => find(tests, name).statistic));
    expectNear(meanOf('li-mak'), 10, 0, 0.8);
    expect(meanOf('li-mak') - meanOf('arch-lm')).toBeGreaterThan(0.3);
  });

  test.each([
    ['li-mak', () => fit(simulate(model, truth, 3000), { family: 'arch' })],
    ['ljung-box', () => fit(simulate({ ...model, ar: 1 }, { ...truth, ar1: 0.2 }, 3000), model)],
    ['sign-bias-joint', () => fit(simulate({ family: 'gjr' }, { ...truth, arch1: 0, leverage1: 0.4 }, 3000), model)],
    ['goodness-of-fit', () => fit(simulate({ ...model, distribution: 't' }, { ...truth, shape: 4 }, 3000), model)],
    [
      'nyblom',
      () => fit([...simulate(model, truth, 1500), ...simulate(model, { ...truth, omega: 0.5 }, 1500, 2)], model),
    ],
  ])('%s detects what it is for', (name, fitWrongModel) => {
    const found = find(fitWrongModel().diagnostics, name);
    expect(found.pValue).toBeLessThan(0.01);
    expect(found.verdict).toBe('concern');
  });
});

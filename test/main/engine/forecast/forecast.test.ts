import { describe, expect, it } from 'vitest';
import { completedRegressor } from '@main/engine/forecast/future-regressors';
import { sampleTail, shockTail } from '@main/engine/forecast/tails';
import { normalCdf } from '@main/engine/numerics/special';
import { filled, sum } from '@main/engine/numerics/vectors';
import { seededUniform } from '@main/engine/random/source';
import { DISTRIBUTION_NAMES } from '@shared/models/distributions';
import { plainLikelihood } from '../plain-likelihood';
import { average, codes, expectNear, plain, whiteNoise, PAIRINGS, withMeasure, accuracyOf } from '../support';
import { plainFuture } from './plain-future';
import { forecastOf, meanWithin, shocksOf, typical, unitScaled } from './support';

/** It ends with a large fall, so that every forecast has somewhere to go. */
const RETURNS = [...whiteNoise(200), 1.5, -3];
const HORIZON = 6;

function futures(subject: ReturnType<typeof typical>, count: number, draw?: (uniform: () => number) => number) {
  const shocks = shocksOf(subject.model, subject.values);
  const future = plainFuture(RETURNS, subject.model, subject.values, shocks);
  const uniform = seededUniform('plain');
  return filled(count, () => future(filled(HORIZON, () => (draw ?? shocks.draw)(uniform))));
}

describe('every forecast of a moment agrees with a literal simulation', () => {
  const cases = PAIRINGS.filter(([family, name]) => !(['egarch', 'nelson'].includes(family) && name.endsWith('t')));
  it.each([...cases, ['aparch', 'skew-ged', 2] as const])('ARMA(2,1)-%s, %s', (family, distribution, power = 1.4) => {
    const subject = typical({ family, distribution, ...(family !== 'har' && { ar: 2, ma: 1 }) }, { power });
    const isExact = family !== 'aparch' || power === 2;
    const found = forecastOf(subject, withMeasure(subject.model, RETURNS), { paths: isExact ? 1000 : 40_000 });
    const paths = futures(subject, /^fi/.test(family) ? 2000 : 8000);
    expect(found.varianceError.every((error) => error === null)).toBe(isExact);
    for (const k of [0, 1, 2, HORIZON - 1]) {
      const totals = paths.map(({ returns }) => sum(returns, 0, k + 1));
      expectNear(found.mean[k], ...meanWithin(paths.map(({ returns }) => returns[k])));
      const [variance, , error] = meanWithin(paths.map(({ volatility }) => volatility[k] ** 2));
      expectNear(found.variance[k], variance, 10 * accuracyOf(family), error);
      expectNear(found.cumulativeMean[k], ...meanWithin(totals));
      expectNear(found.cumulativeVariance[k], ...meanWithin(totals.map((x) => (x - found.cumulativeMean[k]) ** 2)));
    }
  });

  it.each([
    ['garch', 'variance'],
    ['garch', 'volatility'],
    ['egarch', 'volatility'],
  ])('%s with %s in the mean', (family, inMean) => {
    const subject = typical({ family, inMean, ar: 1 }, { inMean: 0.6 });
    const [found, paths] = [forecastOf(subject, RETURNS), futures(subject, 8000)];
    for (const k of [0, 1, HORIZON - 1]) {
      expectNear(found.mean[k], ...meanWithin(paths.map(({ returns }) => returns[k])));
      expectNear(found.variance[k], ...meanWithin(paths.map(({ volatility }) => volatility[k] ** 2)));
    }
  });
});

describe('closed forms', () => {
  const firstOrder = { arch: 1, garch: 1 };

  it('GARCH(1,1) returns to its long-run variance geometrically', () => {
    const subject = typical({ family: 'garch', ...firstOrder }, { garch1: 0.9 });
    const { variance } = forecastOf(subject, RETURNS, { horizon: 100 });
    const longRun = 0.05 / 0.03;
    variance.forEach((value, k) => expectNear(value, longRun + 0.97 ** k * (Number(variance[0]) - longRun), 1e-12));
  });

  it("normal EGARCH(1,1) has Nelson's product, which exceeds exp(E h)", () => {
    const subject = typical({ family: 'egarch', ...firstOrder }, { garch1: 0.97 });
    const { variance } = forecastOf(subject, RETURNS, { horizon: 300 });
    const half = (slope: number) => Math.exp(slope ** 2 / 2) * normalCdf(slope);
    let [expectedLog, product] = [Math.log(Number(variance[0])), 1];
    for (let k = 1; k < 300; k++) {
      const [a, b] = [0.15 * 0.97 ** (k - 1), -0.12 * 0.97 ** (k - 1)];
      product *= Math.exp(-a * Math.sqrt(2 / Math.PI)) * (half(a + b) + half(a - b));
      expectedLog = 0.02 + 0.97 * expectedLog;
      expectNear(variance[k], Math.exp(expectedLog) * product, 1e-7);
    }
    expect(product).toBeGreaterThan(1.2);
  });

  it("FIGARCH's forecasts stand in for future squares, past its last lag too", () => {
    const subject = typical({ family: 'figarch' });
    const { variance } = forecastOf(subject, RETURNS, { horizon: 1200, paths: 100 });
    const future = plainFuture(RETURNS, subject.model, subject.values, shocksOf(subject.model, subject.values));
    future(filled(1200, () => 1)).volatility.forEach((sigma, k) => expectNear(variance[k], sigma * sigma, 2e-5));
  });

  it("the shortfall of the normal and of Student's t", () => {
    const normal = shockTail(shocksOf(typical({}).model, {}), 0.025);
    expectNear(normal.valueAtRisk, 1.959963985, 1e-9);
    expectNear(normal.expectedShortfall, 2.337802791, 1e-8);
    for (const shape of [2.5, 4, 30]) {
      const shocks = shocksOf(typical({ distribution: 't' }).model, { shape });
      const { valueAtRisk: q, expectedShortfall } = shockTail(shocks, 0.01);
      expectNear(expectedShortfall, (shocks.density(q) * (shape - 2 + q * q)) / (shape - 1) / 0.01, 1e-7);
    }
  });

  it('a tail of equally likely outcomes', () => {
    const outcomes = () => new Float64Array(100).map((_, i) => ((i * 37) % 100) - 100);
    expect(sampleTail(outcomes(), 0.07).valueAtRisk).toBe(94);
    expectNear(sampleTail(outcomes(), 0.07).expectedShortfall, 97, 1e-12);
    expectNear(sampleTail(outcomes(), 0.025).expectedShortfall, (100 + 99 + 98 / 2) / 2.5, 1e-12);
  });
});

describe('value at risk and expected shortfall', () => {
  function expectTail(figure: { valueAtRisk: number | null; expectedShortfall: number | null }, totals: number[]) {
    const limit = Number(figure.valueAtRisk);
    expectNear(0.05, ...meanWithin(totals.map((total) => Number(total < -limit))));
    expectNear(figure.expectedShortfall, ...meanWithin(totals.map((x) => limit + Math.max(0, -x - limit) / 0.05)));
  }

  it.each([
    ['gjr', 'skew-t'],
    ['egarch', 'skew-ged'],
    ['aparch', 'normal'],
  ] as const)('%s, %s: both methods, over one period and several', (family, distribution) => {
    const subject = typical({ family, distribution, ar: 1 });
    const { risk, valueAtRisk, returnFan } = forecastOf(subject, RETURNS, { paths: 60_000 });
    const { sigma } = plainLikelihood(
      plain(RETURNS),
      subject.model,
      subject.values,
      shocksOf(subject.model, subject.values),
    );
    const past = unitScaled(RETURNS.map((r, t) => (r - 0.05 - (t && 0.4 * (RETURNS[t - 1] - 0.05))) / sigma[t]));
    const paths = {
      parametric: futures(subject, 12_000),
      historical: futures(subject, 12_000, (uniform) => past[Math.floor(uniform() * past.length)]),
    };
    expect(risk.map(({ horizon }) => horizon)).toEqual([1, 1, 5, 5, 6, 6]);
    for (const figure of risk) {
      expectTail(
        figure,
        paths[figure.method].map(({ returns }) => sum(returns, 0, figure.horizon)),
      );
      expect(figure.simulationError === null).toBe(figure.horizon === 1);
    }
    expect(valueAtRisk[4]).toBe(risk[2].valueAtRisk);
    expect(returnFan.values[1][4]).toBe(-valueAtRisk[4]);
  });

  it('states the error that another seed shows', () => {
    const figures = filled(40, (seed) => forecastOf(typical({}), RETURNS, { horizon: 2, seed }).risk[2]);
    const centre = average(figures.map(({ valueAtRisk }) => Number(valueAtRisk)));
    const spread = Math.sqrt(average(figures.map(({ valueAtRisk }) => (Number(valueAtRisk) - centre) ** 2)));
    expectNear(average(figures.map(({ simulationError }) => Number(simulationError))), spread, 0.35);
  });

  it('gives no historical figure for a tail that holds no past shock', () => {
    const found = forecastOf(typical({}), RETURNS, { levels: [0.001], paths: 10_000, horizon: 1 });
    expect(found.risk.map(({ valueAtRisk }) => valueAtRisk === null)).toEqual([false, true]);
    expect(codes(found)).toContain('thin-tail');
  });
});

describe('what does not exist is not reported', () => {
  it.each([
    ['t', 7],
    ['ged', 0.8],
  ] as const)('EGARCH with %s shocks of shape %d has quantiles but no moments', (distribution, shape) => {
    const found = forecastOf(typical({ distribution }, { shape }), RETURNS);
    for (const list of [found.variance, found.cumulativeVariance, found.expectedShortfall]) {
      expect(list.map((value) => value === null)).toEqual([false, true, true, true, true, true]);
    }
    expect([...found.valueAtRisk, ...found.volatilityFan.values.flat()].every((value) => value > 0)).toBe(true);
    expect(codes(found)).toContain('infinite-moment');
  });

  it('refuses an explosive model at the horizon where it overflows', () => {
    const explosive = typical({ family: 'arch', arch: 1 }, { arch1: 50 });
    expect(() => forecastOf(explosive, RETURNS, { horizon: 1000 })).toThrow(/Use a horizon of at most \d+/);
  });

  it('warns when the estimates are for returns of another size, or a few paths carry the variance', () => {
    expect(
      codes(
        forecastOf(
          typical({ family: 'garch' }),
          RETURNS.map((r) => r / 100),
        ),
      ),
    ).toContain('poor-filter');
    const wild = typical({ family: 'aparch', distribution: 't' }, { shape: 2.5, arch1: 0.3 });
    const { warnings } = forecastOf(wild, RETURNS, { horizon: 30 });
    const noisy = warnings
      .filter(({ code }) => code === 'simulation-noise')
      .map(({ message }) => /5% in the (.*), first/.exec(message)?.[1]);
    expect(noisy).toEqual(['variance', 'value at risk']);
  });
});

describe('regressors', () => {
  it('a known value enters the next mean and variance as the likelihood has it', () => {
    const regressors = [{ column: 'x', lag: 1 }];
    const subject = typical({ meanRegressors: regressors, varianceRegressors: regressors });
    const x = whiteNoise(RETURNS.length + 1, 5);
    const sample = (n: number) => ({
      returns: [...RETURNS, 0].slice(0, n),
      meanRegressors: [x.slice(0, n)],
      varianceRegressors: [x.slice(0, n)],
    });
    const ahead = { meanRegressors: [x.slice(-1)], varianceRegressors: [x.slice(-1)] };
    const found = forecastOf(subject, sample(RETURNS.length), { horizon: 1 }, { ahead });
    const { sigma } = plainLikelihood(sample(x.length), subject.model, subject.values, shocksOf(subject.model, {}));
    expectNear(found.mean[0], 0.05 + 0.5 * x[RETURNS.length], 1e-12);
    expectNear(found.variance[0], sigma[RETURNS.length] ** 2, 1e-6);
  });

  it('an unknown value returns to the mean at the first autocorrelation', () => {
    // The mean is 2.5 and the autocorrelation 0.25.
    expect(completedRegressor([1, 2, 3, 4], [6.5, null, null])).toEqual([6.5, 3.5, 2.75]);
  });
});

it.each(filled(8, (seed) => seed))('seed %d: risk is ordered, repeatable, and in the units of the returns', (seed) => {
  const uniform = seededUniform(seed);
  const unit = 10 ** (8 * uniform() - 6);
  const model = { family: 'gjr', distribution: DISTRIBUTION_NAMES[seed % 5], ma: seed % 2 } as const;
  const [returns, settings] = [whiteNoise(300, seed), { levels: [0.01, 0.05], seed }];
  const found = forecastOf(typical(model), returns, settings);
  const changes = { mean: 0.05 * unit, omega: 0.05 * unit ** 2 };
  const scaled = forecastOf(
    typical(model, changes),
    returns.map((r) => r * unit),
    settings,
  );
  expect(forecastOf(typical(model), returns, settings)).toEqual(found);
  found.variance.forEach((value, k) => expectNear(scaled.variance[k], Number(value) * unit ** 2, 1e-9));
  found.risk.forEach(({ valueAtRisk, expectedShortfall, level }, i) => {
    expectNear(scaled.risk[i].valueAtRisk, Number(valueAtRisk) * unit, 1e-9);
    expect(expectedShortfall).toBeGreaterThan(Number(valueAtRisk));
    if (level === 0.01) expect(valueAtRisk).toBeGreaterThan(Number(found.risk[i + 2].valueAtRisk));
  });
});

import { describe, expect, it } from 'vitest';
import { MoneyOutcomes } from '@main/engine/forecast/money';
import { normalCdf, normalQuantile } from '@main/engine/numerics/special';
import { sum } from '@main/engine/numerics/vectors';
import { codes, expectNear, plain, whiteNoise } from '../support';
import { forecastOf, shocksOf, typical } from './support';

const FIRST = whiteNoise(400);
const SECOND = whiteNoise(400, 2).map((z, t) => 0.8 * z + 0.6 * FIRST[t]);
/** The returns are in percent. */
const stakesOf = (...positions) => ({
  stakes: { positions, scale: 0.01 },
  weights: positions.map((position) => position / sum(positions.map(Math.abs))),
});
const figure = ({ risk }, horizon, method = 'parametric') =>
  risk.find((each) => each.horizon === horizon && each.method === method);

describe.each([1000, -1000])('a position of %d', (position) => {
  const side = Math.sign(position);

  it("has the lognormal's value at risk and shortfall", () => {
    const found = forecastOf(typical({ family: 'gjr' }), FIRST, {}, stakesOf(position));
    const [mean, sigma, q] = [(side * found.mean[0]) / 100, Math.sqrt(found.variance[0]) / 100, normalQuantile(0.05)];
    const { money } = figure(found, 1);
    expectNear(money.valueAtRisk, -position * Math.expm1(mean + side * q * sigma), 1e-10);
    const tailPrice = (Math.exp(mean + sigma ** 2 / 2) * normalCdf(q - side * sigma)) / 0.05;
    expectNear(money.expectedShortfall, position * (1 - tailPrice), 1e-8);
  });

  it('loses in its own tail of skewed shocks, at every horizon and by both methods', () => {
    const subject = typical({ family: 'gjr', distribution: 'skew-t' });
    const found = forecastOf(subject, FIRST, {}, stakesOf(position));
    const z = shocksOf(subject.model, subject.values).quantile(side > 0 ? 0.05 : 0.95);
    expectNear(found.valueAtRisk[0], -found.mean[0] - side * z * Math.sqrt(found.variance[0]), 1e-10);
    for (const { valueAtRisk, money } of found.risk) {
      expectNear(money.valueAtRisk, -position * Math.expm1((-side * valueAtRisk) / 100), 1e-9);
      expect(money.expectedShortfall ?? money.boundedShortfall).toBeGreaterThan(money.valueAtRisk);
    }
    // Under t a price has no mean, but it can't fall below 0.
    expect(figure(found, 1).money.expectedShortfall === null).toBe(side < 0);
    expect(codes(found).includes('infinite-moment')).toBe(side < 0);
  });

  it('replays its worst days', () => {
    const { replay } = forecastOf(typical({ family: 'gjr' }), FIRST, {}, stakesOf(position));
    const losses = FIRST.map((value) => -position * Math.expm1(value / 100));
    losses
      .toSorted((a, b) => b - a)
      .slice(0, 10)
      .forEach((loss, place) => {
        expectNear(replay[place].loss, loss, 1e-12);
        expect(replay[place].time).toBe(losses.indexOf(loss));
      });
  });
});

function pairForecast(subject, dependence, rest, horizon = 1) {
  const secondMoments = [
    [1, 0.6],
    [0.6, 1],
  ];
  const estimates = {
    parameters: [subject.values, subject.values],
    dependence: { secondMoments, a: 0, b: 0, ...dependence },
  };
  return forecastOf(
    subject,
    [],
    { horizon, paths: 20_000 },
    { estimates, samples: [FIRST, SECOND].map(plain), ...rest },
  );
}

it("shares out a normal portfolio's risk by each holding's covariance with it", () => {
  const positions = [3000, -1000];
  const found = pairForecast(typical({ family: 'gjr', mean: 'zero' }), {}, stakesOf(...positions));
  const parts = found.covariance[0].map((row, i) => positions[i] * (row[0] * positions[0] + row[1] * positions[1]));
  const { money, valueAtRisk } = figure(found, 1);
  expectNear(money.valueAtRisk, (4000 * valueAtRisk) / 100, 0.02);
  for (const name of ['valueAtRisk', 'expectedShortfall']) {
    expectNear(sum(money.contributions[name]), money[name], 1e-12);
    expectNear(money.contributions[name][1] / money[name], parts[1] / sum(parts), 0, 0.03);
  }
});

it("doesn't let one runaway price decide a short's shortfall", () => {
  const returns = new Float64Array(1000).map((_, k) => (k === 0 ? 900 : k <= 10 ? Math.log(1.05) : 0));
  const { valueAtRisk, expectedShortfall } = new MoneyOutcomes({ positions: [-100], scale: 1 }, [returns]).riskAt(0.01);
  expectNear(valueAtRisk, 5, 1e-12);
  expectNear(expectedShortfall, (100 + 9 * 5) / 10, 1e-12);
});

describe("shocks joined by Student's t", () => {
  const weights = [0.5, 0.5];

  it("give a portfolio that t's quantile, exactly and on the paths", () => {
    const found = pairForecast(typical({ family: 'gjr', mean: 'zero' }), { shape: 4 }, { weights });
    const sigma = Math.sqrt(found.variance[0]);
    // The tabled 95% and 99% points of t(4), which has a variance of 2.
    expectNear(found.valueAtRisk[0], (2.131847 / Math.SQRT2) * sigma, 1e-6);
    expectNear(found.returnFan.values[0][0], (-3.746947 / Math.SQRT2) * sigma, 0.06);
  });

  it("keep the assets' own margins, but make them crash together", () => {
    const subject = typical({ family: 'gjr', distribution: 'skew-t', mean: 'zero' });
    const alone = forecastOf(subject, FIRST, { horizon: 1 });
    const held = pairForecast(subject, { shape: 3 }, { weights: [1, 0] });
    expectNear(held.expectedShortfall[0], alone.expectedShortfall[0], 0.05);
    const secondMoments = [
      [1, 0],
      [0, 1],
    ];
    const [apart, together] = [{}, { shape: 3 }].map((joint) =>
      pairForecast(subject, { secondMoments, ...joint }, { weights }),
    );
    expect(together.expectedShortfall[0]).toBeGreaterThan(1.02 * apart.expectedShortfall[0]);
  });

  it('leave a model in ln σ² only its bounded variance', () => {
    const found = pairForecast(typical({ family: 'egarch' }), { shape: 6 }, { weights }, 2);
    expect([found.variance[1], found.expectedShortfall[1]]).toEqual([null, null]);
    expect(found.boundedVariance[1]).toBeGreaterThan(0);
    expectNear(found.boundedVariance[0], found.variance[0], 1e-9);
  });
});

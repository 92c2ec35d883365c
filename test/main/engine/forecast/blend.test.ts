import { describe, expect, it } from 'vitest';
import { forecast } from '@main/engine';
import { fitBlend } from '@main/engine/blend/fit';
import { rangeVariances } from '@main/engine/blend/ranges';
import { SHOCK_DISTRIBUTIONS } from '@main/engine/distributions';
import { filled } from '@main/engine/numerics/vectors';
import { seededUniform } from '@main/engine/random/source';
import { drawNormal } from '@main/engine/random/variates';
import { estimatedValues } from '@shared/results/fit';
import { average, expectNear, plain } from '../support';
import { NO_REGRESSORS, shocksOf, unitScaled } from './support';

/** Days of a random walk with a night and 200 steps, at a variance that wanders. */
function tradingDays(count, seed = 1) {
  const uniform = seededUniform(seed);
  const [returns, variances, bars] = [[], [], { open: [], high: [], low: [] }];
  for (let day = 0, h = 0; day < count; day++) {
    const sigma = Math.exp((h = 0.97 * h + 0.2 * drawNormal(uniform)) / 2);
    let price = 0.5 * sigma * drawNormal(uniform);
    const path = [price, ...filled(200, () => (price += sigma * Math.sqrt(0.75 / 200) * drawNormal(uniform)))];
    returns.push(price);
    variances.push(sigma * sigma);
    bars.open.push(path[0] - price);
    bars.high.push(Math.max(...path) - price);
    bars.low.push(Math.min(...path) - price);
  }
  return { returns, variances, bars };
}

const { returns, variances, bars } = tradingDays(1200);
const withBars = (own = bars) => ({ ...plain(returns), ranges: rangeVariances(returns, own) });

function forecastBlend(sample, settings = {}) {
  const blend = fitBlend(sample);
  const found = forecast({
    model: { family: 'auto' },
    estimates: { parameters: [blend], dependence: null },
    samples: [sample],
    weights: [1],
    guarding: { stable: 'auto', vouched: Infinity },
    ahead: NO_REGRESSORS,
    settings: { horizon: 2, levels: [0.01], paths: 100_000, seed: 1, ...settings },
  });
  return { blend, found };
}

/** The documented equations, a member at a time, to one period past the sample. */
function literalVariances({ members, rangeScale }, sample) {
  const e = sample.returns.map((r) => r - members[0].parameters.mean.estimate);
  const x = e.map((each, t) => (rangeScale === null ? each * each : rangeScale * sample.ranges[t]));
  const paths = members.map((member) => {
    const { omega, arch1, leverage1 = 0, garch1, varianceX1 = 0 } = estimatedValues(member);
    const m = shocksOf(member.model, estimatedValues(member)).absoluteMean();
    const path = [average(e.map((each) => each * each))];
    e.forEach((each, t) => {
      const z = each / Math.sqrt(path[t]);
      path.push(
        member.name === 'egarch'
          ? Math.exp(omega + arch1 * (Math.abs(z) - m) + leverage1 * z + garch1 * Math.log(path[t]))
          : omega + (arch1 + (each < 0 ? leverage1 : 0)) * each * each + varianceX1 * x[t] + garch1 * path[t],
      );
    });
    return path;
  });
  return {
    e,
    blended: paths[0].map((_, t) => members.reduce((total, { weight }, i) => total + weight * paths[i][t], 0)),
  };
}

describe('the range', () => {
  it("measures a day's variance, far more closely than its squared return", () => {
    const ratios = rangeVariances(returns, bars).map((range, t) => range / variances[t]);
    // A walk of 200 steps misses a little of its range.
    expectNear(average(ratios), 0.93, 0.06);
    expect(average(ratios.map((ratio) => (ratio - 1) ** 2))).toBeLessThan(0.4);
  });

  it.each([
    ['flat', { high: 0, low: 0 }],
    ['missing', { high: null }],
    ['on another basis than its close', { open: 30, high: 31, low: 29 }],
    ['mistyped', { low: -230 }],
  ])('is left out of a bar that is %s', (_, change) => {
    const spoilt = Object.fromEntries(
      Object.entries(bars).map(([name, values]) => [name, name in change ? values.with(50, change[name]) : values]),
    );
    expect(rangeVariances(returns, spoilt)).toEqual(rangeVariances(returns, bars).with(50, null));
  });

  it('is used only where most bars are sound, and needs no open', () => {
    const halfFlat = { ...bars, high: bars.high.map((high, t) => (t % 2 ? bars.low[t] : high)) };
    const samples = [
      withBars(),
      withBars({ ...bars, open: bars.open.map(() => null) }),
      withBars(halfFlat),
      plain(returns),
    ];
    expect(samples.map((sample) => fitBlend(sample).ranges)).toEqual(['used', 'used', 'unsound', 'absent']);
  });
});

describe.each([
  ['closes', plain(returns)],
  ['ranges', withBars()],
])('the blend on %s', (_, sample) => {
  const { blend, found } = forecastBlend(sample);
  const { e, blended } = literalVariances(blend, sample);

  it("is the weighted mean of its members' equations", () => {
    expectNear(average(blend.members.map(({ weight }) => weight)), 0.25, 1e-12);
    expectNear(found.variance[0], blended.at(-1), 1e-8);
    expectNear(
      blend.members.reduce((total, { weight }, i) => total + weight * found.memberVariances[0][i], 0),
      found.variance[0],
      1e-10,
    );
  });

  it('has the quantile of its residuals, drawn toward the skewed t', () => {
    const own = unitScaled(e.map((each, t) => each / Math.sqrt(blended[t]))).sort((a, b) => a - b)[11];
    const typical = SHOCK_DISTRIBUTIONS['skew-t'].at([1 / 5, 0.97]).quantile(0.01);
    expectNear(
      found.valueAtRisk[0],
      -found.mean[0] - (Math.sqrt(found.variance[0]) * (1200 * own + 750 * typical)) / 1950,
      0.003,
    );
    expectNear(-found.returnFan.values[0][0], found.valueAtRisk[0], 0.03);
  });

  it('carries its variance on through simulated returns and ranges', () => {
    const { variance } = forecastBlend(sample, { horizon: 250, paths: 4000 }).found;
    expectNear(variance[1], variance[0], 0.06);
    expectNear(variance[249], average(variances), 0.3);
  });
});

it('follows the true variance more closely with ranges', () => {
  const error = (sample) => {
    const { blended } = literalVariances(fitBlend(sample), sample);
    return average(variances.map((variance, t) => variance / blended[t] - Math.log(variance / blended[t]) - 1));
  };
  expect(error(withBars())).toBeLessThan(0.8 * error(plain(returns)));
});

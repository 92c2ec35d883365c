import { describe, expect, it } from 'vitest';
import { filled } from '@main/engine/numerics/vectors';
import { seededUniform } from '@main/engine/random/source';
import { average, codes, expectNear, whiteNoise } from '../support';
import { forecastOf, shocksOf, typical } from './support';

const FIRST_ORDER = { arch: 1, garch: 1 };
/** Rises lower its variance, so a rally feeds on itself. */
const FRAGILE = typical(FIRST_ORDER, { mean: 0, omega: 0, arch1: 0.02, leverage1: -0.25, garch1: 0.97 });
const RALLY = [...whiteNoise(300), ...filled(12, () => 1)];
const onNewReturns = (stable, returns = RALLY) =>
  forecastOf(FRAGILE, returns, { horizon: 1 }, { guarding: { stable, vouched: 300 } });

describe('the guard', () => {
  it('holds a collapsing filter near the returns, and says so', () => {
    const [guarded, bare] = [onNewReturns('auto'), onNewReturns('never')];
    const recent = RALLY.reduce((level, r) => 0.94 * level + 0.06 * r * r, 1);
    expect(bare.variance[0]).toBeLessThan(0.1 * recent);
    expectNear(guarded.variance[0], 0.4 * recent, 1e-6);
    for (const found of [guarded, bare]) expect(codes(found)).toContain('filter-breakdown');
  });

  it('changes nothing in a sound filter, even after an outlier', () => {
    const sound = typical(FIRST_ORDER, { omega: 0, garch1: 0.9 });
    const returns = whiteNoise(500).with(495, -9);
    const [guarded, bare] = ['auto', 'never'].map((stable) =>
      forecastOf(sound, returns, {}, { guarding: { stable, vouched: 0 } }),
    );
    expect(guarded).toEqual(bare);
    expect(codes(guarded)).not.toContain('filter-breakdown');
  });
});

describe('a value at risk is never absurd without a warning', () => {
  const garch = (changes) => typical({ family: 'garch', ...FIRST_ORDER }, { arch1: 0.05, garch1: 0.9, ...changes });

  it('when the mean makes it a gain', () => {
    const found = forecastOf(
      garch({ mean: 1 }),
      whiteNoise(300).map((z) => z + 1),
    );
    expect(found.valueAtRisk[5]).toBeLessThan(0);
    expect(codes(found)).toContain('implausible-risk');
  });

  it('but a variance that follows a crash up is no breakdown', () => {
    expect(codes(forecastOf(garch({ arch1: 0.3, garch1: 0.6 }), whiteNoise(3000).with(2999, -60)))).not.toContain(
      'filter-breakdown',
    );
  });

  it('when the variance runs away', () => {
    expect(codes(forecastOf(garch({ arch1: 0.2 }), whiteNoise(300), { horizon: 100 }))).toContain('implausible-risk');
    expect(codes(forecastOf(garch({}), whiteNoise(300), { horizon: 100 }))).not.toContain('implausible-risk');
  });
});

describe('the bounded variance', () => {
  it.each(['t', 'skew-t'])('under %s shocks is the mean over paths whose shocks are cut', (distribution) => {
    const subject = typical({ ...FIRST_ORDER, distribution }, { omega: 0, arch1: 0.15, garch1: 0.95, shape: 3 });
    const { variance, boundedVariance, boundedShortfall, valueAtRisk, expectedShortfall } = forecastOf(
      subject,
      whiteNoise(200),
      { horizon: 4 },
    );
    const [shocks, uniform] = [shocksOf(subject.model, subject.values), seededUniform(1)];
    const m = shocks.absoluteMean();
    const next = (h) => {
      const z = Math.max(-10, Math.min(10, shocks.draw(uniform)));
      return 0.95 * h + 0.15 * (Math.abs(z) - m) - 0.12 * z;
    };
    expect([variance[3], expectedShortfall[3], boundedVariance[0]]).toEqual([null, null, variance[0]]);
    expectNear(
      boundedVariance[3],
      average(filled(300_000, () => Math.exp(next(next(next(Math.log(variance[0]))))))),
      0.006,
    );
    expect(boundedShortfall[3]).toBeGreaterThan(valueAtRisk[3]);
  });

  it('is the plain one wherever that exists', () => {
    const found = forecastOf(typical({ distribution: 'ged' }), whiteNoise(200));
    expect([found.boundedVariance, found.boundedShortfall]).toEqual([found.variance, found.expectedShortfall]);
  });
});

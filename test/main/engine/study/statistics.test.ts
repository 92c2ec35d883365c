import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { seededUniform } from '@main/engine/random/source';
import { drawGamma } from '@main/engine/random/variates';
import { verdictsOf } from '@main/engine/study/exclusions';
import { statisticsOf } from '@main/engine/study/statistics';
import { portrayCell, summariseCell, type CellRequest } from '@main/engine/study/summary';
import type { Quantity } from '@shared/study/plan';
import { AT_BOUND, FAULT } from '@shared/study/rows';
import { exclusionsSchema } from '@shared/study/schema';
import type { QuantityStatistics } from '@shared/study/statistics';
import { average, expectNear } from '../support';
import peers from './r.peers.json';

const X: Quantity = { name: 'x', kind: 'parameter', parameter: 'x', assets: [0], truth: 0.9, nullValue: 0.4 };

const describeDraws = (estimates: number[], errors = estimates.map(() => NaN), quantity = X) =>
  statisticsOf(
    {
      estimates: new Float64Array(estimates),
      errors: new Float64Array(errors),
      sorted: new Float64Array(estimates).sort(),
    },
    quantity,
    0.1,
  );

/** Each row is its faults, the estimate and the standard error. */
function cellOf(rows: number[][], rules = {}): CellRequest {
  return {
    rows: new Float64Array(rows.flat()),
    quantities: [X],
    exclusions: exclusionsSchema.parse(rules),
    level: 0.05,
  };
}

describe('the statistics of a quantity', () => {
  it("agree with R's", () => {
    const { estimates, errors, meanError, quantiles, outliers, ...figures } = peers;
    const ours = describeDraws(estimates, errors);
    for (const [name, value] of Object.entries(figures)) expectNear(ours[name as keyof typeof figures], value, 1e-11);
    quantiles.forEach((value, at) => expectNear(ours.quantiles[at], value, 1e-12));
    expectNear(ours.errors.bias, meanError, 1e-12);
    const cell = cellOf(
      estimates.map((x) => [0, x, NaN]),
      { outliers: { beyond: 2 } },
    );
    expect([...verdictsOf(cell, cell.exclusions)].flatMap((verdict, row) => (verdict ? row + 1 : []))).toEqual(
      outliers,
    );
  });

  it('have Monte Carlo errors that match their scatter over repeated studies of a skewed estimator', () => {
    const uniform = seededUniform(3);
    const studies = Array.from({ length: 300 }, () => {
      const estimates = Array.from({ length: 2000 }, () => drawGamma(uniform, 30) / 30);
      return describeDraws(
        estimates,
        estimates.map(() => 0.25),
      );
    });
    const names = ['mean', 'sd', 'rmse', 'mad', 'skewness', 'kurtosis', 'coverage', 'rejectionRate'] as const;
    const readers: ((figures: QuantityStatistics['errors']) => number | null)[] = [
      ...names.map((name) => (figures: QuantityStatistics['errors']) => figures[name]),
      ...[1, 3, 6].map((at) => (figures: QuantityStatistics['errors']) => figures.quantiles[at]),
    ];
    for (const read of readers) {
      const values = studies.map((study) => Number(read(study)));
      const centre = average(values);
      const scatter = Math.sqrt(average(values.map((value) => (value - centre) ** 2)));
      expectNear(Math.sqrt(average(studies.map(({ errors }) => Number(read(errors)) ** 2))), scatter, 0.17);
    }
  });

  it('keep RMSE² = bias² + variance, and their order, at any scale', () => {
    const draws = fc.array(fc.integer({ min: -1000, max: 1000 }), { minLength: 2, maxLength: 40 });
    fc.assert(
      fc.property(draws, fc.constantFrom(1e-200, 1, 1e200), (values, unit) => {
        const found = describeDraws(
          values.map((value) => value * unit),
          undefined,
          { ...X, truth: 7 * unit },
        );
        const [bias, sd, rmse, mad] = [found.bias, found.sd, found.rmse, found.mad].map(
          (value) => (value ?? NaN) / unit,
        );
        expectNear(rmse ** 2, bias ** 2 + (sd ** 2 * (values.length - 1)) / values.length, 1e-9, 1e-9);
        expect(Math.abs(bias) <= mad + 1e-9 && mad <= rmse + 1e-9).toBe(true);
      }),
      { seed: 1 },
    );
  });

  it('are null where they do not exist', () => {
    expect(describeDraws([])).toMatchObject({ mean: null, sd: null, rmse: null, shareAtBound: null, tested: 0 });
    expect(describeDraws([2])).toMatchObject({ mean: 2, sd: null, coverage: null, errors: { mean: null } });
    expect(describeDraws([0.1, 0.1, 0.1, 0.1, 0.1, 0.1])).toMatchObject({ sd: 0, skewness: null, jarqueBera: null });
    expect(describeDraws([1, 2], [1, 1], { ...X, truth: null })).toMatchObject({
      bias: null,
      mad: null,
      coverage: null,
    });
  });

  it('test only the estimates that have a standard error', () => {
    const found = describeDraws([1, 0.9, 5, 0.9], [AT_BOUND, 0.1, 0.1, NaN]);
    expect(found).toMatchObject({ tested: 2, coverage: 0.5, rejectionRate: 1, shareAtBound: 0.25 });
  });
});

describe('exclusions', () => {
  const rows = [
    ...[0.8, 0.85, 0.9, 0.95, 1].map((x) => [0, x, 0.1]),
    [FAULT.explosive | FAULT['non-invertible'], 50, NaN],
    [FAULT.explosive | FAULT['not-finite'], NaN, NaN],
    [FAULT['not-converged'], 0.9, NaN],
    [FAULT['at-bound'], 1, AT_BOUND],
  ];

  it('count each replication under its gravest reason that the rules apply', () => {
    expect(summariseCell(cellOf(rows))).toMatchObject({
      used: 6,
      excluded: { explosive: 2, 'not-converged': 1 },
      flagged: { 'at-bound': 1 },
    });
    const lenient = summariseCell(cellOf(rows, { explosive: false, nonInvertible: false, atBound: true }));
    expect(lenient.excluded).toEqual({ 'not-finite': 1, 'not-converged': 1, 'at-bound': 1 });
    expect(lenient.flagged).toEqual({ explosive: 1, 'non-invertible': 1 });
    expectNear(lenient.statistics.x.mean, 54.5 / 6, 1e-12);
  });

  it('lose no replication, whatever the rules', () => {
    const row = fc.tuple(fc.nat(255), fc.integer(), fc.constant(1));
    const rules = fc.record({
      explosive: fc.boolean(),
      nonInvertible: fc.boolean(),
      atBound: fc.boolean(),
      outliers: fc.constantFrom(null, { beyond: 1 }),
    });
    fc.assert(
      fc.property(fc.array(row, { maxLength: 60, size: 'max' }), rules, (some, chosen) => {
        const { used, excluded } = summariseCell(cellOf(some, chosen));
        expect(Object.values(excluded).reduce((total, count) => total + count, used)).toBe(some.length);
      }),
      { seed: 2 },
    );
  });

  it('trace the points of a distribution to their replications', () => {
    const [{ quantiles, extremes, histogram }] = portrayCell(cellOf(rows, { explosive: false, nonInvertible: false }), [
      'x',
    ]);
    expect(quantiles.replications.map((replication) => rows[replication - 1][1])).toEqual(quantiles.y);
    expect(extremes[0]).toEqual({
      replication: 6,
      estimate: 50,
      excluded: null,
      faults: ['explosive', 'non-invertible'],
    });
    expect(extremes.filter(({ excluded }) => excluded).map(({ replication }) => replication)).toEqual([7, 8]);
    const { x, y } = histogram.bars;
    expectNear(
      y.reduce((area, height) => area + height * (x[1] - x[0]), 0),
      1,
      1e-9,
    );
  });
});

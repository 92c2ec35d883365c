import { describe, expect, it } from 'vitest';
import { portfolioVolatility } from '@main/engine';
import { average, expectNear } from '../support';
import { estimate, shocks } from './support';

const DYNAMIC = { dcc: { a: 0.05, b: 0.9 } };

describe('CCC', () => {
  it('gives a normal correlation the error (1 − ρ²)/√n', () => {
    const { correlation, correlationErrors } = estimate(shocks(2, 10_000));
    expectNear(correlationErrors[0][1], 0.75 / 100, 0.05);
    expectNear(correlation[0][1], 0.5, 0, 0.025);
  });

  it('has intervals and a test of constancy of the right size under heavy tails', () => {
    const fits = Array.from({ length: 300 }, (_, seed) => estimate(shocks(2, 600, {}, seed, 't')));
    const rate = (event) => average(fits.map((fit) => Number(event(fit))));
    expectNear(
      rate((fit) => Math.abs(fit.correlation[0][1] - 0.5) > 1.96 * fit.correlationErrors[0][1]),
      0.05,
      0,
      0.04,
    );
    expectNear(
      rate((fit) => fit.diagnostics[0].pValue < 0.05),
      0.05,
      0,
      0.04,
    );
  });

  it('rejects a correlation that moves', () => {
    expect(estimate(shocks(3, 4000, DYNAMIC)).diagnostics[0].pValue).toBeLessThan(0.001);
  });

  it('names the series that make the matrix singular', () => {
    const [a, b, c] = shocks(3, 300);
    expect(() => estimate([a, b, c, a.map((value, t) => value - c[t])])).toThrow(
      /"D" follow exactly from those of "A", "C"/,
    );
  });
});

it("gives a portfolio the volatility √(w'Σw), and shares that sum to 1", () => {
  const secondMoments = [
    [4, 1],
    [1, 1],
  ];
  const { volatility, undiversified, latestShares } = portfolioVolatility({
    residuals: [[0], [0]],
    volatilities: [[2], [3]],
    dependence: { secondMoments, a: 0, b: 0 },
    weights: [1, -0.5],
  });
  expectNear(volatility[0], Math.sqrt(4 + 2.25 - 2 * 0.5 * 2 * 1.5), 1e-14);
  expect(undiversified).toEqual([3.5]);
  expectNear(latestShares[0], (4 - 1.5) / 3.25, 1e-14);
  expectNear(latestShares[0] + latestShares[1], 1, 1e-14);
});

import { describe, expect, it } from 'vitest';
import { correlationPath, estimateCorrelation, portfolioVolatility, simulatePaths } from '@main/engine';
import { dccObjective } from '@main/engine/correlation/dcc-likelihood';
import { processSchema } from '@shared/models/process';
import { average, codes, expectNear } from '../support';

function shocks(count, length, more = {}, seed = 1, distribution = 'normal') {
  const parameters = { omega: 1, arch1: 0, ...(distribution === 't' && { shape: 7 }) };
  const assets = Array.from({ length: count }, () => ({ model: { family: 'arch', distribution }, parameters }));
  const process = processSchema.parse({ assets, correlation: 0.5, ...more });
  return simulatePaths(process, { length, burnIn: 200, paths: 1, seed })[0].map((z) => Array.from(z));
}

const estimate = (residuals, model = 'ccc') =>
  estimateCorrelation({ residuals, names: ['A', 'B', 'C', 'D'].slice(0, residuals.length), model });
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

describe('DCC', () => {
  const residuals = shocks(3, 4000, DYNAMIC);
  const fitted = estimate(residuals, 'dcc');

  it('recovers a and b', () => {
    expect(fitted.status).toBe('converged');
    for (const [name, truth] of Object.entries(DYNAMIC.dcc)) {
      const { estimate: value, se } = fitted.dcc.parameters[name];
      expect(se).toBeLessThan(0.02);
      expectNear(value, truth, 0, 3 * se);
    }
  });

  it('has the likelihood of the bivariate normal, and its gradient', () => {
    const pair = residuals.slice(0, 2).map((z) => z.slice(0, 300));
    const { secondMoments } = estimate(pair);
    const dcc = { a: 0.07, b: 0.8 };
    let q = [secondMoments[0][0], secondMoments[0][1], secondMoments[1][1]];
    const target = q;
    const path = correlationPath({ residuals: pair, secondMoments, dcc });
    let expected = 0;
    pair[0].forEach((x, t) => {
      const [y, rho] = [pair[1][t], q[1] / Math.sqrt(q[0] * q[2])];
      expectNear(path.fitted[t], rho, 1e-12);
      expected -= (Math.log(1 - rho * rho) + (x * x - 2 * rho * x * y + y * y) / (1 - rho * rho)) / 2;
      q = [x * x, x * y, y * y].map((news, k) => 0.13 * target[k] + dcc.a * news + dcc.b * q[k]);
    });
    const objective = dccObjective(
      pair.map((z) => new Float64Array(z)),
      secondMoments,
    );
    const x = [dcc.a, dcc.b];
    expectNear(objective.value(x), expected, 1e-12);
    objective.gradient().forEach((slope, j) => {
      expectNear(
        slope,
        (objective.value(x.with(j, x[j] + 1e-6)) - objective.value(x.with(j, x[j] - 1e-6))) / 2e-6,
        1e-5,
      );
    });
  });

  it('says when the correlation is constant', () => {
    const constant = estimate(shocks(2, 1500), 'dcc');
    expect(constant.status).toBe('converged');
    expect(codes(constant)).toContain('not-identified');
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
    secondMoments,
    dcc: null,
    weights: [1, -0.5],
  });
  expectNear(volatility[0], Math.sqrt(4 + 2.25 - 2 * 0.5 * 2 * 1.5), 1e-14);
  expect(undiversified).toEqual([3.5]);
  expectNear(latestShares[0], (4 - 1.5) / 3.25, 1e-14);
  expectNear(latestShares[0] + latestShares[1], 1, 1e-14);
});

import { describe, expect, it } from 'vitest';
import { CorrelationPaths } from '@main/engine/forecast/correlation-paths';
import { filled, sum } from '@main/engine/numerics/vectors';
import { seededUniform } from '@main/engine/random/source';
import { drawNormal } from '@main/engine/random/variates';
import { plainLikelihood } from '../plain-likelihood';
import { codes, expectNear, plain, whiteNoise } from '../support';
import { plainFuture } from './plain-future';
import { forecastOf, meanWithin, shocksOf, typical, unitScaled } from './support';

const FIRST = [...whiteNoise(400), -3];
const SECOND = [...whiteNoise(400, 2).map((z, t) => 0.8 * z + 0.6 * FIRST[t]), 2];
const MOMENTS = [
  [1.02, 0.6],
  [0.6, 0.97],
];
const WEIGHTS = [1.5, -0.5];
const CCC = { a: 0, b: 0 };
const DCC = {
  a: 0.1,
  b: 0.7,
  g: 0.15,
  negativeMoments: [
    [0.5, 0.35],
    [0.35, 0.48],
  ],
};

function portfolioForecast(subject: ReturnType<typeof typical>, dcc: typeof DCC, weights = WEIGHTS, paths = 40_000) {
  const estimates = { parameters: [subject.values, subject.values], dependence: { secondMoments: MOMENTS, ...dcc } };
  return forecastOf(subject, [], { horizon: 5, paths }, { estimates, samples: [FIRST, SECOND].map(plain), weights });
}

/** Q as (q11, q12, q22), literally. */
function correlationFilter({ model, values }: ReturnType<typeof typical>, { a, b, g = 0 }: typeof DCC) {
  const target = [MOMENTS[0][0], MOMENTS[0][1], MOMENTS[1][1]];
  const next = (q: number[], x: number, y: number) =>
    [
      [x, x],
      [x, y],
      [y, y],
    ].map(
      ([u, v], i) =>
        (1 - a - b) * target[i] + a * u * v + g * (Math.min(u, 0) * Math.min(v, 0) - [0.5, 0.35, 0.48][i]) + b * q[i],
    );
  const [x, y] = [FIRST, SECOND].map((returns) => {
    const { sigma } = plainLikelihood(plain(returns), model, values, shocksOf(model, values));
    return returns.map((r, t) => (r - values.mean) / sigma[t]);
  });
  return { x, y, next, last: x.reduce((q, _, t) => next(q, x[t], y[t]), target) };
}

describe.each([
  ['CCC', CCC],
  ['ADCC', DCC],
])('%s', (_, dcc) => {
  it('covariances and risk agree with a literal simulation', () => {
    const subject = typical({ family: 'gjr' });
    const { next, last } = correlationFilter(subject, dcc);
    const shocks = shocksOf(subject.model, {});
    const futures = [FIRST, SECOND].map((returns) => plainFuture(returns, subject.model, subject.values, shocks));
    const uniform = seededUniform('pair');
    const paths = filled(10_000, () => {
      let q = last;
      const steps = filled(5, () => {
        const rho = q[1] / Math.sqrt(q[0] * q[2]);
        const x = drawNormal(uniform);
        const y = rho * x + Math.sqrt(1 - rho * rho) * drawNormal(uniform);
        q = next(q, x, y);
        return { rho, z: [x, y] };
      });
      const [one, two] = futures.map((future, i) => future(steps.map(({ z }) => z[i])));
      const covariance = steps.map(({ rho }, k) => rho * one.volatility[k] * two.volatility[k]);
      return { covariance, one, two, returns: one.returns.map((r, k) => 1.5 * r - 0.5 * two.returns[k]) };
    });
    const found = portfolioForecast(subject, dcc);
    for (const k of [0, 1, 4]) {
      expectNear(found.covariance?.[k][0][1], ...meanWithin(paths.map(({ covariance }) => covariance[k])));
      expectNear(found.covariance?.[k][1][1], ...meanWithin(paths.map(({ two }) => two.volatility[k] ** 2)));
      expectNear(found.variance[k], ...meanWithin(paths.map(({ returns }) => (returns[k] - 0.05) ** 2)));
      const violations = paths.map(({ returns }) => Number(sum(returns, 0, k + 1) < -found.valueAtRisk[k]));
      expectNear(0.05, ...meanWithin(violations));
    }
    const products = paths.map(({ one, two }) => (sum(one.returns) - 0.25) * (sum(two.returns) - 0.25));
    expectNear(found.cumulativeCovariance?.[1][0], ...meanWithin(products));
  });

  it('a portfolio of one holding has the risk of that series alone', () => {
    const subject = typical({ family: 'gjr', distribution: 'skew-t' });
    const [alone, held] = [forecastOf(subject, SECOND, { horizon: 5 }), portfolioForecast(subject, dcc, [0, 1])];
    expect(held.variance).toEqual(alone.variance);
    expectNear(held.valueAtRisk[0], alone.valueAtRisk[0], 0, 4 * Number(held.risk[0].simulationError));
    expectNear(held.expectedShortfall[0], Number(alone.expectedShortfall[0]), 0.03);
  });
});

it("historical simulation revalues each past day's shocks at tomorrow's volatilities", () => {
  const subject = typical({ family: 'gjr' });
  const { x, y } = correlationFilter(subject, CCC);
  const { covariance, risk } = portfolioForecast(subject, CCC, WEIGHTS, 1000);
  const [one, two] = [0, 1].map((i) => Math.sqrt(Number(covariance?.[0][i][i])));
  const rho = MOMENTS[0][1] / Math.sqrt(MOMENTS[0][0] * MOMENTS[1][1]);
  const own = unitScaled(y.map((z, t) => z - rho * x[t]));
  const outcomes = unitScaled(x)
    .map((z, t) => 0.05 + 1.5 * one * z - 0.5 * two * (rho * z + Math.sqrt(1 - rho * rho) * own[t]))
    .sort((a, b) => a - b);
  expectNear(risk[1].valueAtRisk, -outcomes[Math.ceil(0.05 * x.length) - 1], 1e-10);
});

it("a large portfolio's paths share a correlation that reverts at the rate a + b", () => {
  const secondMoments = filled(51, (i) => filled(51, (j) => (i === j ? 1 : 0.2)));
  const start = secondMoments.map((row) => row.map((entry) => Math.max(entry, 0.7)));
  const paths = new CorrelationPaths({ secondMoments, a: 0.1, b: 0.8 }, 2, start);
  paths.advance(new Float64Array(51).fill(3));
  paths.endPeriod();
  paths.focus(1);
  expectNear(paths.correlation[50][3], 0.2 + 0.9 * 0.5, 1e-12);
});

it("covariances are left out where the assets' variances are infinite", () => {
  const found = portfolioForecast(typical({ distribution: 't' }), DCC, WEIGHTS, 1000);
  expect(found.covariance?.[0].flat()).not.toContain(null);
  expect([found.variance[1], ...(found.covariance?.[1].flat() ?? [])]).toEqual([null, null, null, null, null]);
  expect(codes(found)).toContain('infinite-moment');
  expect(found.boundedCovariance?.flat(2).every((entry) => Number(entry) > 0)).toBe(true);
  expect(found.boundedCovariance?.[0]).toEqual(found.covariance?.[0]);
});

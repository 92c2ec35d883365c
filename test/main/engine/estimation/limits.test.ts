import { describe, expect, it } from 'vitest';
import { likelihoodRatioTest } from '@main/engine';
import { Problem } from '@main/engine/likelihood/problem';
import { Model } from '@main/engine/model';
import { filled, sum } from '@main/engine/numerics/vectors';
import { standardise } from '@main/engine/sample';
import { halfLifeOf } from '@main/engine/variance/half-life';
import { modelSchema } from '@shared/models/spec';
import { estimatedValues } from '@shared/results/fit';
import { forecastOf, shocksOf } from '../forecast/support';
import { plainLikelihood } from '../plain-likelihood';
import { average, codes, expectNear, fit, plain, simulate, sp500Returns, whiteNoise } from '../support';

const GARCH = { family: 'garch' } as const;
const VALUES = { omega: 0.05, arch1: 0.1, garch1: 0.85 };
const garch = (n, seed) => simulate(GARCH, VALUES, n, seed);
const withColumn = (place, returns, column) => ({ ...plain(returns), [`${place}Regressors`]: [column] });
const regressed = (place, model = GARCH) => ({ ...model, [`${place}Regressors`]: [{ column: 'x' }] });

function expectGradient(sample, model, x) {
  const spec = modelSchema.parse(model);
  const problem = new Problem(new Model(spec, standardise(sample, spec), {}));
  const objective = problem.objective();
  objective.value(x);
  objective.gradient().forEach((slope, j) => {
    const [up, down] = [1e-7, -1e-7].map((step) => objective.value(x.with(j, x[j] + step)));
    expectNear(slope, (up - down) / 2e-7, 1e-4, 1e-3);
  });
  return problem;
}

describe('an ARMA mean', () => {
  it.each([
    [2, 2, {}],
    [3, 3, {}],
    [1, 3, { ma2: 0 }],
  ])('of order (%i, %i) stays in its region on uncorrelated returns, and its mean covers 0', (ar, ma, fixed) => {
    for (const seed of [1, 2, 3]) {
      const { roots, parameters, status } = fit(garch(400, seed), { family: 'constant', ar, ma, fixed });
      for (const {
        roots: [largest],
      } of roots)
        expect(largest.modulus).toBeLessThanOrEqual(1);
      if (status === 'converged') expect(Math.abs(parameters.mean.z)).toBeLessThan(3.5);
      if (!('ma2' in fixed)) expect(status).toBe('converged');
    }
  });

  it('says when an MA root is on its limit, as after differencing once too often', () => {
    const noise = whiteNoise(601).with(0, 0);
    const found = fit(
      filled(600, (t) => noise[t + 1] - noise[t]),
      { family: 'constant', ma: 2, mean: 'zero' },
    );
    expectNear(found.roots[0].roots[0].modulus, 1, 1e-4);
    expect(codes(found)).toContain('non-invertible');
  });

  it('of the third order has the gradient, the likelihood and the errors of its coefficients', () => {
    const model = { family: 'constant', ar: 3 } as const;
    const returns = simulate(model, { ar1: 0.5, ar2: -0.3, ar3: 0.2, omega: 1 }, 5000);
    expectGradient(plain(returns), { ...model, ma: 3 }, [0.1, 0.3, -0.2, 0.4, 0.2, 0.5, -0.3, 1.1]);
    const found = fit(returns, model, 'hessian');
    const values = estimatedValues(found);
    expectNear(
      found.logLikelihood,
      sum(plainLikelihood(plain(returns), found.model, values, shocksOf(found.model, values)).terms),
      1e-10,
    );
    // Box and Jenkins: the first and the last coefficient have the variance (1 − ar3²)/n.
    for (const name of ['ar1', 'ar3']) expectNear(found.parameters[name].se, Math.sqrt((1 - 0.2 ** 2) / 5000), 0.03);
  });

  it('with many terms leaves Ljung-Box its degrees of freedom', () => {
    const { diagnostics } = fit(garch(1000, 1), { family: 'constant', ar: 12 });
    const tests = diagnostics.filter(({ test }) => test === 'ljung-box');
    expect(tests.map(({ lags, degreesOfFreedom }) => [lags, degreesOfFreedom])).toEqual([
      [22, 10],
      [32, 20],
    ]);
  });
});

describe('a variance regressor', () => {
  const noise = whiteNoise(1500, 4);
  const quietDay = filled(1500, (t) => Number(t % 7 === 0));
  let [variance, last] = [1, 0];
  const returns = noise.map(
    (z, t) => (last = z * Math.sqrt((variance = 0.45 - 0.7 * quietDay[t] + 0.1 * last * last + 0.55 * variance))),
  );

  it.each(['garch', 'gjr', 'aparch'])(
    'of %s gives one fit whatever its origin, or which dummy is left out',
    (family) => {
      const [first, ...others] = [quietDay, quietDay.map((x) => 1 - x), quietDay.map((x) => x + 100)].map((column) =>
        fit(withColumn('variance', returns, column), regressed('variance', { family })),
      );
      for (const other of others) {
        expect(other.status).toBe('converged');
        expectNear(other.logLikelihood, first.logLikelihood, 0, 1e-3);
        expectNear(Math.abs(other.parameters.varianceX1.estimate), -first.parameters.varianceX1.estimate, 0.02);
      }
      if (family === 'garch') expectNear(first.parameters.varianceX1.estimate, -0.7, 0.2);
    },
  );

  it('that outweighs omega still gives a positive variance on every path', () => {
    const model = modelSchema.parse(regressed('variance'));
    const values = { mean: 0, omega: 0.3, arch1: 0.3, garch1: 0.4, varianceX1: -0.9 };
    const sample = withColumn(
      'variance',
      noise,
      noise.map(() => 0),
    );
    const ahead = { meanRegressors: [], varianceRegressors: [filled(22, (step) => Number(step % 7 === 3))] };
    const { variance: expected, volatilityFan } = forecastOf({ model, values }, sample, { horizon: 22 }, { ahead });
    expect(Math.min(...expected, ...volatilityFan.values[0])).toBeGreaterThan(0);
    expect(expected[3]).toBeLessThan(expected[2] / 2);
  });

  it("can't take one return's variance to zero, and costs the others no errors", () => {
    const sample = withColumn(
      'variance',
      whiteNoise(800).with(400, 0.02),
      filled(800, (t) => Number(t === 400)),
    );
    const found = fit(sample, regressed('variance', { family: 'constant' }));
    expect([found.status, found.parameters.varianceX1.se]).toEqual(['converged', null]);
    expect(found.warnings.map(({ message }) => message).join()).toMatch(/variance of return 401 almost to zero/);
    expectNear(found.parameters.omega.se, Math.sqrt(2 / 800), 0.15);
  });

  it("has the gradient of its floor's penalty", () => {
    const sample = withColumn(
      'variance',
      noise.slice(0, 100).with(50, 0.01),
      filled(100, (t) => Number(t === 50)),
    );
    const x = [1, -0.09996];
    expect(expectGradient(sample, regressed('variance', { family: 'constant', mean: 'zero' }), x).isOnFloor(x)).toBe(
      true,
    );
  });
});

describe('a one-day dummy in the mean', () => {
  it.each([
    [{ family: 'constant' }, 'robust'],
    [GARCH, 'robust'],
    [GARCH, 'opg'],
    [{ distribution: 'ged' }, 'robust'],
  ])('is known no better than that return: %o, %s', (model, errors) => {
    for (const column of [filled(900, (t) => Number(t === 400)), filled(900, (t) => Number(t !== 400))]) {
      const found = fit(withColumn('mean', garch(900, 3), column), regressed('mean', model), errors);
      const { sigma } = plainLikelihood(
        withColumn('mean', garch(900, 3), column),
        found.model,
        estimatedValues(found),
        shocksOf(found.model, estimatedValues(found)),
      );
      expectNear(found.parameters.meanX1.se / sigma[400], 1.2, 0.2);
      expect(codes(found)).toContain('sparse-regressor');
    }
  });
});

it.each(['garch', 'egarch'])(
  'a one-day dummy in the variance of %s seldom finds an ordinary day significant',
  (family) => {
    const zs = filled(
      40,
      (seed) =>
        fit(
          withColumn(
            'variance',
            garch(500, seed),
            filled(500, (t) => Number(t === 250)),
          ),
          regressed('variance', { family }),
        ).parameters.varianceX1.z,
    );
    expect(zs.filter((z) => Math.abs(z) > 1.96).length).toBeLessThan(7);
    expect(Math.max(...zs.map(Math.abs))).toBeLessThan(4);
  },
);

it("APARCH's leverage at its limit costs the other parameters no errors", () => {
  const truth = { omega: 0.03, arch1: 0.05, leverage1: 1, garch1: 0.88, power: 2 };
  const fits = filled(8, (seed) => fit(simulate({ family: 'aparch' }, truth, 1000, seed), { family: 'aparch' }));
  expect(fits.filter(({ parameters }) => parameters.leverage1.estimate > 0.98).length).toBeGreaterThan(2);
  for (const { parameters } of fits)
    for (const name of ['mean', 'garch1']) expect(parameters[name].se).toBeGreaterThan(0);
});

describe('the half-life', () => {
  it("is that of a shock's response", () => {
    // (1 − 0.9 L) cancels, and leaves a root of 0.5, which halves a shock in one period.
    expectNear(halfLifeOf([[1, -0.9]], [1.4, -0.45]), 1, 1e-9);
    // Nothing for two periods, then a fall from the peak at the rate 0.9.
    expectNear(halfLifeOf([[0, 0, 1]], [0.9]), 2 + Math.log(0.5) / Math.log(0.9), 1e-9);
  });

  it('is the same for one model in two forms', () => {
    const returns = sp500Returns().slice(0, 500);
    const news = { arch1: 0.1, arch2: -0.096, leverage1: -0.1, leverage2: 0.096, garch1: 1.89, garch2: -0.8907 };
    const egarch = fit(returns, { arch: 2, garch: 2, fixed: { ...news, mean: 0, omega: -0.0063 } });
    const fixed = {
      mean: 0,
      level: -9,
      magnitude: 0.1,
      leverage: -0.1,
      shockMa1: -0.96,
      garch1: 1.89,
      garch2: -0.8907,
      shape: 2,
    };
    expectNear(fit(returns, { family: 'nelson', garch: 2, shockMa: 1, fixed }).halfLife, egarch.halfLife, 1e-9);
    expect(egarch.halfLife).toBeLessThan(15);
  });
});

describe('imposed stationarity', () => {
  const explosive = garch(1500, 2).map((r, t) => r * Math.exp(t / 300));

  it('holds GARCH just inside IGARCH', () => {
    const [free, held, integrated] = [GARCH, { ...GARCH, stationary: true }, { family: 'igarch' }].map((model) =>
      fit(explosive, model),
    );
    expect(free.persistence).toBeGreaterThan(1);
    expectNear(held.persistence, 0.9999, 1e-7);
    expectNear(integrated.logLikelihood - held.logLikelihood, 0.05, 0, 0.05);
    expect([codes(held), held.parameters.arch1.se > 0]).toEqual([['at-bound', 'outlier'], true]);
  });

  it.each([{ family: 'gjr', distribution: 'skew-t' }, { family: 'aparch' }])(
    'holds %o, whose limit is curved',
    (model) => {
      const held = fit(explosive, { ...model, stationary: true });
      const rates = held.conditions.filter(({ name }) => ['weak-stationarity', 'second-moment'].includes(name));
      expect(held.status).toBe('converged');
      expectNear(Math.max(...rates.map(({ value }) => value)), 0.9999, 1e-6);
      expect(held.logLikelihood).toBeGreaterThan(fit(explosive, { ...GARCH, stationary: true }).logLikelihood - 0.01);
    },
  );

  it('leaves a stationary peak alone, and refuses a model that has none', () => {
    expect(fit(garch(900, 1), { ...GARCH, stationary: true }).parameters).toEqual(fit(garch(900, 1), GARCH).parameters);
    for (const model of [{ family: 'igarch' }, { distribution: 't' }])
      expect(modelSchema.safeParse({ ...model, stationary: true }).success).toBe(false);
  });
});

it('a constant variance has the closed-form estimates, and is nested in the other families', () => {
  const returns = garch(900, 1);
  const found = fit(returns, { family: 'constant' });
  const variance = average(returns.map((r) => (r - average(returns)) ** 2));
  expectNear(found.parameters.omega.estimate, variance, 1e-6);
  expectNear(found.logLikelihood, -450 * (Math.log(2 * Math.PI * variance) + 1), 1e-10);
  expect([found.persistence, found.halfLife, codes(found)]).toEqual([0, 0, []]);
  expect(likelihoodRatioTest(found, fit(returns)).pValue).toBeLessThan(1e-6);
});

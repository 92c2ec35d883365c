import { seededUniform } from '@main/engine/random/source';
import { simulatorOf } from '@main/engine/simulation/process';
import { processSchema } from '@shared/models/process';
import { expect, test } from 'vitest';
import { estimate, PLAIN } from '@main/engine/estimation/estimate';
import { Search } from '@main/engine/search/search';
import { modelSchema } from '@shared/models/spec';
import { average, fit, plain, SHOCK_VALUES, simulate, whiteNoise, PAIRINGS, VARIANCE_VALUES } from '../support';

const TRUTHS = {
  constant: { omega: 1.3 },
  arch: { omega: 0.5, arch1: 0.45 },
  garch: { omega: 0.03, arch1: 0.1, garch1: 0.87 },
  igarch: { omega: 0.02, arch1: 0.1, garch1: 0.9 },
  gjr: { omega: 0.03, arch1: 0.04, leverage1: 0.12, garch1: 0.87 },
  aparch: { omega: 0.03, arch1: 0.1, leverage1: 0.5, garch1: 0.88, power: 1.3 },
  egarch: { omega: -0.27, arch1: 0.17, leverage1: -0.1, garch1: 0.97 },
  nelson: { level: -9, leverage: -0.1, magnitude: 0.17, garch1: 0.97 },
  fiegarch: { level: -9, leverage: -0.1, magnitude: 0.17, garch1: 0.6, memory: 0.35 },
  ewma: { decay: 0.97 },
};

function simulatedSample(model, parameters) {
  const process = processSchema.parse({
    assets: [{ model, parameters, ...(model.family === 'ewma' && { startVariance: 1 }) }],
  });
  const latent = [];
  const [returns] = simulatorOf(process, { length: 10_000, burnIn: 500 })(seededUniform(1), latent);
  return { ...plain([...returns]), measure: latent[0].measure && [...latent[0].measure] };
}

function expectRecovered(result, truth) {
  expect(result.status).toBe('converged');
  for (const [name, value] of Object.entries<number>(truth)) {
    const { estimate, se } = result.parameters[name];
    expect(se, name).toBeLessThan(0.15 * Math.max(1, Math.abs(value)));
    expect(Math.abs(estimate - value), name).toBeLessThan(4 * se);
  }
}

test.each(PAIRINGS)('%s with %s shocks recovers its parameters', (family, distribution) => {
  const truth = { mean: 0.001, ...(TRUTHS[family] ?? VARIANCE_VALUES[family]), ...SHOCK_VALUES[distribution] };
  const found = fit(simulatedSample({ family, distribution }, truth), { family, distribution });
  // HAR's last three are read off the sample, and have no errors.
  const derived = family === 'har' ? ['scale', 'floor', 'dispersion'] : [];
  expectRecovered(found, Object.fromEntries(Object.entries(truth).filter(([name]) => !derived.includes(name))));
  for (const name of derived.filter((each) => each !== 'floor'))
    expect(found.parameters[name].estimate / truth[name]).toBeCloseTo(1, 1);
});

test.each([
  ['garch', 'volatility'],
  ['gjr', 'variance'],
  ['egarch', 'variance'],
])('%s with %s in the mean recovers its parameters', (family, inMean) => {
  const truth = { mean: -0.05, inMean: 0.2, ...TRUTHS[family], ...(family === 'egarch' && { omega: 0 }) };
  expectRecovered(fit(simulatedSample({ family, inMean }, truth), { family, inMean }), truth);
});

test('an ARMA mean and a second-order variance are recovered together', () => {
  const model = { family: 'nelson', garch: 2, shockMa: 1, ar: 1, ma: 1, distribution: 'normal' } as const;
  const truth = {
    mean: 0.2,
    ar1: 0.6,
    ma1: -0.3,
    level: 0,
    leverage: -0.15,
    magnitude: 0.3,
    garch1: 1.4,
    garch2: -0.6,
    shockMa1: 0.3,
  };
  expectRecovered(fit(simulate(model, truth, 15_000), model), truth);
});

test('regressors in the mean and the variance are recovered', () => {
  const [z, x] = [whiteNoise(8000, 1), whiteNoise(8000, 2).map((value) => 50 * value + 20)];
  const monday = z.map((_, t) => Number(t % 5 === 0));
  let [variance, residual] = [1, 0];
  const returns = z.map((shock, t) => {
    variance = 0.05 + 0.1 * residual ** 2 + 0.8 * variance + 0.3 * monday[t];
    residual = Math.sqrt(variance) * shock;
    return 0.1 + 0.004 * x[t] + residual;
  });
  const result = fit(
    { returns, meanRegressors: [x], varianceRegressors: [monday] },
    { family: 'garch', meanRegressors: [{ column: 'x', lag: 1 }], varianceRegressors: [{ column: 'Monday' }] },
  );
  expectRecovered(result, { mean: 0.1, meanX1: 0.004, omega: 0.05, arch1: 0.1, garch1: 0.8, varianceX1: 0.3 });
  expect(result.parameters.meanX1.regressor).toBe('x, lag 1');
});

// The spread of 150 estimates is known to about 6%.
test.each([
  ['egarch', 'normal', {}],
  ['egarch', 'ged', { shape: 1.1 }],
  ['aparch', 'normal', { power: 1 }],
] as const)(
  'errors of %s with %s shocks match the spread of estimates, despite the corners',
  (family, distribution, more) => {
    const spec = modelSchema.parse({ family, distribution });
    const truth = {
      mean: 0,
      ...TRUTHS[family],
      ...(family === 'egarch' ? { omega: 0, arch1: 0.3 } : { arch1: 0.12 }),
      ...more,
    };
    const fits = Array.from({ length: 150 }, (_, seed) => {
      return estimate(new Search(plain(simulate(spec, truth, 2500, seed))), spec, PLAIN).estimation.parameters;
    });
    for (const name of ['mean', 'arch1', 'leverage1']) {
      const spread = Math.sqrt(average(fits.map((parameters) => (parameters[name].estimate - truth[name]) ** 2)));
      const ratios = fits.map((parameters) => Number(parameters[name].se) / spread);
      expect(average(ratios), name).toBeGreaterThan(0.82);
      expect(average(ratios), name).toBeLessThan(1.2);
      expect(Math.min(...ratios), name).toBeGreaterThan(0.5);
    }
  },
);

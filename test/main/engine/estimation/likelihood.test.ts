import { describe, expect, test } from 'vitest';
import { EXACT } from '@main/engine/likelihood/likelihood';
import { Problem } from '@main/engine/likelihood/problem';
import { Model } from '@main/engine/model';
import { sum } from '@main/engine/numerics/vectors';
import { standardise } from '@main/engine/sample';
import { parameterNames } from '@shared/models/describe';
import { modelSchema } from '@shared/models/spec';
import { plainLikelihood } from '../plain-likelihood';
import {
  expectNear,
  SHOCK_VALUES,
  sp500Returns,
  VARIANCE_VALUES,
  whiteNoise,
  accuracyOf,
  PAIRINGS,
  withMeasure,
} from '../support';

const returns = sp500Returns()
  .slice(1000, 1200)
  .map((r) => 250 * r + 0.3);
const sample = {
  ...withMeasure({ measure: 'x' }, returns),
  meanRegressors: [whiteNoise(200)],
  varianceRegressors: [whiteNoise(200, 2).map((x) => 3 * x * x)],
};
const MEAN_VALUES = { mean: 0.4, ar1: 0.2, ar2: -0.1, ma1: -0.15, ma2: 0.05, meanX1: 0.1, varianceX1: 0.004 };

function setUp(family, distribution, more = {}) {
  const regressors = { meanRegressors: [{ column: 'x' }], varianceRegressors: [{ column: 'w' }] };
  const spec = modelSchema.parse({
    family,
    distribution,
    arch: 2,
    garch: 2,
    shockMa: 2,
    ...(family !== 'har' && { ar: 2, ma: 2, ...regressors }),
    ...more,
  });
  const model = new Model(spec, standardise(sample, spec));
  const values = { ...MEAN_VALUES, ...VARIANCE_VALUES[family], ...SHOCK_VALUES[distribution] };
  return { spec, model, values, problem: new Problem(model), coordinates: model.absorb(values) };
}

const STEP = 1e-6;
const nudged = (x, j, sign) => x.with(j, x[j] + sign * STEP);

function expectGradient(problem, coordinates) {
  const objective = problem.objective();
  const x = problem.restriction.reduce(coordinates);
  objective.value(x);
  objective.gradient().forEach((slope, j) => {
    const difference = objective.value(nudged(x, j, 1)) - objective.value(nudged(x, j, -1));
    expectNear(slope, difference / (2 * STEP), 1e-5, 1e-5);
  });
}

describe.each(PAIRINGS)('%s, %s', (family, name) => {
  const { spec, model, values, problem, coordinates } = setUp(family, name);
  const shocksAt = (x) => model.shocksAt(x);
  const termsAt = (x) => plainLikelihood(sample, spec, model.reportByName(x), shocksAt(x)).terms;

  test('has the parameters that the contract names, and the likelihood of the literal formula', () => {
    expect(model.parameters.map((parameter) => parameter.name)).toEqual(parameterNames(spec));
    const expected = sum(plainLikelihood(sample, spec, values, shocksAt(coordinates)).terms);
    const { logLikelihood } = problem.likelihood.at(coordinates);
    expectNear(logLikelihood - returns.length * Math.log(model.sample.scale), expected, accuracyOf(family));
  });

  test("each observation's scores match finite differences", () => {
    const scores = problem.likelihood.at(coordinates).columns('scores');
    scores.forEach((column, j) => {
      const [up, down] = [1, -1].map((sign) => termsAt(nudged(coordinates, j, sign)));
      const errors = column.map((score, t) => Math.abs(score - (up[t] - down[t]) / (2 * STEP)) / (1 + Math.abs(score)));
      expect(Math.max(...errors), model.parameters[j].name).toBeLessThan(1e-5);
    });
  });

  test('the gradient matches finite differences', () => expectGradient(problem, coordinates));
});

test.each([
  ['egarch', { omega: 0.1 }],
  ['aparch', { omega: 0.1, varianceX1: 0.01 }],
  ['igarch', { garch2: 0.2 }],
  ['nelson', { shape: 5, mean: 0 }],
])('the gradient of %s allows for values fixed in the units of the returns', (family, fixed) => {
  const { problem, coordinates } = setUp(family, 't', { fixed });
  expectGradient(problem, coordinates);
});

test.each([
  ['egarch', { arch: 1, garch: 1 }, { omega: 0, arch1: -0.03, leverage1: -0.02, garch1: 0.999 }],
  [
    'egarch',
    {},
    { omega: 0, arch1: -0.02, arch2: -0.01, leverage1: -0.02, leverage2: 0.01, garch1: 0.6, garch2: 0.399 },
  ],
  ['nelson', {}, { level: 1, magnitude: -0.03, leverage: -0.02, garch1: 0.6, garch2: 0.399 }],
])('the penalty on a non-invertible %s filter has the right gradient', (family, orders, changes) => {
  const { problem, model, values } = setUp(family, 'skew-t', orders);
  const coordinates = model.absorb({ ...values, varianceX1: 0, ...changes });
  expect(problem.excessAmplification(problem.likelihood.at(coordinates, EXACT))).toBeGreaterThan(0);
  expectGradient(problem, coordinates);
});

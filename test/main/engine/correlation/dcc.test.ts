import { determinant, inverse, Matrix } from 'ml-matrix';
import { describe, expect, it } from 'vitest';
import { correlationPath, fitByMethod } from '@main/engine';
import { correlationErrors } from '@main/engine/correlation/correlation-errors';
import { DccLikelihood } from '@main/engine/correlation/dcc-likelihood';
import { firstStageOf } from '@main/engine/correlation/first-stage';
import { secondMomentsOf, unitDiagonal } from '@main/engine/correlation/matrix';
import { logGamma } from '@main/engine/numerics/special';
import { buffers, filled, sum } from '@main/engine/numerics/vectors';
import { modelSchema } from '@shared/models/spec';
import { fitMethodSchema } from '@shared/requests';
import { average, codes, expectNear, plain } from '../support';
import { estimate, shocks } from './support';

const TRUTH = { a: 0.04, b: 0.88, g: 0.08, shape: 7 };
const typed = (series) => series.map((z) => new Float64Array(z));
const falls = (series) => series.map((z) => z.map((value) => Math.min(value, 0)));

function likelihoodOf(series, spec) {
  const standardised = typed(series);
  const targets = {
    secondMoments: secondMomentsOf(standardised),
    negativeMoments: secondMomentsOf(falls(standardised)),
  };
  return new DccLikelihood(standardised, targets, spec);
}

/** The equations as they are printed. */
function literal(series, { a, b, g, shape }) {
  const [k, n] = [series.length, series[0].length];
  const [z, m] = [series, falls(series)].map((each) => new Matrix(each));
  const square = (x) => x.mmul(x.transpose());
  const [M, N] = [z, m].map((x) => square(x).div(n));
  let [q, total] = [M, 0];
  const path = filled(n, (t) => {
    const scale = Matrix.diag(q.diag().map((entry) => entry ** -0.5));
    const [R, x] = [scale.mmul(q).mmul(scale), z.getColumnVector(t)];
    const d = x.transpose().mmul(inverse(R)).mmul(x).get(0, 0);
    total -= Math.log(determinant(R)) / 2;
    total += shape
      ? logGamma((shape + k) / 2) -
        logGamma(shape / 2) -
        (k / 2) * Math.log(Math.PI * (shape - 2)) -
        ((shape + k) / 2) * Math.log(1 + d / (shape - 2))
      : -(k * Math.log(2 * Math.PI) + d) / 2;
    q = Matrix.mul(M, 1 - a - b)
      .add(square(x).mul(a))
      .add(square(m.getColumnVector(t)).sub(N).mul(g))
      .add(Matrix.mul(q, b));
    return R.get(0, 1);
  });
  return { total, path, secondMoments: M.to2DArray() };
}

describe.each([
  [{ correlation: 'dcc' }, { a: 0.07, b: 0.8, g: 0 }],
  [{ correlation: 'adcc', correlationDist: 't' }, TRUTH],
  [{ correlation: 'adcc', correlationDist: 't', composite: true }, TRUTH],
  [
    { correlation: 'ccc', correlationDist: 't' },
    { a: 0, b: 0, g: 0, shape: 5 },
  ],
])('the likelihood of %j', (spec, values) => {
  const series = shocks(4, 150, { dcc: TRUTH });
  const likelihood = likelihoodOf(series, spec);
  const x = likelihood.vectorOf({ ...values, shape: 1 / values.shape });

  it('is the literal one, and has its gradient', () => {
    const groups = spec.composite ? [0, 1, 2].map((i) => series.slice(i, i + 2)) : [series];
    expectNear(likelihood.value(x), sum(groups.map((group) => literal(group, values).total)), 1e-12);
    likelihood.gradient().forEach((slope, j) => {
      const [up, down] = [1e-6, -1e-6].map((step) => likelihood.value(x.with(j, x[j] + step)));
      expectNear(slope, (up - down) / 2e-6, 1e-5);
    });
  });

  it('has its slopes by the shocks, through the targets too', () => {
    const [byTargets, ...byShocks] = buffers(5, 150);
    for (const group of likelihood.groups) group.backward(likelihood.valuesAt(x), byShocks, byTargets);
    for (const [i, t] of [
      [0, 0],
      [1, 127],
      [1, 128],
      [2, 40],
      [3, 149],
    ]) {
      const at = (step) => likelihoodOf(series.with(i, series[i].with(t, series[i][t] + step)), spec).value(x);
      expectNear(byShocks[i][t], (at(1e-5) - at(-1e-5)) / 2e-5, 1e-6, 1e-7);
    }
  });
});

it("traces a pair's correlation from that pair alone", () => {
  const series = shocks(3, 100, { dcc: TRUTH });
  const { path, secondMoments } = literal(series, TRUTH);
  const { fitted } = correlationPath({ residuals: series, secondMoments, dcc: TRUTH });
  path.forEach((rho, t) => expectNear(fitted[t], rho, 1e-12));
});

it.each([
  ['dcc', {}, { a: 0.05, b: 0.9 }],
  ['adcc', { correlationDist: 't' }, TRUTH],
  ['adcc', { correlationDist: 't', composite: true }, TRUTH],
])('%s %j recovers its own simulation', (model, options, dcc) => {
  const residuals = shocks(3, 4000, { dcc });
  const fitted = estimate(residuals, model, options);
  expect([fitted.status, Object.keys(fitted.dcc.parameters)]).toEqual(['converged', Object.keys(dcc)]);
  for (const [name, truth] of Object.entries(dcc)) {
    const { estimate: value, se } = fitted.dcc.parameters[name];
    expect(se).toBeLessThan(truth / 3);
    expectNear(value, truth, 0, 3 * se);
  }
  const { fitted: path } = correlationPath({ ...fitted, residuals });
  expectNear(fitted.dcc.latest[0][1], path.at(-1), 1e-12);
});

it('nests: the composite of two series is the full likelihood, and g and the shape only add', () => {
  const residuals = shocks(2, 800, { dcc: { a: 0.1, b: 0.85 } });
  const { dcc } = estimate(residuals, 'dcc');
  expect(estimate(residuals, 'dcc', { composite: true }).dcc).toEqual(dcc);
  expect(estimate(residuals, 'adcc').dcc.logLikelihood).toBeGreaterThan(dcc.logLikelihood - 1e-6);
  expect(estimate(residuals, 'dcc', { correlationDist: 't' }).dcc.logLikelihood).toBeGreaterThan(
    dcc.logLikelihood - 0.5,
  );
});

it('says when the correlation is constant', () => {
  const constant = estimate(shocks(2, 1500), 'dcc');
  expect(constant.status).toBe('converged');
  expect(codes(constant)).toContain('not-identified');
});

it('refuses to simulate an asymmetry that leaves Q indefinite', () => {
  // With ρ = 0, N is 1/2 on the diagonal and 1/2π off it.
  expect(() => shocks(2, 10, { correlation: 0, dcc: { a: 0.05, b: 0.9, g: 0.08 } })).toThrow(/a \+ b \+ 0\.6592 g/);
});

it("gives a moving correlation's long-run level the error that it has", () => {
  const dcc = { a: 0.05, b: 0.9 };
  const scores = filled(150, (seed) => {
    const standardised = typed(shocks(2, 1000, { dcc }, seed));
    const secondMoments = secondMomentsOf(standardised);
    const correlation = unitDiagonal(secondMoments);
    return (correlation[0][1] - 0.5) / correlationErrors(standardised, correlation, { secondMoments, ...dcc })[0][1];
  });
  expectNear(Math.sqrt(average(scores.map((score) => score ** 2))), 1, 0.2);
});

it("traces a period's pull on the shocks, as the sample mean and variance have it", () => {
  const sample = plain(shocks(1, 400, {}, 3, 't')[0].map((z) => 0.01 * z));
  const model = modelSchema.parse({ family: 'arch', fixed: { arch1: 0 } });
  const { estimation, details } = fitByMethod(sample, model, fitMethodSchema.parse({}));
  const { slopes, influences } = firstStageOf({ sample, fit: estimation });
  const z = details.standardisedResiduals;
  for (const [from, on] of [
    [5, 9],
    [100, 2],
    [250, 399],
  ]) {
    const pull = sum(slopes.map((slope, axis) => slope[on] * influences[axis][from]));
    expectNear(pull, -(z[from] + (z[on] * (z[from] ** 2 - 1)) / 2) / 400, 0.005);
  }
});

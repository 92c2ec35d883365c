import { describe, expect, test } from 'vitest';
import { withCorners } from '@main/engine/estimation/corner-steps';
import { Likelihood } from '@main/engine/estimation/likelihood';
import { quickEstimate } from '@main/engine/estimation/quick';
import { Model } from '@main/engine/model';
import { sum } from '@main/engine/numerics/vectors';
import { standardise } from '@main/engine/sample';
import { modelSchema } from '@shared/models/spec';
import { expectNear, fit, plain, SHOCK_VALUES, simulate, sp500Returns, VARIANCE_VALUES } from '../support';

const sample = plain(
  sp500Returns()
    .slice(1000, 1200)
    .map((r) => 250 * r + 0.3),
);
const cases = ['arch', 'garch', 'gjr', 'egarch'].flatMap((family) =>
  ['normal', 't', 'ged'].flatMap((distribution) =>
    ['zero', 'constant'].map((mean) => ({ family, distribution, mean })),
  ),
);

test.each(cases)('the one-pass derivatives of %o match the general scores and their differences', (input) => {
  const spec = modelSchema.parse(input);
  const model = new Model(spec, standardise(sample, spec));
  const likelihood = new Likelihood(model);
  const x = model.absorb({ mean: 0.9, ...VARIANCE_VALUES[spec.family], ...SHOCK_VALUES[spec.distribution] });
  const summedScores = (at) => likelihood.scores(likelihood.evaluate(at)).map((column) => sum(column));
  const exact = likelihood.secondOrder(likelihood.evaluate(x));
  const hessian = exact.hessian();
  summedScores(x).forEach((slope, j) => {
    expectNear(exact.gradient[j], slope, 1e-10, 1e-10);
    const [above, below] = [1e-7, -1e-7].map((step) => summedScores(x.with(j, x[j] + step)));
    hessian[j].forEach((entry, i) => expectNear(entry, (below[i] - above[i]) / 2e-7, 1e-6, 1e-4));
  });
});

test('a Newton step stops on a corner that holds the peak, and passes one that does not', () => {
  // The smooth part peaks at 0.001; the corner is at 0.0006.
  const stepWith = (weight) => 1 / withCorners([[1000]], [1], [{ residual: 0.0006, weight, width: 1e-9 }])[0][0];
  expectNear(stepWith(-1), 0.0006, 1e-5);
  expectNear(stepWith(-0.1), 0.0008, 1e-5);
  expectNear(stepWith(0.1), 0.0012, 1e-5);
});

describe('a quick estimate', () => {
  test('is the full fit, with the same errors', () => {
    const returns = sp500Returns().slice(0, 2500);
    const quick = quickEstimate(plain(returns), modelSchema.parse({ family: 'garch', distribution: 't' }));
    const full = fit(returns, { family: 'garch', distribution: 't' });
    for (const [name, { estimate, se }] of Object.entries(quick.parameters('robust'))) {
      expectNear(estimate, full.parameters[name].estimate, 1e-6);
      expectNear(se, full.parameters[name].se, 1e-5);
    }
  });

  test('keeps within stated bounds', () => {
    const model = { family: 'arch', mean: 'zero' } as const;
    const returns = simulate(model, { omega: 1, arch1: 0.9 }, 2000);
    const quick = quickEstimate(plain(returns), modelSchema.parse(model), { bounds: { arch1: { upper: 0.5 } } });
    expect(quick.parameters('hessian').arch1).toMatchObject({ estimate: 0.5, role: 'at-bound' });
    expectNear(quick.values.omega, fit(returns, { ...model, fixed: { arch1: 0.5 } }).parameters.omega.estimate, 1e-6);
  });
});

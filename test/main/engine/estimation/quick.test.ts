import { describe, expect, test } from 'vitest';
import { withCorners } from '@main/engine/search/corner-steps';
import { quickEstimate } from '@main/engine/search/quick';
import { modelSchema } from '@shared/models/spec';
import { expectNear, fit, plain, simulate, sp500Returns } from '../support';

test('a Newton step stops on a corner that holds the peak, and passes one that does not', () => {
  // The smooth part peaks at 0.001; the corner is at 0.0006.
  const stepWith = (weight) =>
    1 / withCorners([[1000]], [1], 1, () => [{ residual: 0.0006, weight, width: 1e-9 }])[0][0];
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
    expectNear(
      quick.parameters('hessian').omega.estimate,
      fit(returns, { ...model, fixed: { arch1: 0.5 } }).parameters.omega.estimate,
      1e-6,
    );
  });
});

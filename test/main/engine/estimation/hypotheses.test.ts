import { describe, expect, test } from 'vitest';
import { likelihoodRatioTest, waldTest } from '@main/engine';
import type { ModelInput } from '@shared/models/spec';
import { expectNear, fit, sp500Returns } from '../support';

const returns = sp500Returns().slice(1500, 4000);

describe('Wald', () => {
  const result = fit(returns, {}, 'hessian');

  test('of one parameter is its z-test', () => {
    const { z, pValue } = result.parameters.mean;
    const wald = waldTest(result, { mean: 0 });
    expectNear(wald.statistic, Number(z) ** 2, 1e-10);
    expectNear(wald.pValue, Number(pValue), 1e-9);
  });

  test('of several is close to the likelihood ratio, near the estimates', () => {
    const { arch1, garch1 } = result.parameters;
    const fixed = { arch1: arch1.estimate + 0.003, garch1: garch1.estimate + 0.0005 };
    const ratio = likelihoodRatioTest(result, fit(returns, { fixed }));
    expect(ratio.degreesOfFreedom).toBe(2);
    expectNear(waldTest(result, fixed).statistic, Number(ratio.statistic), 0.1);
  });

  test.each([
    [{}, /at least one/],
    [{ toString: 1 }, /not a parameter/],
    [{ omega: 0, arch1: 0, omegaUncentred: 0 }, /follows from the others/],
  ])('refuses %j', (values, cause) => expect(() => waldTest(result, values)).toThrow(cause));
});

describe('likelihood ratio', () => {
  const ratio = (a: ModelInput, b: ModelInput) => likelihoodRatioTest(fit(returns, a), fit(returns, b));

  test.each([
    [{ family: 'arch' }, { family: 'gjr' }, 2],
    [{ family: 'aparch', distribution: 'skew-t' }, { family: 'igarch' }, 5],
    [{ mean: 'zero' }, { ar: 1, distribution: 'ged' }, 3],
    [{ family: 'garch' }, { family: 'aparch', fixed: { leverage1: 0 } }, 1],
  ] as [ModelInput, ModelInput, number][])('accepts %j with %j', (a, b, degreesOfFreedom) => {
    expect(ratio(a, b)).toMatchObject({ degreesOfFreedom });
  });

  test.each([
    [{ family: 'garch' }, { family: 'egarch' }],
    [{ distribution: 't' }, { distribution: 'skew-ged' }],
    [{ family: 'arch', arch: 2 }, { family: 'gjr' }],
    [{ family: 'garch' }, { family: 'aparch', fixed: { power: 1 } }],
    [{ family: 'igarch' }, { family: 'igarch' }],
  ] as [ModelInput, ModelInput][])('refuses %j with %j', (a, b) =>
    expect(() => ratio(a, b)).toThrow(/not a special case/),
  );

  test('says when the smaller model lies on a bound', () => {
    expect(ratio({}, { distribution: 't' }).meaning).toMatch(/significantly better.*on a bound/);
  });
});

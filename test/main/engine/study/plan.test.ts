import { describe, expect, it } from 'vitest';
import { toFailure } from '@shared/errors';
import type { StudyInput } from '@shared/study/schema';
import { ARCH, EGARCH, NELSON, planned } from './support';

const truths = (changes: Partial<StudyInput>) =>
  Object.fromEntries(planned(changes).fits[0].quantities.map(({ name, truth }) => [name, truth]));

const withT = {
  model: { ...EGARCH.model, distribution: 't' },
  parameters: { ...EGARCH.parameters, shape: 5 },
} as const;

describe('true values', () => {
  it('are 0, or neutral, for what a larger model adds', () => {
    const model = { family: 'gjr', distribution: 'skew-ged' } as const;
    const expected = { mean: 0, omega: 1, arch1: 0.5, leverage1: 0, garch1: 0, shape: 2, skew: 1, m11: 1 };
    expect(truths({ fits: [{ model }] })).toEqual(expected);
  });

  it('are missing where a name means something else, unless they are stated', () => {
    const fit = { model: { family: 'garch', mean: 'zero', distribution: 't' }, trueValues: { garch1: 0.8 } } as const;
    const found = truths({ truth: { assets: [EGARCH] }, fits: [fit] });
    expect(found).toEqual({ omega: null, arch1: null, garch1: 0.8, shape: null, m11: 1 });
  });

  it("give Gaussian EGARCH under t shocks only the uncentred constant, at the t's E|z|", () => {
    const found = truths({ truth: { assets: [withT] }, fits: [{ model: EGARCH.model }] });
    expect(found.omega).toBeNull();
    expect(found.omegaUncentred).toBeCloseTo(-0.1 - (0.2 * 4) / (Math.PI * Math.sqrt(3)), 10);
  });

  it('leave out the shape of shocks that were mixed with others', () => {
    const found = truths({ truth: { assets: [NELSON, NELSON], correlation: 0.5 } });
    expect(found).toMatchObject({
      'asset1.shape': 1.5,
      'asset2.shape': null,
      'asset2.level': null,
      rho12: 0.5,
      m12: 0.5,
      m22: 1,
    });
    expect(truths({ truth: { assets: [NELSON, NELSON] } })['asset2.shape']).toBe(1.5);
  });

  it('keep the names of pairs apart among many assets', () => {
    const names = planned({ truth: { assets: Array(12).fill(ARCH) } }).fits[0].quantities.map(({ name }) => name);
    expect(new Set(names).size).toBe(12 * 2 + 66 + 78);
  });
});

it.each<[string, Partial<StudyInput>]>([
  ['truth.assets', { truth: { assets: [{ ...ARCH, parameters: { omega: 1 } }] } }],
  ['truth.assets', { truth: { assets: [{ ...ARCH, parameters: { omega: -1, arch1: 0.5 } }] } }],
  ['truth.assets', { truth: { assets: Array(21).fill(ARCH) } }],
  ['truth.correlation', { truth: { assets: [ARCH, ARCH, ARCH], correlation: -0.9 } }],
  ['sizes', { sizes: [1_000_000] }],
  ['sizes', { sizes: [300_000], generators: ['wichmann-hill'] }],
  ['sizes', { sizes: [20], fits: [{ model: { arch: 5 } }] }],
  ['replications', { truth: { assets: [EGARCH, EGARCH] }, replications: 1_000_000 }],
  ['fits[0].estimator', { fits: [{ estimator: 'whittle' }] }],
  ['fits[1].label', { fits: [{}, { standardErrors: 'opg' }] }],
  ['fits[0].model', { fits: [{ estimator: 'oracle', model: {} }] }],
  ['fits[0].model.fixed', { fits: [{ model: { fixed: { power: 2 } } }] }],
  ['fits[0].bounds', { fits: [{ bounds: { garch1: { upper: 1 } } }] }],
  ['fits[0].bounds', { fits: [{ bounds: { arch1: { upper: -1 } } }] }],
  ['fits[0].region', { fits: [{ region: 'wide' }] }],
  ['fits[0].correlation', { fits: [{ correlation: 'dcc' }] }],
  ['nullValues', { nullValues: { garch1: 0.9 } }],
  ['focus', { focus: ['rho12'] }],
  ['exclusions.outliers.of', { exclusions: { outliers: { beyond: 5, of: 'rho12' } } }],
])('refuses a bad %s by name (case %#)', async (field, changes) => {
  const failure = await Promise.resolve(changes).then(planned).catch(toFailure);
  expect(failure).toMatchObject({ kind: 'refused', field, message: expect.stringContaining(`"${field}"`) });
});

import { describe, expect, it } from 'vitest';
import { FAMILY_NAMES } from '@shared/models/families';
import { modelSchema } from '@shared/models/spec';
import { draftMatches, draftOfFit, readFitDraft } from '../../src/renderer/model-form/fit-draft';
import { areSameModels, draftOfCandidates, parseOrders, readGridDraft } from '../../src/renderer/model-form/grid-draft';
import { parseNumber } from '../../src/renderer/model-form/numbers';
import { typedOption, withOptions } from '../../src/renderer/screens/data/import-options';

it('reads a number only where the whole text is one', () => {
  expect([' 0.95 ', '−.5', '1e-6', '3.'].map(parseNumber)).toEqual([0.95, -0.5, 1e-6, 3]);
  expect(['', '0,95', '5%', '0x10', '1e999', '1 2'].map(parseNumber)).toEqual(Array(6).fill(null));
});

describe('the fit form', () => {
  it.each(FAMILY_NAMES)('gives the default model of %s, untouched but for the family', (family) => {
    expect(readFitDraft({ ...draftOfFit(), family }).settings.model).toEqual(modelSchema.parse({ family }));
  });

  it('does not carry the absent GARCH lag of an ARCH run into GARCH', () => {
    const draft = draftOfFit({ model: modelSchema.parse({ family: 'arch' }), standardErrors: 'opg' });
    expect(readFitDraft({ ...draft, family: 'garch' }).settings.model.garch).toBe(1);
  });

  it('raises an order to the least that the family allows', () => {
    expect(readFitDraft({ ...draftOfFit(), family: 'igarch', garch: 0 }).settings.model.garch).toBe(1);
  });

  it('fixes only parameters of the present model, and reports what it cannot read', () => {
    const fixed = { mean: '0', garch1: '0,9', omega: ' ', shape: '5' };
    expect(readFitDraft({ ...draftOfFit(), fixed })).toMatchObject({ unreadable: ['garch1'] });
    expect(readFitDraft({ ...draftOfFit(), fixed }).settings.model.fixed).toEqual({ mean: 0 });
  });

  it("uses a Whittle estimator only for Nelson's form, and remembers it meanwhile", () => {
    const draft = { ...draftOfFit(), estimator: 'signed-whittle' as const };
    expect(readFitDraft(draft).settings.estimator).toBe('mle');
    expect(readFitDraft({ ...draft, family: 'nelson' }).settings.estimator).toBe('signed-whittle');
  });

  it('matches a run until any setting changes', () => {
    const model = modelSchema.parse({ fixed: { garch1: 0.9, mean: 0 }, meanRegressors: [{ column: 'VIX' }] });
    const run = { model, standardErrors: 'robust' as const };
    const draft = draftOfFit(run);
    expect(draftMatches({ ...draft, fixed: { mean: '0.0', garch1: '.9' } }, run)).toBe(true);
    expect(draftMatches({ ...draft, standardErrors: 'opg' }, run)).toBe(false);
    expect(draftMatches({ ...draft, fixed: { ...draft.fixed, omega: 'x' } }, run)).toBe(false);
    draft.meanRegressors[0].lag = 1;
    expect(draftMatches(draft, run)).toBe(false);
  });
});

describe('the grid form', () => {
  const draft = draftOfCandidates([]);

  it('reads lists and ranges of orders', () => {
    expect(['1, 2', '0 - 2 5', '1,1'].map(parseOrders)).toEqual([[1, 2], [0, 1, 2, 5], [1]]);
    expect(['', '1.5', '-1', '3-1', '21', '0-999999999'].map(parseOrders)).toEqual(Array(6).fill(null));
  });

  it('starts with 3 families × 3 distributions × 2 × 2 orders', () => {
    expect(readGridDraft(draft).models).toHaveLength(36);
  });

  it.each([
    [{ families: [] }, 'families'],
    [{ garch: 'one' }, 'garch'],
    [{ arch: '0' }, 'grid'],
    [{ ar: '0-20', ma: '0-20' }, 'grid'],
  ])('refuses %j at %s', (changes, field) => {
    const { grid, problems } = readGridDraft({ ...draft, ...changes });
    expect([grid, Object.keys(problems)]).toEqual([null, [field]]);
  });

  it('is recovered from the candidates of a stored run', () => {
    const { models } = readGridDraft({ ...draft, families: ['arch', 'gjr', 'nelson'], arch: '1, 3', shockMa: '0-1' });
    const recovered = readGridDraft(draftOfCandidates(models.toReversed().map((model) => ({ model }))));
    expect(areSameModels(recovered.models, models)).toBe(true);
    expect(areSameModels(readGridDraft(draft).models, readGridDraft({ ...draft, ar: '1' }).models)).toBe(false);
  });
});

describe('import options', () => {
  it('takes typed text as the type that the option has', () => {
    expect([typedOption('missing', '-999'), typedOption('headerRow', '0')]).toEqual(['-999', 0]);
    expect([typedOption('periodsPerYear', '-1'), typedOption('periodsPerYear', ' ')]).toEqual([null, undefined]);
  });

  it('drops an option that is set back to automatic', () => {
    expect(withOptions({ column: 'Open', kind: 'prices' }, { column: undefined })).toStrictEqual({ kind: 'prices' });
  });
});

it.each(FAMILY_NAMES)('finds the form unchanged after a fit of %s', (family) => {
  const draft = { ...draftOfFit(), family };
  const { model } = readFitDraft(draft).settings;
  const fit = { model: modelSchema.parse(model), standardErrors: family === 'har' ? 'newey-west' : 'robust' } as const;
  expect(draftMatches(draft, fit)).toBe(true);
});

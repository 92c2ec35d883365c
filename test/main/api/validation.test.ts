import { expect, it } from 'vitest';
import { testClient } from './client';

const { failure } = testClient();
const source = { type: 'run', id: 1 };

it.each([
  [{ source, model: { arch: 21 } }, 'arch', '"arch" must be at most 20.'],
  [{ source, model: { garch: 1.5 } }, 'garch', '"garch" must be a whole number.'],
  [{ source, model: { arch: 0 } }, 'arch', '"arch" must be at least 1 for EGARCH.'],
  [{ source, model: { fixed: { omega: NaN } } }, 'fixed', '"omega" in "fixed" must be a finite number.'],
  [{ source, model: { meanRegressors: [{}] } }, 'meanRegressors', '"meanRegressors[0].column" is required.'],
  [{ source, model: { grach: 1 } }, 'model', '"model" has no setting named grach.'],
  [{ source, standardErrors: 'x' }, 'standardErrors', '"standardErrors" must be one of robust, hessian, opg.'],
  [{ source: { type: 'files', files: [] } }, 'files', '"files" must have at least 1 item.'],
  [{}, 'source', '"source" is required.'],
  [7, undefined, 'The request must be an object.'],
])('explains %j', async (request, field, message) => {
  expect(await failure('fit', request)).toEqual({ kind: 'invalid', field, message });
});

const study = { truth: { assets: [{ parameters: {} }] }, sizes: [100] };

it.each([
  [{ fits: [{}, {}, { estimator: 'ols' }] }, 'fits[2].estimator', '"fits[2].estimator" must be one of mle,'],
  [{ fits: [{}, { model: { arch: 21 } }] }, 'fits[1].model.arch', '"fits[1].model.arch" must be at most 20.'],
  [{ fits: [{}, { grach: 1 }] }, 'fits', '"fits[1]" has no setting named grach.'],
  [{ truth: { assets: [{}] } }, 'truth.assets[0].parameters', '"truth.assets[0].parameters" is required.'],
  [{ sizes: [100, 5] }, 'sizes', '"sizes[1]" must be at least 20.'],
])('says which item of a study is at fault in %j', async (change, field, start) => {
  expect(await failure('checkStudy', { ...study, ...change })).toEqual({
    kind: 'invalid',
    field,
    message: expect.stringContaining(start),
  });
});

it("names the importer's option that is at fault", async () => {
  const request = { id: 1, options: { from: '2020-02-30' } };
  expect(await failure('rereadDataset', request)).toMatchObject({
    field: 'from',
    message: expect.stringContaining('must be a date'),
  });
});

it.each(['absent', 'constructor', '__proto__'])('knows no operation named %s', async (name) => {
  expect(await failure(name, {})).toEqual({ kind: 'invalid', message: 'There is no such operation.' });
});

import { expect, it } from 'vitest';
import { testClient } from './client';

const { failure } = testClient();
const source = { type: 'run', id: 1 };

it.each([
  [{ source, model: { arch: 21 } }, 'arch', '"arch" must be at most 20.'],
  [{ source, model: { garch: 1.5 } }, 'garch', '"garch" must be a whole number.'],
  [{ source, model: { arch: 0 } }, 'arch', '"arch" must be at least 1 for EGARCH.'],
  [{ source, model: { fixed: { omega: NaN } } }, 'fixed', '"omega" in "fixed" must be a finite number.'],
  [{ source, model: { meanRegressors: [{}] } }, 'meanRegressors', '"column" in "meanRegressors" is required.'],
  [{ source, model: { grach: 1 } }, 'model', '"model" has no setting named grach.'],
  [{ source, standardErrors: 'x' }, 'standardErrors', '"standardErrors" must be one of robust, hessian, opg.'],
  [{ source: { type: 'files', files: [] } }, 'files', '"files" must have at least 1 item.'],
  [{}, 'source', '"source" is required.'],
  [7, undefined, 'The request must be an object.'],
])('explains %j', async (request, field, message) => {
  expect(await failure('fit', request)).toEqual({ kind: 'invalid', field, message });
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

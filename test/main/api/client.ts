import { afterAll } from 'vitest';
import { createApi, type Api } from '@main/api';
import { installationAt } from '@main/api/installation';
import type { OperationName, RequestOf, ResultOf } from '@shared/api';
import type { Failure } from '@shared/errors';
import type { ImportOptions } from '@shared/import';
import type { DataSource } from '@shared/requests';
import { csv, ROOT, scratchFolders, textFile } from '../fixtures';

interface Client {
  api: Api;
  ask<Name extends OperationName>(name: Name, request: RequestOf<Name>): Promise<ResultOf<Name>>;
  failure(name: string, request: unknown): Promise<Failure | null>;
}

/** The API with the built worker and a store of its own, for one file of tests. */
export function testClient(home: string = scratchFolders()()): Client {
  const api = createApi(home, installationAt(ROOT));
  afterAll(() => api.close());
  return {
    api,
    async ask(name, request) {
      const outcome = await api.call(name, request);
      if (!outcome.ok) throw new Error(outcome.failure.message);
      return outcome.value;
    },
    async failure(name, request) {
      const outcome = await api.call(name as OperationName, request as never);
      return outcome.ok ? null : outcome.failure;
    },
  };
}

export function fileSource(rows: string[][], options: ImportOptions = { column: 'Close' }): DataSource {
  return { type: 'files', files: [textFile('prices.csv', csv(rows))], options };
}

import type { JobControl, Pool } from '@main/jobs/pool';
import type { Store } from '@main/store';
import type { OperationName, ResultOf, ValidRequestOf } from '@shared/api';
import type { Installation } from './installation';
import type { Tasks } from './workers/tasks';

/** What a use case works with, for the length of one call. */
export interface Context {
  store: Store;
  pool: Pool<Tasks>;
  installation: Installation;
  control: Required<JobControl>;
}

export type UseCases<Names extends OperationName = OperationName> = {
  [Name in Names]: (request: ValidRequestOf<Name>, context: Context) => ResultOf<Name> | Promise<ResultOf<Name>>;
};

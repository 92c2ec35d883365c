import { Pool, type JobControl } from '@main/jobs/pool';
import { Store, storeHome } from '@main/store';
import type { OperationName, RequestOf, ResultOf } from '@shared/api';
import { VollabError } from '@shared/errors';
import type { Outcome } from '@shared/records';
import { outcomeOf } from '@shared/transport/outcome';
import { batchUseCases } from './batches';
import type { Context, UseCases } from './context';
import { datasetUseCases } from './data/datasets';
import { explorationUseCases } from './data/exploration';
import { correlationUseCases } from './fits/correlation';
import { fit, followAdvice, refineFit } from './fits/fit';
import { inferenceUseCases } from './fits/inference';
import { select } from './fits/select';
import { simulationUseCases } from './fits/simulation';
import { installationAt, type Installation } from './installation';
import { reportUseCases } from './reports';
import { riskUseCases } from './risk';
import { runFileUseCases } from './run-files';
import { runUseCases } from './runs';
import { studyUseCases } from './studies';
import { isOperation, validate } from './validation';
import { LIGHT_WORK } from './workers/light-tasks';
import type { Tasks } from './workers/tasks';

const USE_CASES: UseCases = {
  ...datasetUseCases,
  ...explorationUseCases,
  fit,
  refineFit,
  followAdvice,
  select,
  ...correlationUseCases,
  ...riskUseCases,
  ...batchUseCases,
  ...simulationUseCases,
  ...studyUseCases,
  ...reportUseCases,
  ...inferenceUseCases,
  ...runUseCases,
  ...runFileUseCases,
};

export interface Api {
  /** Checks the name and the request, whatever their types say. It never rejects. */
  call<Name extends OperationName>(
    name: Name,
    request: RequestOf<Name>,
    control?: JobControl,
  ): Promise<Outcome<ResultOf<Name>>>;
  /** Starts a worker, so that the first analysis doesn't wait for one. */
  warmUp(): void;
  /** Cancels the calls under way. */
  close(): Promise<void>;
}

/** A host that serves `oneCommand` lets light work run on its own thread. */
export function createApi(
  home: string = storeHome(),
  installation: Installation = installationAt(),
  { oneCommand = false } = {},
): Api {
  const store = new Store(home);
  const pool = new Pool<Tasks>(installation.worker, undefined, oneCommand ? LIGHT_WORK : undefined);
  return {
    call: (name, request, { signal = new AbortController().signal, onProgress = () => undefined } = {}) =>
      outcomeOf(() => {
        if (!isOperation(name)) throw new VollabError({ kind: 'invalid', message: 'There is no such operation.' });
        signal.throwIfAborted();
        const context: Context = { store, pool, installation, control: { signal, onProgress } };
        return USE_CASES[name](validate(name, request), context);
      }),
    warmUp: () => void pool.warmUp(),
    async close() {
      await pool.close();
      store.close();
    },
  };
}

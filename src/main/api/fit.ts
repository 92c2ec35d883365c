import { modelTitle } from '@shared/models/describe';
import type { FitRun } from '@shared/records';
import type { FitRequest } from '@shared/requests';
import type { FitResult } from '@shared/results/fit';
import type { Context } from './context';
import { observe } from './observations';
import { recordRun } from './record-run';
import { columnNames } from './regressors';
import { loadSource } from './source';

export async function fit(request: FitRequest, context: Context): Promise<FitRun> {
  const { source, model, standardErrors } = request;
  const { store, pool, control } = context;
  store.open();
  const observations = observe(await loadSource(source, columnNames(model), context), model);
  const name = modelTitle(model);
  control.onProgress({ stage: `Fitting ${name}`, done: 0, total: 1 });
  const { estimation, details } = await pool.run(
    'fit',
    { sample: observations.sample, model, standardErrors },
    control,
  );
  const warnings = [...estimation.warnings, ...observations.warnings];
  const result: Omit<FitResult, 'id' | 'kind'> = { ...estimation, warnings, data: observations.description };
  const findings = { name, status: result.status, warningCount: warnings.length, result, details };
  return recordRun('fit', request, observations, findings, context);
}

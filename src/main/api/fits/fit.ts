import { fitTitle } from '@shared/models/describe';
import type { ModelSpec } from '@shared/models/spec';
import type { FitRun } from '@shared/records';
import { fitMethodSchema, type FitMethod, type FitRequest } from '@shared/requests';
import { estimatedValues, type FitDetails, type FitResult } from '@shared/results/fit';
import type { Context } from '../context';
import { observe, type Observations } from '../data/observations';
import { columnNames } from '../data/regressors';
import { loadSource } from '../data/source';
import { runOfKind } from '../runs';
import { recordRun } from '../runs/record-run';

export interface FittedSeries {
  result: Omit<FitResult, 'id' | 'kind'>;
  details: FitDetails;
}

export async function fitObservations(
  { sample, warnings, description }: Observations,
  model: ModelSpec,
  method: FitMethod,
  { pool, control }: Context,
): Promise<FittedSeries> {
  const { estimation, details } = await pool.run('fit', { sample, model, method }, control);
  return { result: { ...estimation, warnings: [...estimation.warnings, ...warnings], data: description }, details };
}

export async function fit(request: FitRequest, context: Context): Promise<FitRun> {
  const { source, model, ...method } = request;
  context.store.open();
  const observations = observe(await loadSource(source, columnNames(model), context), model);
  const name = fitTitle(request);
  context.control.onProgress({ stage: `Fitting ${name}`, done: 0, total: 1 });
  const { result, details } = await fitObservations(observations, model, method, context);
  const findings = { name, status: result.status, warningCount: result.warnings.length, result, details };
  return recordRun('fit', request, observations, findings, context);
}

export function refineFit({ id }: { id: number }, context: Context): Promise<FitRun> {
  const { result } = runOfKind(id, ['fit'], context);
  const method = fitMethodSchema.parse({ stable: result.stable, start: estimatedValues(result) });
  return fit({ ...method, source: { type: 'run', id }, model: result.model }, context);
}

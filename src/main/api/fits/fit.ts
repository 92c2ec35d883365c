import type { Horizons } from '@main/engine/outlook/outlook';
import { Refusal } from '@shared/errors';
import { fitTitle } from '@shared/models/describe';
import { methodOfFit } from '@shared/models/recipe';
import type { ModelSpec } from '@shared/models/spec';
import type { FitRun } from '@shared/records';
import { fitMethodSchema, type FitMethod, type FitRequest } from '@shared/requests';
import { adviceFor, type AdviceTopic } from '@shared/results/advice';
import { estimatedValues, type FitDetails, type FitResult } from '@shared/results/fit';
import type { Context } from '../context';
import { observe, type Observations } from '../data/observations';
import { columnNames, needsBars } from '../data/regressors';
import { loadSource, sliceRows, snapshotOf, type LoadedSource } from '../data/source';
import { runOfKind } from '../runs';
import { recordRun } from '../runs/record-run';
import { horizonsOf } from './horizons';

export interface FittedSeries {
  result: Omit<FitResult, 'id' | 'kind'>;
  details: FitDetails;
}

export async function fitObservations(
  { sample, warnings, description }: Observations,
  model: ModelSpec,
  method: FitMethod,
  { pool, control }: Context,
  horizons?: Horizons,
): Promise<FittedSeries> {
  const { estimation, details } = await pool.run('fit', { sample, model, method, horizons }, control);
  return { result: { ...estimation, warnings: [...estimation.warnings, ...warnings], data: description }, details };
}

const methodIn = ({ estimator, stable, standardErrors, start, whittle }: FitRequest): FitMethod => ({
  estimator,
  stable,
  standardErrors,
  start,
  whittle,
});

async function recordFit(request: FitRequest, source: LoadedSource, context: Context): Promise<FitRun> {
  const { model } = request;
  const observations = observe(source, model);
  const { horizons, warnings: assumed } = horizonsOf(observations.data, model);
  const name = fitTitle(request);
  context.control.onProgress({ stage: `Fitting ${name}`, done: 0, total: 1 });
  const { result, details } = await fitObservations(observations, model, methodIn(request), context, horizons);
  result.outlook?.warnings.push(...assumed);
  const findings = { name, status: result.status, warningCount: result.warnings.length, result, details };
  return recordRun('fit', request, observations, findings, context);
}

export async function fit(request: FitRequest, context: Context): Promise<FitRun> {
  context.store.open();
  return recordFit(
    request,
    await loadSource(request.source, columnNames(request.model), context, { bars: needsBars(request.model) }),
    context,
  );
}

export function followAdvice({ id, about }: { id: number; about: AdviceTopic }, context: Context): Promise<FitRun> {
  context.store.open();
  const run = runOfKind(id, ['fit'], context);
  const offered = adviceFor(run.result);
  const advice = offered.find((each) => each.about === about);
  if (!advice) {
    const topics = offered.map((each) => each.about).join(', ');
    throw new Refusal(
      `The diagnostics of run ${id} advise ${topics ? `nothing on that. Choose among: ${topics}` : 'no change'}.`,
    );
  }
  const { data, origin, firstObservation } = snapshotOf(run);
  const cut = run.result.n - advice.n;
  const source = { data: sliceRows(data, cut, data.series[0].returns.length), origin, firstObservation };
  return recordFit({ ...methodOfFit(run.result), source: { type: 'run', id }, model: advice.model }, source, context);
}

export function refineFit({ id }: { id: number }, context: Context): Promise<FitRun> {
  const { result } = runOfKind(id, ['fit'], context);
  const method = fitMethodSchema.parse({ stable: result.stable, start: estimatedValues(result) });
  return fit({ ...method, source: { type: 'run', id }, model: result.model }, context);
}

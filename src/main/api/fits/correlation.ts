import { setImmediate as nextTurn } from 'node:timers/promises';
import type { FirstFit } from '@main/engine/correlation/first-stage';
import { bulkOf } from '@main/store';
import { fittedPair } from '@shared/correlation/pair-filter';
import { correlationSpecOf, dccParameterNames, slowFitNotice, type CorrelationSpec } from '@shared/correlation/spec';
import { Refusal, toFailure } from '@shared/errors';
import { MAX_ASSETS } from '@shared/models/process';
import { recipeTitle } from '@shared/models/recipe';
import type { ModelSpec } from '@shared/models/spec';
import type { CorrelationRun } from '@shared/records';
import type { CorrelationRequest, FitMethod } from '@shared/requests';
import {
  dependenceOf,
  type CorrelationDetails,
  type CorrelationEstimation,
  type CorrelationResult,
} from '@shared/results/correlation';
import type { Warning } from '@shared/results/common';
import type { FitResult } from '@shared/results/fit';
import { counted } from '@shared/views/text/format';
import { periodsName } from '@shared/views/text/units';
import type { Context, UseCases } from '../context';
import { observeEach, type JointObservations, type Observations } from '../data/observations';
import { columnNames } from '../data/regressors';
import { loadSource } from '../data/source';
import { runOfKind } from '../runs';
import { recordRun } from '../runs/record-run';
import { together } from '../workers/together';
import { fitObservations, type FittedSeries } from './fit';

export function checkAssets({ assets, description }: JointObservations): void {
  const n = assets[0].sample.returns.length;
  if (assets.length < 2) {
    throw new Refusal(
      `A correlation needs two or more series, and the data hold only "${description.series}". Add a file or a series.`,
      'series',
    );
  }
  if (assets.length > Math.min(MAX_ASSETS, n - 1)) {
    const limit =
      assets.length > MAX_ASSETS
        ? `at most ${MAX_ASSETS} can be fitted together`
        : `${n} returns are too few for their correlations`;
    throw new Refusal(`The data hold ${assets.length} series, and ${limit}. Choose fewer.`, 'series');
  }
}

export function checkCorrelationSpec({ correlation, correlationDist, composite }: Partial<CorrelationSpec>): void {
  if (!correlation && (composite || correlationDist === 't')) {
    throw new Refusal(
      `${composite ? 'The composite likelihood' : "A joint Student's t"} is for several series that are fitted together. Choose a correlation model.`,
      'correlation',
    );
  }
  if (composite && correlation === 'ccc' && correlationDist !== 't')
    throw new Refusal(
      'CCC with normal shocks needs no search, so it has no composite likelihood. Use DCC, or the full one.',
      'composite',
    );
}

/** Says so, before `fits` second stages on n returns that will take minutes. */
export function announceIfSlow(
  spec: Partial<CorrelationSpec>,
  assets: number,
  n: number,
  { control }: Context,
  fits = 1,
): void {
  const notice = slowFitNotice(spec, assets, n, fits);
  if (notice) control.onProgress({ stage: 'Fitting the assets', done: 0, total: 1, notice });
}

/** Over longer periods, a few hours between the closes no longer matter. */
const LEAST_PERIODS_PER_YEAR = 100;

export function timingWarnings({ assets, data }: JointObservations, { pool, control }: Context): Promise<Warning[]> {
  if (assets.length < 2 || data.frequency.periodsPerYear < LEAST_PERIODS_PER_YEAR) return Promise.resolve([]);
  const timing = {
    names: data.series.map(({ name }) => name),
    returns: assets.map(({ sample }) => sample.returns),
    period: periodsName(data.frequency).slice(0, -1),
    isDated: data.series[0].dates !== null,
  };
  return pool.run('asynchronyWarnings', timing, control);
}

type Findings = Omit<CorrelationResult, 'id' | 'kind'>;

/** A refusal names its asset. */
export function forEachAsset<Value>(
  { assets }: JointObservations,
  context: Context,
  work: (asset: Observations, own: Context) => Promise<Value>,
): Promise<Value[]> {
  const named = (asset: Observations, own: Context): Promise<Value> =>
    work(asset, own).catch((error: unknown) => {
      const { kind, message, field } = toFailure(error);
      throw kind === 'refused' && assets.length > 1
        ? new Refusal(`${asset.description.series}: ${message}`, field)
        : error;
    });
  return together(assets, context, named, 'Fitting the assets');
}

function fitAssets(
  observations: JointObservations,
  model: ModelSpec,
  method: FitMethod,
  context: Context,
): Promise<FittedSeries[]> {
  return forEachAsset(observations, context, (asset, own) => fitObservations(asset, model, method, own));
}

/** The second stage, from each asset's standardised residuals. Its status and warnings include the assets'. */
export async function correlationOf(
  observations: JointObservations,
  assets: Pick<FitResult, 'data' | 'status' | 'warnings'>[],
  input: { residuals: number[][]; firstFits?: FirstFit[] },
  { correlation: model, correlationDist, composite }: CorrelationSpec,
  context: Context,
): Promise<CorrelationEstimation> {
  const names = assets.map(({ data }) => data.series);
  const [estimation, timing] = await Promise.all([
    context.pool.run('estimateCorrelation', { ...input, names, model, correlationDist, composite }, context.control),
    timingWarnings(observations, context),
  ]);
  const ofAssets = assets.flatMap(({ warnings }, i) =>
    warnings.map(({ code, message }) => ({ code, message: `${names[i]}: ${message}` })),
  );
  return {
    ...estimation,
    status: assets.every(({ status }) => status === 'converged') ? estimation.status : 'not-converged',
    warnings: [...timing, ...estimation.warnings, ...ofAssets, ...observations.warnings],
  };
}

async function correlate(
  observations: JointObservations,
  fits: FittedSeries[],
  spec: CorrelationSpec,
  context: Context,
): Promise<Findings> {
  const assets = fits.map(({ result }) => result);
  const residuals = fits.map(({ details }) => details.standardisedResiduals);
  const firstFits = dccParameterNames(spec).length
    ? assets.map(({ model, estimator, stable, parameters, covariance }, i) => ({
        sample: observations.assets[i].sample,
        fit: { model, estimator, stable, parameters, covariance },
      }))
    : undefined;
  const estimation = await correlationOf(observations, assets, { residuals, firstFits }, spec, context);
  const { correlation: correlationModel, ...options } = correlationSpecOf(spec);
  return { ...estimation, correlationModel, ...options, data: observations.description, n: assets[0].n, assets };
}

/** Fits each series, then their correlation. */
export async function fitTogether(
  observations: JointObservations,
  { model, ...method }: Omit<CorrelationRequest, 'source'>,
  context: Context,
): Promise<Findings> {
  return correlate(observations, await fitAssets(observations, model, method, context), method, context);
}

async function fitCorrelation(request: CorrelationRequest, context: Context): Promise<CorrelationRun> {
  const { source, model, ...method } = request;
  checkCorrelationSpec(request);
  context.store.open();
  const observations = observeEach(await loadSource(source, columnNames(model), context), model);
  checkAssets(observations);
  announceIfSlow(request, observations.assets.length, observations.assets[0].sample.returns.length, context);
  const fits = await fitAssets(observations, model, method, context);
  const details: CorrelationDetails = { assets: fits.map((fit) => fit.details) };
  // The correlation takes one worker, so this thread has a core for the series meanwhile, once that task has been sent.
  const [result, bulk] = await Promise.all([
    correlate(observations, fits, request, context),
    nextTurn().then(() => bulkOf({ data: observations.data, details })),
  ]);
  const findings = {
    name: recipeTitle(request),
    status: result.status,
    warningCount: result.warnings.length,
    result,
    details,
  };
  return recordRun('correlation', request, observations, findings, context, bulk);
}

export const correlationUseCases = {
  fitCorrelation,

  async correlationPath({ id, pair }, context) {
    const run = runOfKind(id, ['correlation'], context);
    const { data } = run;
    if (pair[0] === pair[1] || Math.max(...pair) >= data.series.length) {
      throw new Refusal(`Choose two different assets, of the ${data.series.length} that run ${id} has.`, 'pair');
    }
    const path = await context.pool.run('correlationPath', fittedPair(run, pair), context.control);
    return { ...path, names: [data.series[pair[0]].name, data.series[pair[1]].name] };
  },

  portfolioVolatility({ id, weights }, context) {
    const { result, details } = runOfKind(id, ['correlation'], context);
    const input = {
      residuals: details.assets.map(({ standardisedResiduals }) => standardisedResiduals),
      volatilities: details.assets.map(({ volatility }) => volatility),
      dependence: dependenceOf(result),
      weights: checkedAmounts(weights, result.assets.length, 'weight'),
    };
    return context.pool.run('portfolioVolatility', input, context.control);
  },
} satisfies Partial<UseCases>;

/** Equal weights where none are given. */
export function checkedAmounts(amounts: number[] | undefined, count: number, noun: 'weight' | 'position'): number[] {
  if (!amounts) return Array.from({ length: count }, () => 1 / count);
  if (amounts.length !== count) {
    throw new Refusal(
      `There ${amounts.length === 1 ? 'is' : 'are'} ${counted(amounts.length, noun)} for ${counted(count, 'asset')}. Give one for each, in their order, with no commas within a number.`,
      `${noun}s`,
    );
  }
  if (amounts.every((amount) => amount === 0))
    throw new Refusal(`Every ${noun} is 0. Give an asset a ${noun}.`, `${noun}s`);
  return amounts;
}

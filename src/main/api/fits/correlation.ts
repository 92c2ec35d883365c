import { setImmediate as nextTurn } from 'node:timers/promises';
import { bulkOf } from '@main/store';
import { Refusal, toFailure } from '@shared/errors';
import { MAX_ASSETS } from '@shared/models/process';
import { recipeTitle } from '@shared/models/recipe';
import type { ModelSpec } from '@shared/models/spec';
import type { CorrelationRun } from '@shared/records';
import type { CorrelationRequest, FitMethod } from '@shared/requests';
import type {
  CorrelationDetails,
  CorrelationEstimation,
  CorrelationModel,
  CorrelationResult,
} from '@shared/results/correlation';
import type { FitResult } from '@shared/results/fit';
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
  residuals: number[][],
  model: CorrelationModel,
  { pool, control }: Context,
): Promise<CorrelationEstimation> {
  const names = assets.map(({ data }) => data.series);
  const estimation = await pool.run('estimateCorrelation', { residuals, names, model }, control);
  const ofAssets = assets.flatMap(({ warnings }, i) =>
    warnings.map(({ code, message }) => ({ code, message: `${names[i]}: ${message}` })),
  );
  return {
    ...estimation,
    status: assets.every(({ status }) => status === 'converged') ? estimation.status : 'not-converged',
    warnings: [...estimation.warnings, ...ofAssets, ...observations.warnings],
  };
}

async function correlate(
  observations: JointObservations,
  fits: FittedSeries[],
  correlationModel: CorrelationModel,
  context: Context,
): Promise<Findings> {
  const assets = fits.map(({ result }) => result);
  const residuals = fits.map(({ details }) => details.standardisedResiduals);
  const estimation = await correlationOf(observations, assets, residuals, correlationModel, context);
  return { ...estimation, correlationModel, data: observations.description, n: assets[0].n, assets };
}

/** Fits each series, then their correlation. */
export async function fitTogether(
  observations: JointObservations,
  { model, correlation, ...method }: Omit<CorrelationRequest, 'source'>,
  context: Context,
): Promise<Findings> {
  return correlate(observations, await fitAssets(observations, model, method, context), correlation, context);
}

async function fitCorrelation(request: CorrelationRequest, context: Context): Promise<CorrelationRun> {
  const { source, model, correlation, ...method } = request;
  context.store.open();
  const observations = observeEach(await loadSource(source, columnNames(model), context), model);
  checkAssets(observations);
  const fits = await fitAssets(observations, model, method, context);
  const details: CorrelationDetails = { assets: fits.map((fit) => fit.details) };
  // The correlation takes one worker, so this thread has a core for the series meanwhile, once that task has been sent.
  const [result, bulk] = await Promise.all([
    correlate(observations, fits, correlation, context),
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
    const { result, details, data } = runOfKind(id, ['correlation'], context);
    if (pair[0] === pair[1] || Math.max(...pair) >= data.series.length) {
      throw new Refusal(`Choose two different assets, of the ${data.series.length} that run ${id} has.`, 'pair');
    }
    const input = {
      residuals: pair.map((i) => details.assets[i].standardisedResiduals),
      secondMoments: pair.map((i) => pair.map((j) => result.secondMoments[i][j])),
      dcc: result.dcc,
    };
    const path = await context.pool.run('correlationPath', input, context.control);
    return { ...path, names: [data.series[pair[0]].name, data.series[pair[1]].name] };
  },

  portfolioVolatility({ id, weights }, context) {
    const { result, details } = runOfKind(id, ['correlation'], context);
    const input = {
      residuals: details.assets.map(({ standardisedResiduals }) => standardisedResiduals),
      volatilities: details.assets.map(({ volatility }) => volatility),
      secondMoments: result.secondMoments,
      dcc: result.dcc,
      weights: checkedWeights(weights, result.assets.length),
    };
    return context.pool.run('portfolioVolatility', input, context.control);
  },
} satisfies Partial<UseCases>;

/** Equal ones where none are given. */
export function checkedWeights(weights: number[] | undefined, count: number): number[] {
  if (!weights) return Array.from({ length: count }, () => 1 / count);
  if (weights.length !== count) {
    throw new Refusal(
      `There are ${weights.length} weights for ${count} assets. Give one for each, in their order.`,
      'weights',
    );
  }
  if (weights.every((weight) => weight === 0))
    throw new Refusal('Every weight is 0. Give an asset a weight.', 'weights');
  return weights;
}

import type { CorrelationRun, FitRun, ForecastRun } from '@shared/records';
import { isBlend, type BlendFit } from '@shared/results/blend';
import type { CorrelationEstimation, CorrelationModel } from '@shared/results/correlation';
import { estimatedValues } from '@shared/results/fit';
import type { Estimates, Fitted } from '@shared/results/forecast';
import type { Recipe } from '@shared/risk/requests';
import type { Context } from '../context';
import { correlationOf, fitTogether, forEachAsset } from '../fits/correlation';
import { fitObservations } from '../fits/fit';
import type { Position } from './holdings';

function ofSeries(fit: Fitted['assets'][number]): Fitted {
  return { status: fit.status, assets: [fit], dependence: null, warnings: fit.warnings };
}

function ofPortfolio({
  status,
  assets,
  secondMoments,
  dcc,
  warnings,
}: CorrelationEstimation & Pick<Fitted, 'assets'>): Fitted {
  return { status, assets, dependence: { secondMoments, a: dcc?.a ?? 0, b: dcc?.b ?? 0 }, warnings };
}

async function fitBlends(
  position: Position,
  correlation: CorrelationModel | undefined,
  context: Context,
): Promise<Fitted> {
  const fits = await forEachAsset(position, context, ({ sample }, { pool, control }) =>
    pool.run('fitBlend', sample, control),
  );
  const assets = fits.map(({ estimation }, i) => ({ ...estimation, data: position.assets[i].description }));
  if (!correlation) return { ...ofSeries(assets[0]), warnings: [...assets[0].warnings, ...position.warnings] };
  const residuals = fits.map((fit) => fit.residuals);
  return ofPortfolio({ ...(await correlationOf(position, assets, residuals, correlation, context)), assets });
}

export async function fitPosition(
  position: Position,
  { model, correlation, ...method }: Recipe,
  context: Context,
): Promise<Fitted> {
  if (model.family === 'auto') return fitBlends(position, correlation, context);
  if (correlation) return ofPortfolio(await fitTogether(position, { model, correlation, ...method }, context));
  context.control.onProgress({ stage: 'Fitting the model', done: 0, total: 1 });
  const observations = { ...position.assets[0], warnings: position.warnings };
  return ofSeries((await fitObservations(observations, model, method, context)).result);
}

export function storedFit(run: FitRun | CorrelationRun | ForecastRun): Fitted {
  if (run.kind === 'forecast') return run.result.fitted;
  return run.kind === 'fit' ? ofSeries(run.result) : ofPortfolio(run.result);
}

export function estimatesOf({ assets, dependence }: Fitted): Estimates {
  return { parameters: assets.map((fit) => (isBlend<BlendFit>(fit) ? fit : estimatedValues(fit))), dependence };
}

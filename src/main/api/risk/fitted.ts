import type { CorrelationSpec } from '@shared/correlation/spec';
import type { CorrelationRun, FitRun, ForecastRun } from '@shared/records';
import { isBlend, type BlendFit } from '@shared/results/blend';
import { dependenceOf, type CorrelationEstimation } from '@shared/results/correlation';
import { estimatedValues } from '@shared/results/fit';
import type { Estimates, Fitted } from '@shared/results/forecast';
import type { Recipe } from '@shared/risk/requests';
import type { Context } from '../context';
import { announceIfSlow, correlationOf, fitTogether, forEachAsset } from '../fits/correlation';
import { fitObservations } from '../fits/fit';
import type { Position } from './holdings';

function ofSeries(fit: Fitted['assets'][number]): Fitted {
  return { status: fit.status, assets: [fit], dependence: null, warnings: fit.warnings };
}

function ofPortfolio(found: CorrelationEstimation & Pick<Fitted, 'assets'>): Fitted {
  return { status: found.status, assets: found.assets, dependence: dependenceOf(found), warnings: found.warnings };
}

async function fitBlends(
  position: Position,
  { correlation, ...options }: Partial<CorrelationSpec>,
  context: Context,
): Promise<Fitted> {
  const fits = await forEachAsset(position, context, ({ sample }, { pool, control }) =>
    pool.run('fitBlend', sample, control),
  );
  const assets = fits.map(({ estimation }, i) => ({ ...estimation, data: position.assets[i].description }));
  if (!correlation) return { ...ofSeries(assets[0]), warnings: [...assets[0].warnings, ...position.warnings] };
  const residuals = fits.map((fit) => fit.residuals);
  return ofPortfolio({
    ...(await correlationOf(position, assets, { residuals }, { correlation, ...options }, context)),
    assets,
  });
}

export async function fitPosition(
  position: Position,
  { model, correlation, ...method }: Recipe,
  context: Context,
): Promise<Fitted> {
  announceIfSlow({ correlation, ...method }, position.samples.length, position.samples[0].returns.length, context);
  if (model.family === 'auto') return fitBlends(position, { correlation, ...method }, context);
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

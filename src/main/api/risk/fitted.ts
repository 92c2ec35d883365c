import type { CorrelationRun, FitRun, ForecastRun } from '@shared/records';
import type { CorrelationResult } from '@shared/results/correlation';
import { estimatedValues, type FitResult } from '@shared/results/fit';
import type { Estimates, Fitted } from '@shared/results/forecast';
import type { Recipe } from '@shared/risk-requests';
import type { Context } from '../context';
import { fitTogether } from '../correlation';
import { fitObservations } from '../fit';
import type { Position } from './holdings';

function ofSeries(fit: Omit<FitResult, 'id' | 'kind'>): Fitted {
  return { status: fit.status, assets: [fit], dependence: null, warnings: fit.warnings };
}

function ofPortfolio({ status, assets, secondMoments, dcc, warnings }: Omit<CorrelationResult, 'id' | 'kind'>): Fitted {
  return { status, assets, dependence: { secondMoments, a: dcc?.a ?? 0, b: dcc?.b ?? 0 }, warnings };
}

export async function fitPosition(
  position: Position,
  { model, correlation, ...method }: Recipe,
  context: Context,
): Promise<Fitted> {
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
  return { parameters: assets.map(estimatedValues), dependence };
}

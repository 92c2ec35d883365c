import type { z } from 'zod';
import { recipeSchema, type Recipe } from '../risk/requests';
import { canonicalJson } from '../values/canonical';
import { AUTO } from './auto';
import { modelSchema, type ModelInput, type ModelSpec } from './spec';

// Short names of forecasters, such as `gjr-t`: a family, then its shocks and its estimator where those aren't the default.

export type RecipeInput = z.input<typeof recipeSchema>;

export const USUAL_RIVALS = ['ewma', 'garch', 'gjr-t', 'egarch', 'egarch-t-regularised', 'auto'];

const RISKMETRICS: ModelInput = { family: 'igarch', mean: 'zero', fixed: { omega: 0, arch1: 0.06 } };

/** Null for a name that is no forecaster's. */
export function rivalNamed(name: string): RecipeInput | null {
  if (name === 'auto') return { model: AUTO };
  if (name === 'ewma') return { model: RISKMETRICS };
  const [, family, shocks, regularised] =
    /^(score-egarch|[a-z]+)(?:-(?!regularised)(.+?))?(-regularised)?$/.exec(name) ?? [];
  const model = modelSchema.safeParse({ family: family ?? '', distribution: shocks });
  return model.success ? { model: model.data, estimator: regularised ? 'regularised' : 'mle' } : null;
}

export function isRiskMetrics(model: ModelSpec): boolean {
  return model.family === 'igarch' && canonicalJson(model) === canonicalJson(modelSchema.parse(RISKMETRICS));
}

/** The short name of a recipe that has one. */
export function rivalName(recipe: Recipe): string | null {
  const { model, estimator, correlation } = recipe;
  const shocks = model.family === 'auto' ? '' : `-${model.distribution}`;
  const tail = estimator === 'regularised' ? '-regularised' : '';
  const means = (name: string): boolean => {
    const named = rivalNamed(name);
    return (
      named !== null &&
      canonicalJson(recipeSchema.parse({ ...named, correlation })) === canonicalJson(recipeSchema.parse(recipe))
    );
  };
  return ['ewma', `${model.family}${tail}`, `${model.family}${shocks}${tail}`].find(means) ?? null;
}

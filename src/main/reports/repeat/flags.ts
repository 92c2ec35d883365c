import { correlationSpecOf } from '@shared/correlation/spec';
import type { ImportOptions } from '@shared/import';
import { FAMILIES } from '@shared/models/families';
import { modelSchema, type ModelSpec, type Regressor } from '@shared/models/spec';
import { fitMethodSchema, type Grid } from '@shared/requests';
import type { Recipe } from '@shared/risk/requests';

type Value = string | number | boolean | undefined;

/** `dateOrder` becomes --date-order. A list repeats its flag, true is the flag alone, and what is undefined or false is left out. */
export function flags(values: Record<string, Value | Value[]>): string[] {
  return Object.entries(values).flatMap(([name, value]) => {
    const flag = `--${name.replace(/[A-Z]/g, '-$&').toLowerCase()}`;
    return [value]
      .flat()
      .flatMap((item) => (item === undefined || item === false ? [] : item === true ? [flag] : [flag, String(item)]));
  });
}

/** Those that differ from the defaults, which keeps a command short. */
function changed<Values extends Record<string, Value>>(
  values: Values,
  defaults: Record<keyof Values, unknown>,
): string[] {
  return flags(Object.fromEntries(Object.entries(values).filter(([name, value]) => value !== defaults[name])));
}

export function fileWords(files: string[], options: ImportOptions, weekly?: boolean): string[] {
  return [...files.map((name) => (name.startsWith('-') ? `./${name}` : name)), ...flags({ ...options, weekly })];
}

/** The lag is always given, as a column's own name may end like one. */
export const columnWord = ({ column, lag }: Regressor): string => `${column}@${lag}`;

function commonFlags({ stationary, inMean, measure, meanRegressors, varianceRegressors }: ModelSpec | Grid): string[] {
  return [
    ...flags({ stationary, inMean, measure }),
    ...flags({ meanRegressor: meanRegressors.map(columnWord), varianceRegressor: varianceRegressors.map(columnWord) }),
  ];
}

function modelFlags(model: ModelSpec): string[] {
  const { family, distribution, arch, garch, shockMa, mean, ar, ma, fixed } = model;
  return [
    ...flags({ model: family, dist: distribution }),
    ...changed({ arch, garch, shockMa, mean, ar, ma }, modelSchema.parse({ family })),
    ...commonFlags(model),
    ...flags({ fix: Object.entries(fixed).map(([name, value]) => `${name}=${value}`) }),
  ];
}

function methodFlags({ estimator, standardErrors, whittle }: Recipe, withSeed: boolean): string[] {
  if (estimator === 'regularised') return flags({ estimator });
  if (estimator !== 'mle') return flags({ estimator, ...whittle, seed: withSeed ? whittle.seed : undefined });
  return changed({ se: standardErrors }, { se: fitMethodSchema.parse({}).standardErrors });
}

/** Release 1 stored no choice, and never stabilised. */
export function stableFlags({ model, stable = 'never' }: Pick<Recipe, 'model'> & Partial<Recipe>): string[] {
  return stable === 'never' && model.family !== 'auto' && FAMILIES[model.family].canCollapse ? flags({ stable }) : [];
}

/** A command has one seed, so the estimator's is left out for one that simulates. */
export function recipeFlags(recipe: Recipe, { withSeed = false } = {}): string[] {
  const { model } = recipe;
  const own =
    model.family === 'auto'
      ? flags({ model: 'auto' })
      : [...modelFlags(model), ...methodFlags(recipe, withSeed), ...stableFlags(recipe)];
  return [...own, ...flags(correlationSpecOf(recipe))];
}

export function gridFlags(grid: Grid): string[] {
  const { families, distributions, arch, garch, shockMa, ar, ma, mean } = grid;
  const lists = Object.entries({ model: families, dist: distributions, arch, garch, shockMa, ar, ma });
  return [
    ...flags({ ...Object.fromEntries(lists.map(([name, list]) => [name, list.join(',')])), mean }),
    ...commonFlags(grid),
  ];
}

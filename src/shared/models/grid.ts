import type { Grid } from '../requests';
import { modelSchema, takesShocks, whyNeverStationary, type ModelInput, type ModelSpec } from './spec';

/** The distinct, valid models of a grid. It stops at `limit`, so that a vast grid is refused at once. */
export function gridModels(grid: Grid, limit: number): ModelSpec[] {
  const { families, distributions, arch, garch, shockMa, ar, ma, ...common } = grid;
  const found = new Map<string, ModelSpec>();
  for (const variance of combinations({ family: families, arch, garch, shockMa })) {
    const parsed = modelSchema.safeParse({ ...common, ...variance });
    if (!parsed.success) continue;
    const first = {
      ...parsed.data,
      distribution: distributions.find((each) => takesShocks(parsed.data.family, each)),
      ar: ar[0],
      ma: ma[0],
    };
    if (found.has(JSON.stringify(first))) continue;
    for (const rest of combinations({ distribution: distributions, ar, ma })) {
      const model = { ...parsed.data, ...rest } as ModelSpec;
      if (!takesShocks(model.family, model.distribution)) continue;
      if (model.stationary && whyNeverStationary(model)) continue;
      found.set(JSON.stringify(model), model);
      if (found.size >= limit) return [...found.values()];
    }
  }
  return [...found.values()];
}

function combinations(lists: { [Key in keyof ModelInput]: ModelInput[Key][] }): ModelInput[] {
  return Object.entries(lists).reduce<ModelInput[]>(
    (partials, [key, values]) =>
      partials.flatMap((partial) => [...new Set<unknown>(values)].map((value) => ({ ...partial, [key]: value }))),
    [{}],
  );
}

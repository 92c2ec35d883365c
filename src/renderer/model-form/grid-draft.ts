import { takesMeasure } from '@shared/models/families';
import { gridModels } from '@shared/models/grid';
import { MAX_ORDER, modelSchema, type ModelSpec } from '@shared/models/spec';
import { gridSchema, MAX_CANDIDATES, type Grid } from '@shared/requests';
import { canonicalJson } from '@shared/values/canonical';
import { formatCount } from '@shared/views/text/format';
import { wholeNumbers } from './numbers';
import { leastOrder, ORDER_NAMES, type OrderName } from './orders';

/** The grid form as the user has it, with each list of orders as typed. */
export type GridDraft = Omit<Grid, OrderName> & Record<OrderName, string>;

const distinct = <Value>(values: Value[]): Value[] => [...new Set(values)];

/** The form that gives these candidates; the default form for none. */
export function draftOfCandidates(candidates: { model: ModelSpec }[]): GridDraft {
  const models = candidates.map(({ model }) => model);
  const grid = gridSchema.parse(
    models.length === 0
      ? {}
      : {
          families: distinct(models.map(({ family }) => family)),
          distributions: distinct(models.map(({ distribution }) => distribution)),
          mean: models[0].mean,
          ...(models[0].inMean && { inMean: models[0].inMean }),
          ...(models[0].measure && { measure: models[0].measure }),
          meanRegressors: models[0].meanRegressors,
          varianceRegressors: models[0].varianceRegressors,
        },
  );
  const listed = (name: OrderName): string => {
    const used = models.filter(({ family }) => leastOrder(family, name) !== undefined).map((model) => model[name]);
    return (used.length ? distinct(used).sort((a, b) => a - b) : grid[name]).join(', ');
  };
  return {
    ...grid,
    ...(Object.fromEntries(ORDER_NAMES.map((name) => [name, listed(name)])) as Record<OrderName, string>),
  };
}

/** Reads such as "1, 2" or "0-3"; null if it is anything else. */
export function parseOrders(text: string): number[] | null {
  const items = text.replace(/\s*[-–]\s*/g, '-').split(/[\s,;]+/);
  const orders: number[] = [];
  for (const item of items.filter(Boolean)) {
    const [, from, to = from] = /^(\d+)(?:-(\d+))?$/.exec(item) ?? [];
    if (!from || Number(from) > Number(to) || Number(to) > MAX_ORDER) return null;
    orders.push(...wholeNumbers(Number(from), Number(to)));
  }
  return orders.length ? distinct(orders) : null;
}

/** The orders that some chosen family uses. */
export function ordersInUse({ families }: GridDraft): OrderName[] {
  return ORDER_NAMES.filter((name) => families.some((family) => leastOrder(family, name) !== undefined));
}

export interface GridReading {
  /** Null exactly when there are problems. */
  grid: Grid | null;
  models: ModelSpec[];
  /** By the field at fault; `grid` stands for the form as a whole. */
  problems: Partial<Record<keyof Grid | 'grid', string>>;
}

export function readGridDraft(draft: GridDraft): GridReading {
  const problems: GridReading['problems'] = {};
  if (draft.families.length === 0) problems.families = 'Choose at least one family.';
  const measured = draft.families.filter(takesMeasure).length;
  if (measured > 0 && measured < draft.families.length)
    problems.families =
      "Realised GARCH's likelihood doesn't compare with the others'. Rank it alone, or rank forecasters.";
  if (draft.distributions.length === 0) problems.distributions = 'Choose at least one distribution.';
  const orders = ORDER_NAMES.map((name) => {
    const parsed = ordersInUse(draft).includes(name) ? parseOrders(draft[name]) : [0];
    if (!parsed) problems[name] = `List lags up to ${MAX_ORDER}, as in 1, 2 or 0-3.`;
    return [name, parsed];
  });
  if (Object.keys(problems).length > 0) return { grid: null, models: [], problems };

  const { measure, ...common } = draft;
  const grid = gridSchema.parse({
    ...common,
    ...(measured > 0 && measure && { measure }),
    ...Object.fromEntries(orders),
  });
  const models = gridModels(grid, MAX_CANDIDATES + 1);
  if (models.length === 0) problems.grid = 'None of these families allows these lags and distributions.';
  if (models.length > MAX_CANDIDATES)
    problems.grid = `That is over ${formatCount(MAX_CANDIDATES)} candidates; choose fewer.`;
  return problems.grid ? { grid: null, models: [], problems } : { grid, models, problems };
}

export function areSameModels(first: ModelSpec[], second: ModelSpec[]): boolean {
  const key = (models: ModelSpec[]): string =>
    models
      .map((model) => canonicalJson(modelSchema.parse(model)))
      .sort()
      .join();
  return first.length === second.length && key(first) === key(second);
}

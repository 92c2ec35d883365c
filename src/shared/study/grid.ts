// A study over a grid is one study at each point, on the same random numbers.
import type { CellKey, FitPlan, StudyPlan } from './plan';
import type { Study } from './schema';

/** A true value for each of the grid's parameters. */
export type GridPoint = Record<string, number>;

export const gridNames = ({ grid = {} }: Study): string[] => Object.keys(grid);

/** Every combination, the last parameter changing fastest; none without a grid. */
export function gridPoints({ grid = {} }: Study): GridPoint[] {
  const lists = Object.entries(grid);
  return lists.reduce<GridPoint[]>(
    (points, [name, values]) => points.flatMap((point) => values.map((value) => ({ ...point, [name]: value }))),
    lists.length > 0 ? [{}] : [],
  );
}

/** Whether the cell has all these values. Every cell has none. */
export function isAt({ point }: Pick<CellKey, 'point'>, values: GridPoint = {}): boolean {
  return Object.entries(values).every(([name, value]) => point?.[name] === value);
}

/** The study at the first point that has these values, as if it had no grid. */
export function planAt(plan: StudyPlan, values?: GridPoint): StudyPlan {
  const found = plan.points?.find((each) => isAt(each, values));
  if (!found) return plan;
  const { point, truth, fits } = found;
  const study = { ...plan.study, truth, grid: undefined };
  return { study, fits, cells: plan.cells.filter((cell) => isAt(cell, point)), warnings: plan.warnings };
}

/** With the true values of the cell's own point. */
export function fitOf({ points, fits }: StudyPlan, { point, fit }: CellKey): FitPlan {
  return (points?.find((each) => isAt(each, point))?.fits ?? fits)[fit];
}

/** Such as "leverage1 = -0.04, garch1 = 0.9". */
export function valuesText(values: Record<string, number>): string {
  return Object.entries(values)
    .map(([name, value]) => `${name} = ${+value.toPrecision(8)}`)
    .join(', ');
}

/** Such as "leverage1 = 0, -0.04; garch1 = 0.9, 0.95". */
export function gridText({ grid = {} }: Study): string {
  return Object.entries(grid)
    .map(([name, values]) => `${name} = ${values.join(', ')}`)
    .join('; ');
}

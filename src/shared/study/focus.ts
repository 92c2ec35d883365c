import { gridNames } from './grid';
import type { PlannedTest, Quantity, StudyPlan } from './plan';

const DEFAULT_FOCUS = 6;

/** Every quantity that some fit estimates, once, those of a kind together. */
export function allQuantities({ fits }: StudyPlan): Quantity[] {
  const kinds: Quantity['kind'][] = ['parameter', 'property', 'correlation', 'dcc', 'moment', 'loss'];
  const byName = new Map(fits.flatMap(({ quantities }) => quantities).map((quantity) => [quantity.name, quantity]));
  return [...byName.values()].sort((a, b) => kinds.indexOf(a.kind) - kinds.indexOf(b.kind));
}

export const lossesOf = (plan: StudyPlan): string[] =>
  allQuantities(plan).flatMap(({ name, kind }) => (kind === 'loss' ? name : []));

/** Every test that some fit makes, once. */
export function allTests({ fits }: StudyPlan): PlannedTest[] {
  return [...new Map(fits.flatMap(({ tests = [] }) => tests).map((test) => [test.name, test])).values()];
}

/** The names of the quantities that a report leads with. */
export function focusOf(plan: StudyPlan): string[] {
  if (plan.study.focus.length > 0) return plan.study.focus;
  const quantities = allQuantities(plan);
  const ofKinds = (...kinds: Quantity['kind'][]): Quantity[] => quantities.filter(({ kind }) => kinds.includes(kind));
  const varied = quantities.filter(({ name, parameter }) =>
    gridNames(plan.study).some((each) => each === name || each === parameter),
  );
  const leading = [varied, ofKinds('correlation', 'dcc'), ofKinds('parameter'), quantities].find(
    ({ length }) => length,
  );
  const names = [leading ?? [], ofKinds('property')].flatMap((list) =>
    list.slice(0, DEFAULT_FOCUS).map(({ name }) => name),
  );
  return [...new Set(names)];
}

/** The one that a study opens on. The mean comes first among the parameters, but is rarely what a study is about. */
export function leadingQuantity(plan: StudyPlan): string {
  const focus = focusOf(plan);
  const tested = focus.find((name) => Object.hasOwn(plan.study.nullValues, name));
  return plan.study.focus[0] ?? tested ?? focus.find((name) => name !== 'mean') ?? focus[0];
}

import type { Quantity, StudyPlan } from './plan';

const DEFAULT_FOCUS = 6;

/** Every quantity that some fit estimates, once: parameters, then correlations, then second moments. */
export function allQuantities({ fits }: StudyPlan): Quantity[] {
  const kinds: Quantity['kind'][] = ['parameter', 'correlation', 'dcc', 'moment'];
  const byName = new Map(fits.flatMap(({ quantities }) => quantities).map((quantity) => [quantity.name, quantity]));
  return [...byName.values()].sort((a, b) => kinds.indexOf(a.kind) - kinds.indexOf(b.kind));
}

/** The names of the quantities that a report leads with. */
export function focusOf(plan: StudyPlan): string[] {
  if (plan.study.focus.length > 0) return plan.study.focus;
  const quantities = allQuantities(plan);
  const ofKinds = (...kinds: Quantity['kind'][]): Quantity[] => quantities.filter(({ kind }) => kinds.includes(kind));
  const leading = [ofKinds('correlation', 'dcc'), ofKinds('parameter')].find(({ length }) => length > 0) ?? quantities;
  return leading.slice(0, DEFAULT_FOCUS).map(({ name }) => name);
}

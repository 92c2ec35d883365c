// What the families that model ln σ² have in common.
import { numbered } from '@shared/models/families';
import { vectorOf, type Vector } from '../numerics/matrices';
import { coefficientLimit } from '../numerics/polynomials';
import { linearScaling, type Parameter } from '../parameter';
import type { VarianceModel } from './family';
import type { LagForm } from './lag-form';
import { logProjection } from './log-projection';
import { logNewsImpact, logProperties } from './log-properties';
import { logRecursion } from './log-recursion';

const ROOT_MARGIN = 1e-5;

/**
 * With a second lag of each kind, log variance can be the sum of a slow and a quick part, or of a slow and an
 * alternating one: its AR polynomial has two roots, and its MA polynomial a root between them. These are their
 * coefficients, padded to given orders.
 */
export function twoComponents(garchOrder: number, maOrder: number): { garch: Vector; ma: Vector }[] {
  const roots = [
    [0.995, 0.9, 0.97],
    [0.98, 0.6, 0.8],
    [0.97, -0.9, -0.85],
  ];
  if (garchOrder < 2 || maOrder < 1) return [];
  return roots.map(([slow, quick, between]) => ({
    garch: vectorOf(garchOrder, (j) => [slow + quick, -slow * quick][j] ?? 0),
    ma: vectorOf(maOrder, (k) => (k ? 0 : -between)),
  }));
}

export function newsParameter(name: string): Parameter {
  return { name, lower: -20, upper: 20 };
}

export function memoryParameters(order: number): Parameter[] {
  return numbered('garch', order).map((name, j) => {
    const limit = coefficientLimit(order, j + 1);
    return { name, lower: -limit, upper: limit, margin: ROOT_MARGIN };
  });
}

/** No root passes 1 or −1. With the bounds, that is exactly stationarity up to order 2. */
function rootConstraints(parameters: Parameter[]): VarianceModel['constraints'] {
  const lags = parameters.map(({ name }) => (name.startsWith('garch') ? Number(name.slice('garch'.length)) : 0));
  if (!lags.includes(2)) return [];
  return [1, -1].map((root) => ({
    name: root === 1 ? 'the sum of the garch terms' : 'the alternating sum of the garch terms',
    row: lags.map((lag) => (lag ? root ** lag : 0)),
    limit: 1 - ROOT_MARGIN,
  }));
}

export function logModel(parameters: Parameter[], ownForm: Omit<LagForm, 'state'>): Omit<VarianceModel, 'start'> {
  const form: LagForm = { state: 'log-variance', ...ownForm };
  return {
    parameters,
    constraints: rootConstraints(parameters),
    form,
    mayAmplify: true,
    regressorScaling: (size) => linearScaling(1 / size),
    recursion: (n) => logRecursion(n, form),
    cornerPower: () => 1,
    properties: (x, shocks, exogenous) => logProperties(form.coefficients(x), shocks, exogenous),
    newsImpact: (x, shocks, exogenous, variance) => logNewsImpact(form.coefficients(x), shocks, exogenous, variance),
    projection: (x, shocks) => logProjection(form.coefficients(x), shocks),
  };
}

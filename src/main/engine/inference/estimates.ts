import { regressorLabel, regressorParameter } from '@shared/models/describe';
import type { ModelSpec } from '@shared/models/spec';
import type { Criteria, Estimation, ParameterEstimate } from '@shared/results/fit';
import { combination, sandwich, times, unitVector, type Vector } from '../numerics/matrices';
import { normalQuantile, twoSidedNormalTail } from '../numerics/special';
import type { Solution } from '../search/search';
import { jacobianOf } from '../symbolic/numerical';
import type { Uncertainty } from './covariance';

/** A reported number, with its derivatives by the coordinates. */
interface Quantity {
  name: string;
  role: ParameterEstimate['role'];
  estimate: number;
  nullValue: number | null;
  slopes: Vector;
}

export function criteriaOf(logLikelihood: number, parameterCount: number, n: number): Criteria {
  const penalised = (price: number): number => price * parameterCount - 2 * logLikelihood;
  return { aic: penalised(2), bic: penalised(Math.log(n)), hq: penalised(2 * Math.log(Math.log(n))) };
}

function quantitiesOf({ problem, maximum }: Solution, { directions, idle }: Uncertainty): Quantity[] {
  const { model, restriction } = problem;
  const coordinates = restriction.expand(maximum.x);
  const reported = model.report(coordinates);
  const still = coordinates.map(() => 0);
  const own = model.parameters.map(({ name, nullValue = 0 }, j): Quantity => {
    const common = { name, nullValue, estimate: reported[j], slopes: still };
    if (restriction.fixed.includes(j)) return { ...common, role: 'fixed', estimate: model.spec.fixed[name] };
    const moves = directions.some((direction) => direction[j] !== 0);
    const role = j === restriction.tied ? 'derived' : moves || idle.includes(j) ? 'estimated' : 'at-bound';
    return { ...common, role, slopes: moves ? model.reportSlopes(coordinates, j) : still };
  });
  const { derived } = model.variance;
  if (!derived) return own;
  // Of the variance's reported values, and of the distribution's coordinates.
  const [first, end] = model.ranges.variance;
  const point = own.map(({ estimate }, j) => (j < end ? estimate : coordinates[j])).slice(first);
  const pointSlopes = own.map(({ slopes }, j) => (j < end ? slopes : unitVector(own.length, j))).slice(first);
  const derivedAt = (x: Vector): Record<string, number> =>
    derived(x.slice(0, end - first), model.distribution.at(x.slice(end - first)).absoluteMean());
  const jacobian = jacobianOf((x) => Object.values(derivedAt(x)), point);
  return own.concat(
    Object.entries(derivedAt(point)).map(([name, estimate], k) => {
      return {
        name,
        role: 'derived',
        estimate,
        nullValue: 0,
        slopes: combination(pointSlopes, jacobian[k], own.length),
      };
    }),
  );
}

export function withInference(
  { role, estimate, nullValue }: Pick<Quantity, 'role' | 'estimate' | 'nullValue'>,
  variance: number | undefined,
): ParameterEstimate {
  if (variance === undefined || !(variance > 0)) {
    return { role, estimate, se: null, nullValue, z: null, pValue: null, lower: null, upper: null };
  }
  const se = Math.sqrt(variance);
  const z = nullValue === null ? null : (estimate - nullValue) / se;
  const margin = normalQuantile(0.975) * se;
  const pValue = z === null ? null : twoSidedNormalTail(z);
  return { role, estimate, se, nullValue, z, pValue, lower: estimate - margin, upper: estimate + margin };
}

function nameRegressors(parameters: Estimation['parameters'], spec: ModelSpec): void {
  for (const place of ['mean', 'variance'] as const) {
    spec[`${place}Regressors`].forEach((regressor, k) => {
      parameters[regressorParameter(place, k)].regressor = regressorLabel(regressor);
    });
  }
}

/** The estimates in the units of the returns, with errors by the delta method. */
export function estimatesOf(
  solution: Solution,
  uncertainty: Uncertainty,
): Pick<Estimation, 'parameters' | 'covariance'> {
  const { directions, covariance, entangled, pinned } = uncertainty;
  const withheld = [...entangled, ...pinned];
  const quantities = quantitiesOf(solution, uncertainty);
  const uncertain = quantities.filter(
    ({ slopes }) => times(directions, slopes).some(Boolean) && !withheld.some((index) => slopes[index]),
  );
  const jacobian = uncertain.map(({ slopes }) => times(directions, slopes));
  const matrix = covariance && sandwich(jacobian, covariance);
  const parameters = Object.fromEntries(
    quantities.map((quantity) => {
      const index = uncertain.indexOf(quantity);
      return [quantity.name, withInference(quantity, matrix?.[index]?.[index])];
    }),
  );
  nameRegressors(parameters, solution.problem.model.spec);
  return { parameters, covariance: matrix && { names: uncertain.map(({ name }) => name), matrix } };
}

/** The values of the model's own parameters at the peak, in the units of the returns. */
export function valuesAt({ problem, maximum }: Solution): Record<string, number> {
  return problem.model.reportByName(problem.restriction.expand(maximum.x));
}

export function logLikelihoodAt({ problem, maximum }: Solution): number {
  const { returns, scale } = problem.model.sample;
  return problem.exactlyAt(maximum.x).logLikelihood - returns.length * Math.log(scale);
}

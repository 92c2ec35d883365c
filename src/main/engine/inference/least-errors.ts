// Where the usual standard errors are far too small, and the least that they can be.
import { regressorParameter } from '@shared/models/describe';
import { FAMILIES, numbered } from '@shared/models/families';
import type { MeanModel } from '../mean/mean';
import type { Model } from '../model';
import { ones, regress } from '../numerics/least-squares';
import { crossProducts } from '../numerics/matrices';
import { dominantRoot, inverseRoots } from '../numerics/polynomials';
import { addLagged, laggedDot, meanSquare, multiply, squares, sum } from '../numerics/vectors';
import type { Solution } from '../search/search';
import { valuesAt } from './estimates';

/** Inverse AR and MA roots nearer than this nearly cancel. */
const CANCELLING_DISTANCE = 0.1;
/** An MA root this near the unit circle leaves the mean's error to the start of the sample. */
const NEARLY_UNIT = 0.99;
/** Scores from fewer observations than this can't measure their own spread: each estimate cancels its own. */
const FEW_OBSERVATIONS = 30;

export function rootsCancel({ ar, ma }: ReturnType<MeanModel['polynomials']>): boolean {
  const maRoots = inverseRoots(ma);
  return inverseRoots(ar).some((a) =>
    maRoots.some((b) => Math.hypot(a.real - b.real, a.imaginary - b.imaginary) < CANCELLING_DISTANCE),
  );
}

/** A regressor that rests on few observations. `values` are what the constant and the other regressors leave of it. */
export interface SparseRegressor {
  index: number;
  observations: number;
  values: Float64Array;
}

export function sparseRegressors({ spec, sample, parameters }: Model): SparseRegressor[] {
  return (['mean', 'variance'] as const).flatMap((place) => {
    const columns = sample[`${place}Regressors`].map(({ values }) => values);
    const constant =
      columns.length > 0 && (place === 'variance' || spec.mean === 'constant') ? [ones(sample.returns.length)] : [];
    return columns.flatMap((column, k) => {
      const others = [...constant, ...columns.toSpliced(k, 1)];
      const values = column.slice();
      if (others.length > 0)
        regress(crossProducts([...others, column]))?.coefficients.forEach((weight, j) =>
          addLagged(values, -weight, others[j]),
        );
      // (Σ x²)² / Σ x⁴, which for a dummy is about its count.
      const observations = (values.length * meanSquare(values) ** 2) / meanSquare(squares(values));
      const index = parameters.findIndex(({ name }) => name === regressorParameter(place, k));
      return observations < FEW_OBSERVATIONS ? { index, observations, values } : [];
    });
  });
}

/**
 * Of a variance regressor's coefficient, from the information Σ (∂h/∂c)²/2 as if it had lowered no variance. At the
 * estimate, a variance that has shrunk to fit one small return would pass for a precise one.
 */
function varianceEffect(solution: Solution, values: Float64Array): number {
  const { problem, maximum } = solution;
  const { power = 2, ...others } = valuesAt(solution);
  const memory = sum(numbered('garch', problem.model.spec.garch).map((name) => others[name] ?? others.decay));
  const inverse = problem.at(maximum.x).inverseVolatility();
  const { inLogs } = FAMILIES[problem.model.spec.family];
  const slopes = values.map((x, t) =>
    inLogs ? x : ((2 * x) / power) * Math.min(inverse[t], inverse[t - 1] ?? 1) ** power,
  );
  return (2 * (1 - memory * memory)) / laggedDot(slopes, slopes);
}

/** Of a mean regressor's coefficient, by weighted least squares. */
function meanEffect({ problem, maximum }: Solution, values: Float64Array): number {
  const weighted = problem.at(maximum.x).inverseVolatility();
  multiply(weighted, weighted, values);
  return 1 / laggedDot(weighted, weighted);
}

/** By coordinate: of each sparse regressor, and of an ill-defined ARMA's mean, which is known no better than a plain average. */
export function leastVariances(solution: Solution, sparse: SparseRegressor[]): Map<number, number> {
  const {
    problem: { model, restriction },
    maximum,
  } = solution;
  const least = new Map(
    sparse.map(({ index, values }) => [
      index,
      (index < model.ranges.mean[1] ? meanEffect : varianceEffect)(solution, values),
    ]),
  );
  if (model.spec.mean === 'constant' && model.spec.ma > 0) {
    const polynomials = model.mean.polynomials(restriction.expand(maximum.x));
    if (rootsCancel(polynomials) || dominantRoot(polynomials.ma) > NEARLY_UNIT)
      least.set(0, 1 / model.sample.returns.length);
  }
  return least;
}

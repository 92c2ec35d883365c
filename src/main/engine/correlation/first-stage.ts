// How the error in an asset's own estimates reaches its shocks. It asks a model only to filter.
import { guardingOf, isWhittle } from '@shared/models/estimators';
import { estimatedValues, type Estimation } from '@shared/results/fit';
import { forecasterOf } from '../forecast/portfolio';
import { crossProducts, symmetricEigen } from '../numerics/matrices';
import { addLagged, centred } from '../numerics/vectors';
import type { Sample } from '../sample';

export interface FirstFit {
  sample: Sample;
  fit: Pick<Estimation, 'model' | 'estimator' | 'stable' | 'parameters' | 'covariance'>;
}

/** Along directions in which the estimates' errors are uncorrelated, and have a variance of 1. */
export interface FirstStage {
  /** Of each period's shock. */
  slopes: Float64Array[];
  /** Each period's part in the error; null where the estimator doesn't follow the likelihood's scores. */
  influences: Float64Array[] | null;
}

/** In standard errors. */
const STEP = 1e-3;
const LEAST_EIGENVALUE = 1e-9;

/** S (S'S)^(−1/2). Scores S give the influences S H⁻¹, and this is the one symmetric H⁻¹ that leaves them a unit covariance. */
function whitened(scores: Float64Array[]): Float64Array[] | null {
  const { values, vectors } = symmetricEigen(crossProducts(scores));
  if (!(values[0] > LEAST_EIGENVALUE)) return null;
  return scores.map((_, i) => {
    const column = new Float64Array(scores[0].length);
    values.forEach((value, k) =>
      scores.forEach((score, j) => addLagged(column, (vectors[k][i] * vectors[k][j]) / Math.sqrt(value), score)),
    );
    return column;
  });
}

/** Null where the fit has no standard errors. */
export function firstStageOf({ sample, fit }: FirstFit): FirstStage | null {
  const values = estimatedValues(fit);
  const { covariance, estimator, stable = 'never' } = fit;
  if (!covariance) return null;
  const own = [...covariance.names.keys()].filter((i) => covariance.names[i] in values && covariance.matrix[i][i] > 0);
  if (own.length === 0) return { slopes: [], influences: [] };
  const errors = own.map((i) => Math.sqrt(covariance.matrix[i][i]));
  const axes = symmetricEigen(own.map((i, k) => own.map((j, l) => covariance.matrix[i][j] / (errors[k] * errors[l]))));

  const filter = (move: (k: number) => number): Record<'z' | 'logDensity', Float64Array> => {
    const moved = { ...values };
    own.forEach((i, k) => (moved[covariance.names[i]] += move(k) * errors[k]));
    const found = forecasterOf(fit.model, moved, sample, guardingOf({ estimator, stable }));
    const { standardised: z, inverseVolatility, shocks } = found;
    const logDensity = new Float64Array(z.length);
    for (let t = 0; shocks && t < z.length; t++)
      logDensity[t] = Math.log((shocks.density(z[t]) + Number.MIN_VALUE) * inverseVolatility[t]);
    return { z, logDensity };
  };
  const centre = filter(() => 0);
  const moved = axes.values.flatMap((value, axis) =>
    value > LEAST_EIGENVALUE ? filter((k) => STEP * Math.sqrt(value) * axes.vectors[axis][k]) : [],
  );
  const slopesOf = (name: keyof typeof centre): Float64Array[] =>
    moved.map((each) => each[name].map((value, t) => (value - centre[name][t]) / STEP));
  const [slopes, scores] = [slopesOf('z'), slopesOf('logDensity')];
  if (![...slopes, ...scores].every((column) => column.every(Number.isFinite))) return null;
  return { slopes, influences: isWhittle(estimator) ? null : whitened(scores.map(centred)) };
}

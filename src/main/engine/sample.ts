import { Refusal } from '@shared/errors';
import { regressorLabel } from '@shared/models/describe';
import { FAMILIES } from '@shared/models/families';
import type { ModelSpec, Regressor } from '@shared/models/spec';
import { cholesky, crossProducts } from './numerics/matrices';
import { addConstant, extremes, mean, meanSquare, median, squares, type Numbers } from './numerics/vectors';

/** The regressors are in the model's order, already lagged and aligned with the returns. */
export interface Sample {
  returns: Numbers;
  meanRegressors: number[][];
  varianceRegressors: number[][];
  /** Each period's realised variance, for a model that takes one. */
  measure?: number[];
  /** By default a daily series' 252. */
  periodsPerYear?: number;
  /** Each period's variance as its bar shows it; null where the bar is unsound. */
  ranges?: (number | null)[];
}

/** A column divided by `size`, its root mean square. */
export interface StandardColumn {
  values: Float64Array;
  size: number;
}

/** The returns are (r − centre)/scale, so that nothing inside the engine depends on their unit. */
export interface StandardSample {
  returns: Float64Array;
  centre: number;
  scale: number;
  meanRegressors: StandardColumn[];
  varianceRegressors: StandardColumn[];
  measure?: StandardColumn;
}

export const LEAST_OBSERVATIONS = 20;

/** Refuses returns from which nothing can be learnt about volatility. */
export function checkReturns(returns: Float64Array): void {
  if (returns.length < LEAST_OBSERVATIONS) {
    throw new Refusal(
      `The series is too short: it has ${returns.length} returns, and at least ${LEAST_OBSERVATIONS} are needed ` +
        '(500 or more for estimates to rely on). Use a longer file or a wider date range.',
    );
  }
  const [least, most] = extremes(returns);
  const size = Math.max(Math.abs(least), Math.abs(most));
  if (most - least <= 1e-10 * size && Number.isFinite(size)) {
    throw new Refusal(
      `The returns are constant (each is ${+most.toPrecision(6)}), so there is no variation to model. ` +
        'Check that the right column and dates are chosen.',
    );
  }
  if (!(size > 1e-30 && size < 1e30)) {
    throw new Refusal(`The largest return is ${size}; it must lie between 1e-30 and 1e30. Check the column's unit.`);
  }
}

export function standardise(sample: Sample, model: ModelSpec): StandardSample {
  const deviations = new Float64Array(sample.returns);
  checkReturns(deviations);
  const constant = model.mean === 'constant';
  const centre = constant ? mean(deviations) : 0;
  if (constant) addConstant(deviations, -centre);
  const { values, size } = standardColumn(deviations);
  return {
    returns: values,
    centre,
    scale: size,
    meanRegressors: standardRegressors(sample.meanRegressors, model.meanRegressors, constant, 'mean'),
    varianceRegressors: standardRegressors(sample.varianceRegressors, model.varianceRegressors, true, 'variance'),
    measure: model.measure ? standardColumn(new Float64Array(measureFor(sample, model))) : undefined,
  };
}

export function measureFor({ measure }: Sample, { family }: ModelSpec): number[] {
  if (measure) return measure;
  throw new Refusal(
    `${FAMILIES[family].label} needs a realised measure, which these returns don't come with. Choose another model.`,
    'family',
  );
}

function standardColumn(values: Float64Array): StandardColumn {
  const size = Math.sqrt(meanSquare(values));
  for (let t = 0; t < values.length; t++) values[t] /= size;
  return { values, size };
}

function standardRegressors(
  columns: number[][],
  regressors: Regressor[],
  withConstant: boolean,
  place: 'mean' | 'variance',
): StandardColumn[] {
  const standard = regressors.map((_, k) => standardColumn(new Float64Array(columns[k])));
  const design: Float64Array[] = withConstant && standard.length ? [new Float64Array(columns[0].length).fill(1)] : [];
  standard.forEach(({ values }, k) => {
    design.push(values);
    if (cholesky(crossProducts(design), 1e-10)) return;
    throw new Refusal(
      `The regressor "${regressorLabel(regressors[k])}" adds nothing to the ${place}: it is constant, or a ` +
        'combination of the constant and the other regressors (as a full set of weekdays is). Leave it out.',
      `${place}Regressors`,
    );
  });
  return standard;
}

/** The median of z² for a normal z. */
const NORMAL_MEDIAN_SQUARE = 0.455;

/** A variance that outliers don't move. */
export function typicalSquare({ returns }: StandardSample): number {
  return Math.max(1e-8, median(squares(returns)) / NORMAL_MEDIAN_SQUARE);
}

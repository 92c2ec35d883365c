// HAR by least squares, with Newey and West's errors.
import { Refusal } from '@shared/errors';
import { HAR_SPANS } from '@shared/models/first-order-families';
import type { ModelSpec } from '@shared/models/spec';
import type { Fit } from '../inference/diagnose';
import { criteriaOf, withInference } from '../inference/estimates';
import { ones, regress } from '../numerics/least-squares';
import { crossProducts, inverse, sandwich, type Matrix } from '../numerics/matrices';
import { longRunProduct, neweyWestLags } from '../numerics/newey-west';
import { addLagged, centred, extremes, mean, meanSquare, sum } from '../numerics/vectors';
import { standardise, type Sample, type StandardColumn } from '../sample';

const NAMES = ['omega', 'daily', 'weekly', 'monthly'];
const LONGEST = HAR_SPANS[2];
const LEAST_ROWS = 30;

interface HarRegression {
  values: Record<string, number>;
  /** On a measure divided by `size`. */
  design: Float64Array[];
  errors: Float64Array;
  size: number;
  meanVariance: number;
}

function regression(sample: Sample, spec: ModelSpec): HarRegression {
  const { measure, centre, scale, returns } = standardise(sample, spec);
  const { values: x, size } = measure as StandardColumn;
  if (x.length < LONGEST + LEAST_ROWS) {
    throw new Refusal(`HAR needs at least ${LONGEST + LEAST_ROWS} returns, not ${x.length}. Use a longer sample.`);
  }
  const explained = x.slice(LONGEST);
  const means = HAR_SPANS.map((span) => explained.map((_, t) => sum(x, LONGEST + t - span, LONGEST + t) / span));
  const design = [ones(explained.length), ...means];
  const coefficients = regress(crossProducts([...design, explained]))?.coefficients;
  if (!coefficients)
    throw new Refusal("The realised measure hardly varies, so HAR can't be fitted. Choose another.", 'measure');
  const errors = explained.slice();
  coefficients.forEach((weight, j) => addLagged(errors, -weight, design[j]));
  const [floor] = extremes(x);
  // Under normal shocks, dispersion (z² − 1) then has the variance of x/x̂.
  const ratios = explained.map((value, t) => value / Math.max(value - errors[t], floor));
  const dispersion = Math.min(1, Math.sqrt(meanSquare(centred(ratios)) / 2));
  const [omega, daily, weekly, monthly] = coefficients;
  const values = {
    ...(spec.mean === 'constant' && { mean: centre }),
    ...{ omega: size * omega, daily, weekly, monthly },
    ...{ scale: scale ** 2 / (size * mean(x)), floor: size * floor, dispersion },
  };
  return { values, design, errors, size, meanVariance: scale ** 2 / returns.length };
}

/** The model with everything but its distribution held at the estimates. */
export function withLeastSquares(spec: ModelSpec, sample: Sample): ModelSpec {
  return { ...spec, fixed: { ...spec.fixed, ...regression(sample, spec).values } };
}

function neweyWest({ design, errors, size }: HarRegression): Matrix {
  const scores = design.map((column) => column.map((value, t) => value * errors[t]));
  const lags = neweyWestLags(errors.length);
  const bread = (inverse(crossProducts(design)) as Matrix).map((row, i) =>
    row.map((entry) => (i ? entry : size * entry)),
  );
  return sandwich(
    bread,
    scores.map((a) => scores.map((b) => longRunProduct(a, b, lags))),
  );
}

/** Turns the fit of that held model into the regression's, which has no rows for the first month. */
export function asRegression({ estimation, details }: Fit, sample: Sample, spec: ModelSpec): Fit {
  const found = regression(sample, spec);
  const { values, errors, size, meanVariance } = found;
  const [n, matrix] = [errors.length, neweyWest(found)];
  const parameters = { ...estimation.parameters };
  for (const [name, estimate] of Object.entries(values)) {
    const j = NAMES.indexOf(name);
    const variance = name === 'mean' ? meanVariance : matrix[j]?.[j];
    parameters[name] = withInference(
      { ...parameters[name], estimate, role: variance ? 'estimated' : 'derived' },
      variance,
    );
  }
  const logLikelihood = (-n / 2) * (Math.log(2 * Math.PI * meanSquare(errors) * size ** 2) + 1);
  const parameterCount = NAMES.length + 1;
  const [volatility, standardisedResiduals] = [details.volatility, details.standardisedResiduals].map((all) =>
    all.slice(LONGEST),
  );
  return {
    estimation: {
      ...estimation,
      ...{ model: spec, standardErrors: 'newey-west', n, logLikelihood, parameterCount, parameters },
      criteria: criteriaOf(logLikelihood, parameterCount, n),
      covariance: { names: NAMES, matrix },
    },
    details: { ...details, volatility, standardisedResiduals },
  };
}

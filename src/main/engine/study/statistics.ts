import { levelsOf } from '@shared/study/measures';
import type { Quantity } from '@shared/study/plan';
import { AT_BOUND } from '@shared/study/rows';
import { QUANTILE_LEVELS, type Measures, type QuantityStatistics, type Rate } from '@shared/study/statistics';
import { chiSquare } from '../diagnostics/test-result';
import { normalQuantile } from '../numerics/special';
import { mean } from '../numerics/vectors';

/** One quantity's estimates and standard errors, in the order of the replications. */
export interface Draws {
  estimates: Float64Array;
  errors: Float64Array;
  /** The estimates in ascending order. */
  sorted: Float64Array;
}

/** A statistic and its Monte Carlo error; NaN where there is none. */
type Measure = [value: number, error: number];
const NONE: Measure = [NaN, NaN];

/** Estimates that agree to this many digits differ by rounding alone, and have no shape to speak of. */
const LEAST_RELATIVE_SPREAD = 1e-12;
const LEAST_FOR_SHAPE = 4;

export const finiteOrNull = (value: number): number | null => (Number.isFinite(value) ? value : null);

/** The mean of a term over the values, and the standard error of that mean. */
function meanOf(values: Float64Array, term: (value: number) => number): Measure {
  const n = values.length;
  let total = 0;
  for (let i = 0; i < n; i++) total += term(values[i]);
  let scatter = 0;
  for (let i = 0; i < n; i++) scatter += (term(values[i]) - total / n) ** 2;
  return [total / n, n > 1 ? Math.sqrt(scatter / (n - 1) / n) : NaN];
}

function shareOf(hits: number, count: number): Measure {
  const share = hits / count;
  return [share, Math.sqrt((share * (1 - share)) / count)];
}

export function rateOf(hits: number, count: number): Rate {
  const [rate, error] = shareOf(hits, count).map(finiteOrNull);
  return { rate, error };
}

export function countOf(values: Float64Array, holds: (value: number, index: number) => boolean): number {
  let count = 0;
  for (let i = 0; i < values.length; i++) if (holds(values[i], i)) count++;
  return count;
}

/** √(mean of (x − centre)²), and its error by the delta method. `size` keeps the powers from overflowing. */
function rootMeanSquare(values: Float64Array, centre: number, size: number): Measure {
  const [square, error] = meanOf(values, (x) => ((x - centre) / size) ** 2);
  return [size * Math.sqrt(square), square > 0 ? (size * error) / (2 * Math.sqrt(square)) : error];
}

/** Linear between order statistics, as R's default is. */
export function quantileOf(sorted: Float64Array, level: number): number {
  const place = Math.min(Math.max(level, 0), 1) * (sorted.length - 1);
  const below = sorted[Math.floor(place)];
  return below + (place % 1) * (sorted[Math.ceil(place)] - below);
}

/** The error is that of the level, √(p(1−p)/n), carried through the quantiles. It needs a few draws beyond the level. */
function quantileMeasure(sorted: Float64Array, level: number): Measure {
  const reach = Math.sqrt((level * (1 - level)) / sorted.length);
  const span = quantileOf(sorted, level + reach) - quantileOf(sorted, level - reach);
  return [quantileOf(sorted, level), 2 * reach < Math.min(level, 1 - level) ? span / 2 : NaN];
}

/** The errors come from the influence functions, since the usual √(6/n) and √(24/n) hold only for a normal. */
function shapeOf(estimates: Float64Array, centre: number, spread: number): Record<'skewness' | 'kurtosis', Measure> {
  const standardised = (term: (z: number) => number): Measure => meanOf(estimates, (x) => term((x - centre) / spread));
  const [skewness] = standardised((z) => z * z * z);
  const [kurtosis] = standardised((z) => z * z * z * z);
  return {
    skewness: [skewness, standardised((z) => z * (z * z - 1.5 * skewness * z - 3))[1]],
    kurtosis: [kurtosis, standardised((z) => z * (z * z * z - 2 * kurtosis * z - 4 * skewness))[1]],
  };
}

export const testedCount = ({ errors }: Draws): number => countOf(errors, (error) => error > 0);

/** How many two-sided z-tests reject the value. */
export function rejectionCount({ estimates, errors }: Draws, value: number, level: number): number {
  const critical = -normalQuantile(level / 2);
  return countOf(errors, (error, i) => error > 0 && Math.abs(estimates[i] - value) > critical * error);
}

export function statisticsOf(
  draws: Draws,
  { truth, nullValue }: Pick<Quantity, 'truth' | 'nullValue'>,
  level: number,
): QuantityStatistics {
  const { estimates, errors, sorted } = draws;
  const n = estimates.length;
  const size = Math.max(-sorted[0], sorted[n - 1], Math.abs(truth ?? 0)) || 1;
  const centre = sorted[0] === sorted[n - 1] ? sorted[0] : mean(estimates);
  const [spread, spreadError] = rootMeanSquare(estimates, centre, size);
  const unbiasing = n > 1 ? Math.sqrt(n / (n - 1)) : NaN;
  const meanError = (unbiasing * spread) / Math.sqrt(n);
  const hasShape = n >= LEAST_FOR_SHAPE && spread > LEAST_RELATIVE_SPREAD * Math.abs(centre);
  const { skewness, kurtosis } = hasShape ? shapeOf(estimates, centre, spread) : { skewness: NONE, kurtosis: NONE };
  const normality = chiSquare(n * (skewness[0] ** 2 / 6 + (kurtosis[0] - 3) ** 2 / 24), 2);
  const tested = testedCount(draws);
  const absoluteError = truth === null ? NONE : meanOf(estimates, (x) => Math.abs(x - truth) / size);
  const measures: Record<keyof Measures, Measure> = {
    mean: [centre, meanError],
    bias: truth === null ? NONE : [centre - truth, meanError],
    sd: [unbiasing * spread, unbiasing * spreadError],
    rmse: truth === null ? NONE : rootMeanSquare(estimates, truth, size),
    mad: [size * absoluteError[0], size * absoluteError[1]],
    skewness,
    kurtosis,
    coverage: truth === null ? NONE : shareOf(tested - rejectionCount(draws, truth, level), tested),
    rejectionRate: nullValue === null ? NONE : shareOf(rejectionCount(draws, nullValue, level), tested),
    shareAtBound: shareOf(
      countOf(errors, (error) => error === AT_BOUND),
      n,
    ),
    shareAtLeastOne: shareOf(
      countOf(estimates, (x) => x >= 1),
      n,
    ),
  };
  const rejections = (each: number): number => (nullValue === null ? NaN : rejectionCount(draws, nullValue, each));
  const infinite = countOf(estimates, (x) => x === Infinity);
  const quantiles = QUANTILE_LEVELS.map((each) => quantileMeasure(sorted, each));
  const side = (part: 0 | 1): QuantityStatistics['errors'] => ({
    ...(Object.fromEntries(
      Object.entries(measures).map(([name, measure]) => [name, finiteOrNull(measure[part])]),
    ) as Record<keyof Measures, number | null>),
    quantiles: quantiles.map((measure) => finiteOrNull(measure[part])),
  });
  return {
    truth,
    nullValue,
    ...side(0),
    jarqueBera: normality?.statistic ?? null,
    jarqueBeraPValue: normality?.pValue ?? null,
    tested,
    rejectionRates: levelsOf(level).map((each) => ({ level: each, ...rateOf(rejections(each), tested) })),
    ...(infinite > 0 && { infinite }),
    errors: side(1),
  };
}

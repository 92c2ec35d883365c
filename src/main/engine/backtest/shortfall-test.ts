import type { TestResult } from '@shared/results/common';
import { testResult } from '../diagnostics/test-result';
import { normalCdf } from '../numerics/special';
import { centred, mean, meanSquare } from '../numerics/vectors';
import { seededUniform } from '../random/source';

const RESAMPLES = 9999;
const LEAST_VIOLATIONS = 5;
/** With more violations than this the t statistic is taken as normal. */
const MOST_RESAMPLED = 2000;

const READING = {
  test: 'expected-shortfall',
  label: 'McNeil-Frey (expected shortfall)',
  kept: 'There is no sign that losses beyond the value at risk exceed the expected shortfall.',
  rejected: 'Losses beyond the value at risk are larger than the expected shortfall said.',
};

function tStatistic(values: Float64Array): number {
  return mean(values) / Math.sqrt(meanSquare(centred(values)) / (values.length - 1));
}

/**
 * McNeil and Frey: on the days of violations, (loss − expected shortfall)/σ has a mean of 0, against a positive one.
 * These residuals are skewed, so the t statistic's p-value comes from resampling them about their mean.
 */
export function shortfallTest(residuals: number[], seed: number): TestResult {
  if (residuals.length < LEAST_VIOLATIONS) {
    return { ...testResult(READING, null), meaning: `It needs at least ${LEAST_VIOLATIONS} violations.` };
  }
  const statistic = tStatistic(new Float64Array(residuals));
  if (residuals.length > MOST_RESAMPLED) return testResult(READING, { statistic, pValue: normalCdf(-statistic) });
  const underNull = centred(residuals);
  const uniform = seededUniform(`${seed}:shortfall`);
  const resample = new Float64Array(residuals.length);
  let atLeast = 1;
  for (let round = 0; round < RESAMPLES; round++) {
    for (let i = 0; i < resample.length; i++) resample[i] = underNull[Math.floor(uniform() * resample.length)];
    if (tStatistic(resample) >= statistic) atLeast++;
  }
  return testResult(READING, { statistic, pValue: atLeast / (RESAMPLES + 1) });
}

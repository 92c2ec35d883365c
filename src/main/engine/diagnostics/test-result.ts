import type { TestResult } from '@shared/results/common';
import { chiSquareTail } from '../numerics/special';

export const SIGNIFICANCE = 0.05;

export interface Statistic {
  statistic: number;
  pValue: number;
  lags?: number;
  degreesOfFreedom?: number;
}

/** A test's name, and what each of its outcomes means. */
export interface Evaluation {
  test: string;
  label: string;
  kept: string;
  rejected: string;
  /** The verdicts when the null is kept and when it is rejected; fine and concern by default. */
  verdicts?: [TestResult['verdict'], TestResult['verdict']];
}

export function chiSquare(statistic: number, degreesOfFreedom: number, lags?: number): Statistic | null {
  if (degreesOfFreedom < 1 || !Number.isFinite(statistic)) return null;
  return { statistic, pValue: chiSquareTail(statistic, degreesOfFreedom), degreesOfFreedom, lags };
}

export function testResult(reading: Evaluation, found: Statistic | null): TestResult {
  const { test, label, verdicts = ['fine', 'concern'] } = reading;
  if (!found || !Number.isFinite(found.statistic + found.pValue)) {
    const meaning = "It can't be computed: the sample is too short for it, or varies too little.";
    return {
      test,
      label,
      lags: null,
      degreesOfFreedom: null,
      statistic: null,
      pValue: null,
      verdict: 'neutral',
      meaning,
    };
  }
  const { statistic, pValue, lags = null, degreesOfFreedom = null } = found;
  const rejected = pValue < SIGNIFICANCE;
  const meaning = rejected ? reading.rejected : reading.kept;
  return { test, label, lags, degreesOfFreedom, statistic, pValue, verdict: verdicts[Number(rejected)], meaning };
}

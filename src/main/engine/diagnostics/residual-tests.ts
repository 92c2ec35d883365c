import { DISTRIBUTIONS } from '@shared/models/distributions';
import type { ModelSpec } from '@shared/models/spec';
import type { TestResult } from '@shared/results/common';
import type { FitDetails } from '@shared/results/fit';
import type { Shocks } from '../distributions/distribution';
import { archLm, autocorrelations, liMak, ljungBoxOf, testLags } from './autocorrelation';
import { goodnessOfFit, jarqueBera } from './shape';
import { independentColumns, nyblom, signBias } from './specification';
import { testResult, type Evaluation } from './test-result';

/** What a fitted model leaves to be tested. The columns are for the directions in which parameters were estimated. */
export interface Residuals {
  residuals: Float64Array;
  standardised: Float64Array;
  sorted: Float64Array;
  correlograms: FitDetails['correlograms'];
  shocks: Shocks;
  scores: Float64Array[];
  logVarianceSlopes: Float64Array[];
}

const MORE_LAGS = 'Try more lags, or another family.';

const READINGS = {
  ljungBox: {
    test: 'ljung-box',
    label: 'Ljung-Box on z',
    kept: 'No autocorrelation is left in the residuals: the mean is adequate.',
    rejected: 'The residuals are still autocorrelated. Try AR or MA terms in the mean.',
  },
  ljungBoxSquared: {
    test: 'ljung-box-squared',
    label: 'Ljung-Box on z²',
    kept: 'No volatility clustering is left in the residuals.',
    rejected: `Some volatility clustering is left in the residuals. ${MORE_LAGS}`,
  },
  archLm: {
    test: 'arch-lm',
    label: 'ARCH-LM',
    kept: 'Past squared residuals no longer predict the next one.',
    rejected: `Past squared residuals still predict the next one. ${MORE_LAGS}`,
  },
  liMak: {
    test: 'li-mak',
    label: 'Li-Mak',
    kept: 'Allowing for the estimated parameters, no clustering is left.',
    rejected: `Allowing for the estimated parameters, some clustering is left. ${MORE_LAGS}`,
  },
  joint: {
    test: 'sign-bias-joint',
    label: 'Sign bias, joint',
    kept: 'The model captures how rises and falls move volatility.',
    rejected: 'The model misses some of how rises and falls move volatility. Compare EGARCH, GJR and APARCH.',
  },
  sign: {
    test: 'sign-bias',
    label: 'Sign bias',
    kept: 'Whether the last shock was a fall says nothing more about volatility.',
    rejected: 'Whether the last shock was a fall still predicts volatility.',
  },
  negativeSize: {
    test: 'negative-size-bias',
    label: 'Negative size bias',
    kept: 'Large and small falls move volatility as the model says.',
    rejected: 'The model misjudges how the size of a fall moves volatility.',
  },
  positiveSize: {
    test: 'positive-size-bias',
    label: 'Positive size bias',
    kept: 'Large and small rises move volatility as the model says.',
    rejected: 'The model misjudges how the size of a rise moves volatility.',
  },
  nyblom: {
    test: 'nyblom',
    label: 'Nyblom stability',
    kept: 'There is no sign that the parameters changed during the sample.',
    rejected: 'The parameters seem to have changed during the sample. Try a shorter, recent date range.',
  },
} satisfies Record<string, Evaluation>;

function normalityReading({ distribution }: ModelSpec): Evaluation {
  const name = { test: 'jarque-bera', label: 'Jarque-Bera' };
  const kept = 'The skewness and kurtosis of the residuals are those of a normal.';
  if (distribution !== 'normal') {
    const rejected = "The residuals aren't normal, and this model doesn't assume that they are.";
    return { ...name, kept, rejected, verdicts: ['neutral', 'neutral'] };
  }
  const rejected =
    "The residuals aren't normal. Estimates with robust errors still hold, but normal tail risks don't: try Student's t or GED.";
  return { ...name, kept, rejected };
}

function distributionReading({ distribution }: ModelSpec): Evaluation {
  const { label } = DISTRIBUTIONS[distribution];
  return {
    test: 'goodness-of-fit',
    label: 'Pearson goodness of fit',
    kept: `The residuals agree with the ${label} distribution.`,
    rejected: `The residuals don't follow the ${label} distribution. Look at the QQ plot, and try another.`,
  };
}

export function residualTests(model: ModelSpec, found: Residuals): TestResult[] {
  const { standardised: z, residuals, sorted, correlograms, shocks } = found;
  const armaTerms = model.ar + model.ma - Object.keys(model.fixed).filter((name) => /^(ar|ma)\d/.test(name)).length;
  const lags = testLags(10, z.length);
  const horizons = [...new Set([lags, testLags(20, z.length)])];
  // Many ARMA terms would use up the degrees of freedom, so the test then looks as far again beyond them.
  const meanHorizons =
    2 * armaTerms > lags ? [...new Set([10, 20].map((count) => Math.min(count + armaTerms, z.length >> 1)))] : horizons;
  const longest = Math.max(...meanHorizons);
  const acf =
    longest > correlograms.residuals.acf.length ? (autocorrelations(z, longest) ?? []) : correlograms.residuals.acf;
  const bias = signBias(z, residuals);
  return [
    ...meanHorizons.map((count) => testResult(READINGS.ljungBox, ljungBoxOf(acf, z.length, count, armaTerms))),
    ...horizons.map((count) =>
      testResult(READINGS.ljungBoxSquared, ljungBoxOf(correlograms.squares.acf, z.length, count)),
    ),
    testResult(READINGS.archLm, archLm(z, lags)),
    testResult(READINGS.liMak, liMak(z, independentColumns(found.logVarianceSlopes), lags)),
    ...(['joint', 'sign', 'negativeSize', 'positiveSize'] as const).map((part) =>
      testResult(READINGS[part], bias[part]),
    ),
    ...(found.scores.length ? [testResult(READINGS.nyblom, nyblom(independentColumns(found.scores)))] : []),
    testResult(normalityReading(model), jarqueBera(z)),
    testResult(distributionReading(model), goodnessOfFit(sorted, shocks)),
  ];
}

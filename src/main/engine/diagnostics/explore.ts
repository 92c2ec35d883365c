import type { Series } from '@shared/import';
import type { Exploration, SummaryStatistics } from '@shared/results/exploration';
import { centred, mean, meanSquare, median, squares } from '../numerics/vectors';
import { checkReturns } from '../sample';
import { archLm, correlogram, ljungBox, testLags } from './autocorrelation';
import { dataWarnings, undefinedTestWarnings } from './data-warnings';
import { jarqueBera, shapeMoments } from './shape';
import { testResult, type Evaluation } from './test-result';
import { unitRootTests } from './unit-roots';

const READINGS = {
  ljungBox: {
    test: 'ljung-box',
    label: 'Ljung-Box on returns',
    kept: 'Returns show no autocorrelation: a constant mean should do.',
    rejected:
      'Returns are autocorrelated, so AR or MA terms may help, though volatility clustering inflates this test.',
    verdicts: ['neutral', 'neutral'],
  },
  ljungBoxSquared: {
    test: 'ljung-box-squared',
    label: 'Ljung-Box on squared returns',
    kept: 'There is no sign that large moves come in clusters.',
    rejected: 'Large moves come in clusters, which is what a volatility model describes.',
    verdicts: ['concern', 'fine'],
  },
  archLm: {
    test: 'arch-lm',
    label: 'ARCH-LM',
    kept: 'Past squared returns do not predict the next one: a volatility model may have little to fit.',
    rejected: 'Past squared returns predict the next one: there is an ARCH effect to model.',
    verdicts: ['concern', 'fine'],
  },
  jarqueBera: {
    test: 'jarque-bera',
    label: 'Jarque-Bera',
    kept: 'The skewness and kurtosis of the returns are those of a normal.',
    rejected: "Returns aren't normal, as is usual; changing volatility explains part of that.",
    verdicts: ['neutral', 'neutral'],
  },
} satisfies Record<string, Evaluation>;

function summarise(returns: Float64Array): SummaryStatistics {
  const n = returns.length;
  return {
    n,
    mean: mean(returns),
    sd: Math.sqrt((meanSquare(centred(returns)) * n) / (n - 1)),
    minimum: returns.reduce((a, b) => Math.min(a, b)),
    median: median(returns),
    maximum: returns.reduce((a, b) => Math.max(a, b)),
    ...shapeMoments(returns),
    zeros: returns.filter((value) => value === 0).length,
  };
}

export function explore(series: Series): Exploration {
  checkReturns(new Float64Array(series.returns));
  const returns = new Float64Array(series.returns);
  const deviations = centred(returns);
  const lags = testLags(10, returns.length);
  const tests = [
    testResult(READINGS.ljungBox, ljungBox(returns, lags)),
    testResult(READINGS.ljungBoxSquared, ljungBox(squares(deviations), lags)),
    testResult(READINGS.archLm, archLm(deviations, lags)),
    testResult(READINGS.jarqueBera, jarqueBera(returns)),
  ];
  const options = { ppStatistic: 'alpha' } as const;
  const unitRoots = {
    logPrices: series.prices && unitRootTests(series.prices.map(Math.log), 'log-prices', options),
    returns: unitRootTests(series.returns, 'returns', options),
  };
  const everyTest = [...tests, ...Object.values(unitRoots).flatMap((found) => Object.values({ ...found }))];
  return {
    summary: summarise(returns),
    correlograms: { returns: correlogram(returns), squares: correlogram(squares(deviations)) },
    tests,
    unitRoots,
    warnings: [...dataWarnings(returns), ...undefinedTestWarnings(everyTest)],
  };
}

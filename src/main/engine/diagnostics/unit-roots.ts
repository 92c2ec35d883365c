import { Refusal } from '@shared/errors';
import type { UnitRootOptions } from '@shared/requests';
import type { UnitRootTests } from '@shared/results/exploration';
import { bridgeTail, LEVEL_BRIDGE, TREND_BRIDGE } from '../numerics/bridge-laws';
import { autoregressionProducts, ones, regress } from '../numerics/least-squares';
import { crossProducts } from '../numerics/matrices';
import { longRunProduct } from '../numerics/newey-west';
import { addLagged, centred, filled, meanSquare } from '../numerics/vectors';
import { checkReturns } from '../sample';
import { tauPValue, zPValue, type Trend } from './mackinnon';
import { testResult, type Evaluation, type Statistic } from './test-result';

function deterministicTerms(trend: Trend, n: number): Float64Array[] {
  const terms = [ones(n), ones(n).map((_, t) => t / n - 0.5)];
  return terms.slice(0, ['none', 'constant', 'trend'].indexOf(trend));
}

/** The differences, and the levels that they start from. With a constant, centring those changes only the rounding. */
function steps(series: Float64Array, trend: Trend): { changes: Float64Array; levels: Float64Array } {
  const levels = series.subarray(0, -1);
  return {
    changes: levels.map((level, t) => series[t + 1] - level),
    levels: trend === 'none' ? levels : centred(levels),
  };
}

function bandwidth(n: number): number {
  return Math.floor(4 * (n / 100) ** 0.25);
}

function longRunVariance(residuals: Float64Array, lags: number): number {
  return longRunProduct(residuals, residuals, lags) / residuals.length;
}

function residualsOf(response: Float64Array, columns: Float64Array[], coefficients: number[]): Float64Array {
  const residuals = response.slice();
  columns.forEach((column, j) => addLagged(residuals, -coefficients[j], column));
  return residuals;
}

/** The order with the least AIC, up to Schwert's 12 (n/100)^(1/4), all on the same rows. */
function lagsByAic(changes: Float64Array, others: Float64Array[]): number {
  const most = Math.min(Math.ceil(12 * (changes.length / 100) ** 0.25), changes.length >> 2);
  const regression = regress(autoregressionProducts(changes, most, others));
  if (!regression) return 0;
  const rows = changes.length - most;
  const criteria = filled(
    most + 1,
    (lags) => rows * Math.log(regression.residualSquares(others.length + lags)) + 2 * lags,
  );
  return criteria.indexOf(Math.min(...criteria));
}

/** The t statistic of the lagged level, in a regression of the changes on it and on their own lags. */
function augmentedDickeyFuller(series: Float64Array, trend: Trend, wanted: UnitRootOptions['lags']): Statistic | null {
  const { changes, levels } = steps(series, trend);
  const others = [levels, ...deterministicTerms(trend, changes.length)];
  const lags = wanted === 'aic' ? lagsByAic(changes, others) : (wanted ?? Math.floor(Math.cbrt(changes.length) + 1e-9));
  const regression = regress(autoregressionProducts(changes, lags, others));
  if (!regression) return null;
  const noise = regression.residualSquares() / (changes.length - 2 * lags - others.length);
  const statistic = regression.coefficients[0] / Math.sqrt(noise * regression.unscaledVariance(0));
  return { statistic, lags, pValue: tauPValue(statistic, trend) };
}

/** The Dickey-Fuller regression without lags, corrected by the excess of its long-run variance over the plain one. */
function phillipsPerron(series: Float64Array, trend: Trend, form: 'alpha' | 't', wanted?: number): Statistic | null {
  const { changes, levels } = steps(series, trend);
  const n = changes.length;
  const columns = [levels, ...deterministicTerms(trend, n)];
  const regression = regress(crossProducts([...columns, changes]));
  if (!regression) return null;
  const lags = wanted ?? bandwidth(n);
  const residuals = residualsOf(changes, columns, regression.coefficients);
  const [plain, longRun] = [meanSquare(residuals), longRunVariance(residuals, lags)];
  const [slope] = regression.coefficients;
  const spread = Math.sqrt(regression.unscaledVariance(0));
  if (form === 'alpha') {
    const statistic = n * slope - ((n * spread) ** 2 * (longRun - plain)) / 2;
    return { statistic, lags, pValue: zPValue(statistic, trend) };
  }
  const t = slope / (spread * Math.sqrt((n * plain) / (n - columns.length)));
  const statistic = (t * Math.sqrt(plain) - (n * spread * (longRun - plain)) / 2) / Math.sqrt(longRun);
  return { statistic, lags, pValue: tauPValue(statistic, trend) };
}

/** Σ S_t² / (n² · long-run variance), for the running sums S of the deviations from a level or trend. */
function kpss(series: Float64Array, trend: Trend, wanted?: number): Statistic | null {
  const n = series.length;
  const columns = deterministicTerms(trend, n);
  const deviations = centred(series);
  const regression = regress(crossProducts([...columns, deviations]));
  if (!regression) return null;
  const lags = wanted ?? bandwidth(n);
  const residuals = residualsOf(deviations, columns, regression.coefficients);
  const variance = longRunVariance(residuals, lags);
  for (let t = 1; t < n; t++) residuals[t] += residuals[t - 1];
  const statistic = meanSquare(residuals) / (n * variance);
  return { statistic, lags, pValue: bridgeTail(trend === 'trend' ? TREND_BRIDGE : LEVEL_BRIDGE, 1, statistic) };
}

const AROUND: Record<Trend, string> = { none: 'around zero', constant: 'around a level', trend: 'around a trend' };

function readings(
  of: 'log-prices' | 'returns',
  trend: Trend,
  kpssTrend: Trend,
): Record<keyof UnitRootTests, Evaluation> {
  const prices = of === 'log-prices';
  const wandering = prices
    ? 'as is usual for prices; model their returns.'
    : 'which is odd for returns. Are they prices?';
  const settled = prices ? 'which is unusual for prices.' : 'as a volatility model needs.';
  const [bad, good] = prices ? (['neutral', 'neutral'] as const) : (['concern', 'fine'] as const);
  const unitRoot: Omit<Evaluation, 'test' | 'label'> = {
    kept: `The null, a unit root, is kept: the series may wander without returning, ${wandering}`,
    rejected: `The null, a unit root, is rejected: the series is stationary ${AROUND[trend]}, ${settled}`,
    verdicts: [bad, good],
  };
  const kpssNull = `The null, stationarity ${AROUND[kpssTrend]},`;
  return {
    adf: { test: 'adf', label: 'Augmented Dickey-Fuller', ...unitRoot },
    pp: { test: 'pp', label: 'Phillips-Perron', ...unitRoot },
    kpss: {
      test: 'kpss',
      label: 'KPSS',
      kept: `${kpssNull} is kept, ${settled}`,
      rejected: `${kpssNull} is rejected: ${prices ? `the series wanders, ${wandering}` : 'the mean of the returns seems to shift.'}`,
      verdicts: [good, bad],
    },
  };
}

export function unitRootTests(values: number[], of: 'log-prices' | 'returns', options: UnitRootOptions): UnitRootTests {
  checkReturns(new Float64Array(of === 'returns' ? values : values.slice(1).map((value, t) => value - values[t])));
  const { trend = 'trend', lags, ppStatistic } = options;
  const stated = typeof lags === 'number' ? lags : undefined;
  if (stated !== undefined && stated > values.length / 4) {
    throw new Refusal(
      `${stated} lags are too many for ${values.length} observations: use at most ${values.length >> 2}.`,
      'lags',
    );
  }
  const series = new Float64Array(values);
  const kpssTrend = options.trend === 'trend' ? 'trend' : 'constant';
  const reading = readings(of, trend, kpssTrend);
  return {
    adf: testResult(reading.adf, augmentedDickeyFuller(series, trend, lags)),
    pp: testResult(reading.pp, phillipsPerron(series, trend, ppStatistic, stated)),
    kpss: testResult(reading.kpss, kpss(series, kpssTrend, stated)),
  };
}

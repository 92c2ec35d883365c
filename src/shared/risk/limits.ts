// How large a forecast or a backtest may be. The limits on work are a few minutes of one core, or half a gigabyte.
import type { CorrelationModel, CorrelationSpec } from '../correlation/spec';
import { Refusal } from '../errors';
import type { ForecastSettings } from '../results/forecast';
import { counted, formatCount, formatLevel } from '../views/text/format';
import { PATH_LIMITS, type BacktestSettings, type ForecastOptions } from './requests';

/** By default: up to 100,000 paths in about a second, up to 10,000 in about ten, and 2,000 however long they take. */
const DEFAULT_PATHS = [
  { paths: 100_000, steps: 2.5e6 },
  { paths: 10_000, steps: 3e7 },
  { paths: 2000, steps: Infinity },
];
const LEAST_PATHS_IN_TAIL = 10;
const MOST_PATH_STEPS = 5e8;
const MOST_PATH_NUMBERS = 3e7;
const MOST_COVARIANCES = 2e6;
const MOST_REFITTED_RETURNS = 2e8;
const MOST_REVALUATIONS = 3e9;

/** For a portfolio whose one-period risk has no closed form: 100 in the tail. */
export const drawsPerForecast = (level: number): number => Math.max(5000, Math.ceil(100 / level));

/** For each forecast of several periods in a backtest: 20 in the tail. Their errors average out over the forecasts. */
export const pathsPerForecast = (level: number): number => Math.max(2000, Math.ceil(20 / level));

/** Of more series, every path takes the expected correlation, as factorising one for each would take too long. */
export const MOST_SIMULATED_CORRELATIONS = 50;

const onPaths = (assets: number, correlation?: CorrelationModel): CorrelationModel | undefined =>
  assets > MOST_SIMULATED_CORRELATIONS ? 'ccc' : correlation;

const moves = (correlation: CorrelationModel = 'ccc'): boolean => correlation !== 'ccc';

/** Against a step of one series. */
function stepCost(assets: number, correlation?: CorrelationModel): number {
  return assets * (1 + (assets - 1) / 20) + (moves(correlation) ? assets ** 2 / 10 + assets ** 3 / 200 : 0);
}

/** The stated number of paths if it can serve, or else the default. */
export function checkedPaths(
  { horizon, levels, paths: stated }: Omit<ForecastSettings, 'paths'> & Pick<ForecastOptions, 'paths'>,
  assets: number,
  correlation?: CorrelationModel,
): number {
  if (horizon * assets ** 2 > MOST_COVARIANCES) {
    const longest = Math.floor(MOST_COVARIANCES / assets ** 2);
    throw new Refusal(
      `The covariances of ${assets} series can be forecast for at most ${counted(longest, 'period')}. Shorten the horizon.`,
      'horizon',
    );
  }
  const level = Math.min(...levels);
  const least = Math.max(PATH_LIMITS.least, Math.round(LEAST_PATHS_IN_TAIL / level));
  const simulated = onPaths(assets, correlation);
  const cost = horizon * stepCost(assets, simulated);
  const most = Math.floor(
    Math.min(MOST_PATH_STEPS / cost, MOST_PATH_NUMBERS / (assets * (moves(simulated) ? assets + 20 : 6))),
  );
  const affordable = DEFAULT_PATHS.map(({ paths, steps }) =>
    Math.min(paths, most, 1000 * Math.floor(steps / cost / 1000)),
  );
  const paths = stated ?? Math.max(least, ...affordable);
  if (paths < least) {
    throw new Refusal(
      `${formatCount(paths)} paths leave too few in a tail of ${formatLevel(level)}. Use at least ${formatCount(least)}.`,
      'paths',
    );
  }
  if (paths <= most) return paths;
  const remedy =
    most >= least
      ? `Use at most ${formatCount(most)} paths, or a shorter horizon`
      : 'Use a shorter horizon, a larger level or fewer series';
  throw new Refusal(
    `${formatCount(paths)} paths of ${assets} series over ${counted(horizon, 'period')} are too many. ${remedy}.`,
    most >= least ? 'paths' : 'horizon',
  );
}

export function checkBacktestSize(
  settings: BacktestSettings,
  n: number,
  assets: number,
  { correlation, composite }: Partial<CorrelationSpec> = {},
): void {
  const { window, windowKind, refitEvery, horizon, method } = settings;
  const level = Math.min(settings.level, ...settings.otherLevels);
  if (n < window + horizon) {
    throw new Refusal(
      `A window of ${formatCount(window)} leaves nothing to forecast in ${counted(n, 'return')}. Use a shorter window, or more data.`,
      'window',
    );
  }
  if (method === 'historical' && window * level < 1) {
    throw new Refusal(
      `A window of ${formatCount(window)} holds no past shock in a tail of ${formatLevel(level)}. ` +
        `Use one of at least ${formatCount(Math.ceil(1 / level))}, or the parametric method.`,
      'window',
    );
  }
  const meanWindow = windowKind === 'rolling' ? window : (window + n) / 2;
  // A composite fit is quick, but its window's shocks are still taken through each day's whole matrix, once.
  const cost = composite ? stepCost(assets) + stepCost(assets, correlation) / 20 : stepCost(assets, correlation);
  const mostRefits = Math.max(1, Math.floor(MOST_REFITTED_RETURNS / (meanWindow * cost)));
  const refits = Math.ceil((n - window) / refitEvery);
  if (refits > mostRefits) {
    const interval = counted(Math.ceil((n - window) / mostRefits), 'period');
    throw new Refusal(
      `${formatCount(refits)} refits of this size are too many. Refit at most every ${interval}, or use fewer data.`,
      'refitEvery',
    );
  }
  if (
    horizon > 1 &&
    (n - window) * horizon * pathsPerForecast(level) * stepCost(assets, onPaths(assets, correlation)) >
      MOST_REVALUATIONS
  ) {
    throw new Refusal(
      `${counted(n - window, 'forecast')} over ${horizon} periods at this level are too many to simulate. Use a shorter horizon, a larger level or fewer data.`,
      'horizon',
    );
  }
  const outcomes = method === 'historical' ? meanWindow : drawsPerForecast(level);
  if (assets > 1 && (n - window) * outcomes * stepCost(assets) > MOST_REVALUATIONS) {
    throw new Refusal(
      `${counted(n - window, 'forecast')} of ${assets} series at this level are too many. Use fewer data or series, or another method.`,
      'method',
    );
  }
}

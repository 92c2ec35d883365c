// Markets that close at different hours: news reaches the one that closes first a day late.
import type { Warning } from '@shared/results/common';
import { formatFixed } from '@shared/views/text/format';
import { normalQuantile } from '../numerics/special';
import { addLagged, centred, filled, laggedDot, meanSquare, sum, type Numbers } from '../numerics/vectors';

/** Stocks of one market stay below this; London after New York has about 0.3, and Tokyo 0.5. */
const LEAST_LAGGED_CORRELATION = 0.15;
/** The chance that some pair passes by luck. */
const FALSE_ALARM = 0.001;
/** Of more series, only those that most follow their mean are tried against all. */
const MOST_TRIED = 30;
const DECAY = 0.94;
const SHOCK_LIMIT = 3;
const LONG_SPAN = 10;

const unitLength = (values: Numbers): Float64Array => {
  const deviations = centred(values);
  const size = Math.sqrt(laggedDot(deviations, deviations));
  return deviations.map((value) => (size ? value / size : 0));
};

/** Over a moving volatility, and cut, so that no crash decides the test. Their dot products are correlations. */
function shocksOf(returns: Numbers): Float64Array {
  const shocks = centred(returns);
  let variance = meanSquare(shocks);
  for (let t = 0; t < shocks.length; t++) {
    const deviation = shocks[t];
    shocks[t] = Math.max(-SHOCK_LIMIT, Math.min(SHOCK_LIMIT, deviation / Math.sqrt(variance) || 0));
    variance = DECAY * variance + (1 - DECAY) * deviation * deviation;
  }
  return unitLength(shocks);
}

/** Of x with the last y, given the last x: a series that merely follows its own past has none. */
function partialLag(x: Float64Array, y: Float64Array): number {
  const [own, together] = [laggedDot(x, x, 1), laggedDot(x, y)];
  return (laggedDot(x, y, 1) - own * together) / Math.sqrt((1 - own * own) * Math.max(1e-6, 1 - together * together));
}

function correlationOver(span: number, pair: Numbers[]): number {
  const [x, y] = pair.map((returns) => unitLength(filled(returns.length - span + 1, (t) => sum(returns, t, t + span))));
  return laggedDot(x, y);
}

export interface Timing {
  names: string[];
  returns: Numbers[];
  /** Such as "day". */
  period: string;
  /** Whether weekly returns can be made of these. */
  isDated: boolean;
}

export function asynchronyWarnings({ names, returns, period, isDated }: Timing): Warning[] {
  const shocks = returns.map(shocksOf);
  const { length } = shocks[0];
  if (length < 4 * LONG_SPAN) return [];
  const all = new Float64Array(length);
  for (const each of shocks) addLagged(all, 1, each);
  const following = shocks.map((each) => Math.abs(laggedDot(each, all, 1)));
  const tried = [...shocks.keys()].sort((i, j) => following[j] - following[i]).slice(0, MOST_TRIED);
  const pairs = tried.flatMap((early) =>
    shocks.flatMap((y, late) => (late === early ? [] : { early, late, lag: partialLag(shocks[early], y) })),
  );
  const { early, late, lag } = pairs.reduce((most, pair) => (Math.abs(pair.lag) > Math.abs(most.lag) ? pair : most));
  const byLuck = -normalQuantile(FALSE_ALARM / (2 * names.length * (names.length - 1))) / Math.sqrt(length);
  if (!(Math.abs(lag) > Math.max(LEAST_LAGGED_CORRELATION, byLuck))) return [];
  const [short, long] = [1, LONG_SPAN].map((span) =>
    formatFixed(correlationOver(span, [returns[early], returns[late]])),
  );
  const message =
    `"${names[early]}" follows the previous ${period}'s move of "${names[late]}", as when markets close at different hours. ` +
    `Their correlation is ${short} over one ${period}, but ${long} over ${LONG_SPAN}, so the model's correlation and the ` +
    `portfolio's risk are misstated. Use ${isDated ? 'weekly returns (--weekly)' : 'returns over longer periods'}, or prices taken at one time of day.`;
  return [{ code: 'asynchronous', message }];
}

import { Refusal } from '@shared/errors';
import { AUTO } from '@shared/models/auto';
import type { DataSource } from '@shared/requests';
import { detailsBy, type BacktestResult, type RefitSummary } from '@shared/results/backtest';
import type { BacktestSettings, OwnFigures } from '@shared/risk/requests';
import { valueAtRank } from '@shared/values/value-at-rank';
import { counted, formatNumber } from '@shared/views/text/format';
import type { Context } from '../context';
import { regressorColumns } from '../data/regressors';
import { loadSource } from '../data/source';
import { observePosition, type Position } from './holdings';
import { levelsIn, type Track } from './trial';

/** A typical figure within this factor of the sample's own quantile is taken to be in the right unit. */
const UNIT_TOLERANCE = 7;
const LEAST_FIGURES = 20;

const NO_REFITS: RefitSummary = {
  total: 0,
  atBound: 0,
  nonInvertible: 0,
  unidentified: false,
  failed: [],
  parameters: [],
};

const quantileOf = (values: number[], probability: number): number =>
  valueAtRank(new Float64Array(values), Math.floor(probability * (values.length - 1)));

/** What makes the figures positive losses in fractions, or in the units of the returns: ±1, or for percent ±0.01. */
function factorOf(name: string, figures: number[], returns: number[], level: number, mayBePercent: boolean): number {
  const typical = quantileOf(figures, 0.5);
  // Of either sign, as a drift could bring the lower quantile itself to 0.
  const loss = quantileOf(returns.map(Math.abs), 1 - 2 * Math.max(level, 0.01));
  const fits = (factor: number): boolean =>
    Math.abs(Math.log((factor * Math.abs(typical)) / loss)) < Math.log(UNIT_TOLERANCE);
  const factor = (mayBePercent ? [1, 0.01] : [1]).find(fits);
  if (factor) return Math.sign(typical) * factor;
  throw new Refusal(
    `"${name}" is typically ${formatNumber(typical, 3)}, where a large move of these returns is ${formatNumber(loss, 3)}, so it is in ` +
      'another unit or for another horizon. For a value at risk in money, read the column of profit and loss as log returns.',
    'ownFigures',
  );
}

/** The user's own value at risk, as the track of a forecaster. A row's figure covers the returns from that row on. */
export async function ownTrack(
  source: DataSource,
  { columns, unit: statedUnit }: OwnFigures,
  settings: BacktestSettings,
  context: Context,
): Promise<{ position: Position; track: Track; ownFigures: BacktestResult['ownFigures'] }> {
  const [levels, { horizon }] = [levelsIn(settings), settings];
  if (columns.length !== levels.length) {
    throw new Refusal(
      `There ${columns.length === 1 ? 'is' : 'are'} ${counted(columns.length, 'column')} of value at risk for ${counted(levels.length, 'level')}. Give one for each, in the same order.`,
      'ownFigures',
    );
  }
  const loaded = await loadSource(source, [...new Set(columns.map(({ column }) => column))], context);
  const position = observePosition(loaded, { model: AUTO });
  const { data, samples } = position;
  const returns = Array.from(samples[0].returns);
  const first = data.series[0].returns.length - returns.length;
  const stated = regressorColumns(data, { meanRegressors: columns, varianceRegressors: [] }).map(({ values, lag }) =>
    returns.map((_, t) => values[first + t - lag] ?? null),
  );
  const times = [...returns.keys()].filter(
    (t) => t + horizon <= returns.length && stated.every((column) => column[t] !== null),
  );
  if (times.length < LEAST_FIGURES) {
    throw new Refusal(
      `Only ${counted(times.length, 'return')} have a value at risk, and at least ${LEAST_FIGURES} are needed. Check the column.`,
      'ownFigures',
    );
  }
  const unit = statedUnit ?? (data.unit === 'fraction' ? 'value' : 'returns');
  const outcomes = times.map((t) => returns.slice(t, t + horizon).reduce((total, value) => total + value));
  const figures = stated.map((column) => times.map((t) => column[t] as number));
  const factor = factorOf(columns[0].column, figures[0], outcomes, levels[0], data.unit === 'fraction');
  const byLevel = figures.map((column, l) => {
    const name = columns[l].column;
    const valueAtRisk = column.map((figure) => (unit === 'value' ? -Math.log1p(-factor * figure) : factor * figure));
    if (factorOf(name, column, outcomes, levels[l], data.unit === 'fraction') !== factor) {
      throw new Refusal(
        `"${name}" has another sign or unit than "${columns[0].column}". Write them alike.`,
        'ownFigures',
      );
    }
    if (!valueAtRisk.every(Number.isFinite))
      throw new Refusal(
        `"${name}" holds a loss of the whole value or more. Check it, or state its unit.`,
        'ownFigures',
      );
    return { ...detailsBy(() => []), times, returns: outcomes, valueAtRisk };
  });
  const skipped = times[times.length - 1] - times[0] + 1 - times.length;
  return {
    position,
    ownFigures: { columns, unit, factor },
    track: { byLevel, breakdowns: { carried: 0, absurd: 0 }, refits: NO_REFITS, skipped },
  };
}

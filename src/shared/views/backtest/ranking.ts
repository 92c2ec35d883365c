// Forecasters ranked out of sample, and the model confidence set.
import type { RankingRun } from '../../records';
import { CONFIDENCE_SET_SIZE, type ConfidenceSet } from '../../results/backtest';
import type { RankingResult, Rival } from '../../results/ranking';
import { levelGuide, type ChartDescription, type Trace } from '../charts/chart';
import { runLabel } from '../fit/comparison-table';
import { countedPeriods, formatConfidence } from '../forecast/risk-wording';
import type { Verdict } from '../outlines/outline';
import {
  numberCell,
  numberColumn,
  proseColumn,
  textCell,
  textColumn,
  type Cell,
  type TableDescription,
} from '../tables/table';
import { counted, formatFixed, formatLevel, formatNumber, formatPValue } from '../text/format';
import { forecastTimeline } from './charts';
import { refitDesign } from './design';

const SET_NAME = `${formatConfidence(CONFIDENCE_SET_SIZE)} confidence set`;
const SET_NOTE = `The ${SET_NAME} holds the models that the data can't tell from the best; a p-value below ${CONFIDENCE_SET_SIZE} puts a model out.`;
/** As many as the charts have colours. */
const MOST_DRAWN = 6;

const rankedOf = ({ models }: RankingResult): Rival[] => models.filter(({ qlike }) => qlike !== null);
const violationRate = ({ violations }: Rival, { forecasts }: RankingResult): number | null =>
  violations === null ? null : (100 * violations) / forecasts;
const membershipCell = (isIn: boolean): Cell => (isIn ? textCell('in', 'fine') : textCell('out', 'muted'));

export function rankingDesign(result: RankingResult): string {
  const { forecasts, horizon, data } = result;
  return `${counted(forecasts, 'forecast')} over ${countedPeriods(horizon, data)} by each model, ${refitDesign(result)}.`;
}

export function rankingVerdict(result: RankingResult): Verdict {
  const ranked = rankedOf(result);
  const chosen = ranked[result.recommended];
  const equals = ranked.filter(({ inConfidenceSet }) => inConfidenceSet).length - 1;
  const standing =
    ranked.length === 1
      ? 'it alone could be backtested'
      : result.recommended > 0
        ? "it can't be told from the best, whose value at risk misses"
        : equals === 0
          ? 'it forecast volatility clearly best'
          : `it forecast volatility best, though ${counted(equals, 'other')} can't be told from it`;
  const covers = chosen.kupiec?.verdict !== 'concern';
  const record = `its ${formatConfidence(result.level)} value at risk was violated in ${formatFixed(violationRate(chosen, result) ?? NaN)}% of the periods`;
  const coverage = covers ? `and ${record}` : `but ${record}, too far from ${formatLevel(result.level)} to rely on`;
  return { sentence: `Use "${chosen.title}": ${standing}, ${coverage}.`, tone: covers ? 'fine' : 'concern' };
}

export function rankingTable(result: RankingResult): TableDescription {
  const { models, level } = result;
  return {
    title: 'Forecasters, best first',
    columns: [
      textColumn('Model'),
      ...['QLIKE', 'Above best', 'p-value'].map(numberColumn),
      textColumn('Set'),
      ...['Violated', 'Kupiec'].map(numberColumn),
    ],
    rows: models.map((rival, place) => {
      const { title, qlike, pValue, inConfidenceSet, kupiec } = rival;
      const coverage = kupiec?.verdict === 'concern' ? 'concern' : undefined;
      return [
        textCell(title, place === result.recommended ? 'best' : undefined),
        numberCell(qlike, (loss) => formatFixed(loss, 4)),
        numberCell(qlike === null ? null : qlike - Number(models[0].qlike), (gap) => formatFixed(gap, 4)),
        numberCell(pValue, formatPValue),
        qlike === null ? textCell('failed', 'danger') : membershipCell(inConfidenceSet),
        numberCell(violationRate(rival, result), (percent) => `${formatFixed(percent)}%`, coverage),
        numberCell(kupiec?.pValue, formatPValue, coverage),
      ];
    }),
    notes: [
      'QLIKE scores the variance forecast, and lower is better.',
      SET_NOTE,
      `The ${formatConfidence(level)} value at risk should be violated in ${formatLevel(level)} of the periods, and Kupiec's p-value is below 0.05 where it clearly wasn't.`,
    ],
  };
}

/** It has no rows if every model ran without remark. */
export function rivalRemarksTable({ models }: RankingResult): TableDescription {
  return {
    title: 'Remarks on the models',
    columns: [textColumn('Model'), proseColumn('Remark')],
    rows: models.flatMap(({ title, reason, warnings }) =>
      (reason ? [textCell(reason, 'danger')] : warnings.map(({ message }) => textCell(message))).map((remark) => [
        textCell(title),
        remark,
      ]),
    ),
    notes: [],
  };
}

export function lossChart(run: RankingRun): ChartDescription {
  const { axis, x } = forecastTimeline(run);
  const [best, ...others] = run.details.losses;
  const [first, ...titles] = rankedOf(run.result).map(({ title }) => title);
  const traces = others.slice(0, MOST_DRAWN).map((losses, colour): Trace => {
    let total = 0;
    return { label: titles[colour], mark: 'line', x, y: losses.map((loss, t) => (total += loss - best[t])), colour };
  });
  return {
    title: 'Cumulative loss, less that of the best',
    caption: `A line climbs while its model forecasts worse than "${first}". A steady climb is a lasting edge, and a jump is one event.`,
    x: axis,
    y: { label: 'Sum of QLIKE differences', scale: 'number' },
    traces: [...traces, levelGuide(first, 0, x[0], x[x.length - 1])],
  };
}

export function confidenceSetTable({ loss, forecasts, models }: ConfidenceSet): TableDescription {
  return {
    title: 'Model confidence set',
    columns: [
      textColumn('Run'),
      ...[loss === 'qlike' ? 'QLIKE' : 'Quantile loss', 'p-value'].map(numberColumn),
      textColumn('Set'),
    ],
    rows: models.map(({ id, title, meanLoss, pValue, inConfidenceSet }) => [
      textCell(runLabel({ id, name: title })),
      numberCell(meanLoss, (value) => formatNumber(value, 5)),
      numberCell(pValue, formatPValue),
      membershipCell(inConfidenceSet),
    ]),
    notes: [`Over the ${counted(forecasts, 'period')} that all forecast. Lower is better.`, SET_NOTE],
  };
}

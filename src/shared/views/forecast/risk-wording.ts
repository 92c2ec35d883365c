import type { ImportedData } from '../../import';
import type { BacktestRun, ForecastRun } from '../../records';
import type { DataDescription, Holdings } from '../../results/common';
import { areAmounts, grossValue, isPlainSeries } from '../../risk/holdings';
import type { RiskMethod } from '../../risk/requests';
import { numberCell, numberColumn, textCell, textColumn, type Cell, type TableDescription } from '../tables/table';
import { counted, formatCount, formatDate, formatFixed, formatLevel, formatNumber } from '../text/format';
import { displayed, periodsName, returnCell, type Units } from '../text/units';

export const METHOD_LABELS: Record<RiskMethod, string> = {
  parametric: 'parametric',
  historical: 'filtered historical simulation',
};

/** A level of 0.01 is a "99%" value at risk. */
export const formatConfidence = (level: number): string => formatLevel(1 - level);

/** Such as "day". */
export const onePeriod = ({ frequency }: Units): string => periodsName(frequency).slice(0, -1);

/** Such as "1 day" or "10 weeks". */
export const countedPeriods = (count: number, units: Units): string => counted(count, onePeriod(units));

/** Ends a sentence about figures that have no percent sign. */
export const unitRemark = ({ unit }: Units): string => (unit === 'fraction' ? '' : ', in the units of the returns');

/** Such as "2020-02-28", or "return 5,030". */
export function formatOrigin({ to }: DataDescription, n: number): string {
  return to ? formatDate(to) : `return ${formatCount(n)}`;
}

/** Names one of a run's n observations, counted from 0, by its date or else its number. */
export function observationName({ series: [{ dates, returns }] }: ImportedData, n: number, time: number): string {
  return dates ? formatDate(dates[returns.length - n + time]) : formatCount(time + 1);
}

export function optionalReturnCell(value: number | null, units: Units): Cell {
  return value === null ? numberCell(null, String) : returnCell(value, units);
}

const signOf = ({ unit }: Units): string => (unit === 'fraction' ? '%' : '');

/** For a headline or a sentence. */
export const formatLoss = (loss: number, units: Units): string =>
  formatNumber(displayed(loss, units), 3) + signOf(units);

/** Makes a card's cells of returns, all to the decimals that give `typical` four digits. */
export function alignedReturnCells(typical: number, units: Units): (value: number | null) => Cell {
  const decimals = Math.min(12, Math.max(2, 3 - Math.floor(Math.log10(Math.abs(displayed(typical, units)) || 1))));
  return (value) =>
    numberCell(value && displayed(value, units), (shown) => formatFixed(shown, decimals) + signOf(units));
}

/** In the positions' own currency, whichever that is. */
export function formatMoney(amount: number): string {
  return Math.abs(amount) >= 1000 || Number.isInteger(amount)
    ? formatCount(Math.round(amount) || 0)
    : Math.abs(amount) >= 0.1
      ? formatFixed(amount)
      : formatNumber(amount, 2);
}

export const moneyCell = (amount: number | null): Cell => numberCell(amount, formatMoney);

/** Weights that are amounts make figures that are no share of anything, and so are shown without a percent sign. */
export function inShownUnits<Run extends ForecastRun | BacktestRun>(run: Run): Run {
  if (!areAmounts(run.result.holdings.weights)) return run;
  const unit = 'as-given';
  return { ...run, data: { ...run.data, unit }, result: { ...run.result, data: { ...run.result.data, unit } } };
}

/** A sentence, after a space, where the figures aren't those of one series as it stands. */
export function holdingsRemark({ weights, positions }: Holdings): string {
  if (weights.length > 1)
    return positions ? ` The positions have a gross value of ${formatMoney(grossValue(positions))}.` : '';
  const side = weights[0] < 0 ? 'short' : 'long';
  if (positions) return ` It is for a ${side} position of ${formatMoney(Math.abs(positions[0]))}.`;
  return weights[0] === 1 ? '' : ` It is for a ${side} position with a weight of ${weights[0]}.`;
}

/** It has no rows for a series that is held as it stands. */
export function holdingsTable(holdings: Holdings): TableDescription {
  const { names, weights, positions } = holdings;
  const rows = names.map((name, i) => [
    textCell(name),
    ...(positions ? [moneyCell(positions[i])] : []),
    numberCell(weights[i], formatNumber),
  ]);
  return {
    title: 'Holdings',
    columns: [textColumn('Asset'), ...(positions ? ['Position', 'Weight'] : ['Weight']).map(numberColumn)],
    rows: isPlainSeries(holdings) ? [] : rows,
    notes: [
      `Figures in returns are of the weighted sum of the assets' log returns. Weights are ${positions ? 'the positions over their gross value' : 'used as given'}, and stay the same in every period.`,
    ],
  };
}

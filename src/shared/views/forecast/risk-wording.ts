import type { ImportedData } from '../../import';
import type { DataDescription, Holdings } from '../../results/common';
import type { RiskMethod } from '../../risk/requests';
import { numberCell, numberColumn, textCell, textColumn, type Cell, type TableDescription } from '../tables/table';
import { counted, formatCount, formatDate, formatLevel, formatNumber } from '../text/format';
import { periodsName, returnCell, type Units } from '../text/units';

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

/** It has no rows for a series alone. */
export function holdingsTable({ names, weights }: Holdings): TableDescription {
  return {
    title: 'Portfolio',
    columns: [textColumn('Asset'), numberColumn('Weight')],
    rows: names.length > 1 ? names.map((name, i) => [textCell(name), numberCell(weights[i], formatNumber)]) : [],
    notes: [
      "Its return is the weighted sum of the assets' log returns. Weights are used as given, and stay the same in every period.",
    ],
  };
}

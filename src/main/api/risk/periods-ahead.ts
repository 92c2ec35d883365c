import type { RegressorsAhead } from '@main/engine';
import type { ImportedData } from '@shared/import';
import { regressorLabel } from '@shared/models/describe';
import type { Warning } from '@shared/results/common';
import { weekdayOf } from '../data/calendar';
import { regressorColumns, type RegressorColumn, type Regressors } from '../data/regressors';

const DAY = 86_400_000;
/** Enough days to show the trading week. */
const RECENT_DAYS = 70;
/** A day of the week with less than this share of the rows is not a trading day. */
const LEAST_SHARE = 0.05;

/** The coming dates of daily or weekly data, on the days of the week that they have lately had. Holidays aren't known. */
export function datesAhead({ series: [{ dates }], frequency }: ImportedData, horizon: number): string[] | null {
  if (!dates || !['daily', 'weekly'].includes(frequency.label)) return null;
  const recent = dates.slice(-RECENT_DAYS).map(weekdayOf);
  const isOpen = (date: string): boolean =>
    recent.filter((day) => day === weekdayOf(date)).length >= LEAST_SHARE * recent.length;
  const isWeekly = frequency.label === 'weekly';
  const ahead: string[] = [];
  for (let time = Date.parse(dates[dates.length - 1].slice(0, 10)); ahead.length < horizon;) {
    time += isWeekly ? 7 * DAY : DAY;
    const date = new Date(time).toISOString().slice(0, 10);
    if (isWeekly || isOpen(date)) ahead.push(date);
  }
  return ahead;
}

/** What is known of the regressors in the coming periods: a lagged column's last values, and what the calendar settles. */
export function regressorsAhead(
  data: ImportedData,
  regressors: Regressors,
  horizon: number,
): { ahead: RegressorsAhead; warnings: Warning[] } {
  const dates = datesAhead(data, horizon);
  const valueAt = ({ lag, values, schedule }: RegressorColumn, step: number): number | null => {
    if (step < lag) return values[values.length - lag + step];
    return schedule && dates ? schedule(dates[step - lag]) : null;
  };
  const ahead: RegressorsAhead = { meanRegressors: [], varianceRegressors: [] };
  const messages = new Set<string>();
  for (const column of regressorColumns(data, regressors)) {
    const values = Array.from({ length: horizon }, (_, step) => valueAt(column, step));
    ahead[column.field].push(values);
    if (!values.includes(null)) continue;
    messages.add(
      `The regressor "${regressorLabel(column)}" isn't known from period ${values.indexOf(null) + 1} ahead. It is ` +
        'assumed to return steadily to its mean, and its own uncertainty is left out, which understates the risk.',
    );
  }
  return { ahead, warnings: [...messages].map((message) => ({ code: 'assumed-regressor', message })) };
}

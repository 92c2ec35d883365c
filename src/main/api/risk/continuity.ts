// Whether newer data carry on from a stored run's.
import { Refusal } from '@shared/errors';
import type { ImportedData, Series } from '@shared/import';
import type { DataRun } from '@shared/records';
import type { Warning } from '@shared/results/common';
import { counted, formatDate } from '@shared/views/text/format';
import { seriesNames } from '../data/source';

/** Returns that differ by less than this share of a typical one differ by the rounding of prices. */
const ROUNDING = 0.02;
const IDENTIFYING_ROWS = 20;

type Earlier = Pick<DataRun, 'id' | 'data'>;

export interface Continuity {
  /** Null where it can't be told. */
  newReturns: number | null;
  isRevised: boolean;
  warnings: Warning[];
}

const roundingOf = (returns: number[]): number =>
  ROUNDING * Math.sqrt(returns.reduce((total, value) => total + value * value, 0) / returns.length);

const doubt = (message: string): Warning => ({ code: 'different-data', message });

/** The data with their series in the run's order: by name, else by their latest common returns, else as they come. */
export function inOrderOf({ id, data: old }: DataRun, data: ImportedData): ImportedData {
  if (data.series.length !== old.series.length) {
    throw new Refusal(
      `Run ${id} is of ${old.series.length} series (${seriesNames(old)}), and the new data hold ${data.series.length} ` +
        `(${seriesNames(data)}). Choose the same series.`,
      'series',
    );
  }
  const rows = commonRows(old.series[0], data.series[0]).slice(-IDENTIFYING_ROWS);
  const matches = old.series.flatMap(({ name, returns }) => {
    const allowance = roundingOf(returns);
    const agrees = (series: Series): boolean =>
      rows.every(([was, is]) => Math.abs(returns[was] - series.returns[is]) <= allowance);
    return data.series.find((series) => series.name === name) ?? data.series.find(agrees) ?? [];
  });
  return new Set(matches).size === old.series.length ? { ...data, series: matches } : data;
}

/** Estimates are in the unit and at the frequency of their returns. */
export function refuseOtherScale({ id, data: old }: Earlier, data: ImportedData): void {
  const remedy = 'Read them as that run did, or refit.';
  if (data.unit !== old.unit) {
    const [was, is] = [old, data].map(({ unit }) =>
      unit === 'fraction' ? 'prices or simple returns' : 'log returns in their own unit',
    );
    throw new Refusal(`Run ${id} was fitted to ${was}, and the new data are ${is}. ${remedy}`, 'kind');
  }
  if (data.frequency.label !== old.frequency.label && !data.frequency.assumed && !old.frequency.assumed) {
    throw new Refusal(
      `Run ${id} was fitted to ${old.frequency.label} returns, and the new ones are ${data.frequency.label}. ${remedy}`,
      'refit',
    );
  }
}

/** Pairs of rows with the same date, or without dates the same number. */
function commonRows(first: Series, second: Series): [number, number][] {
  const rowOf = first.dates && second.dates && new Map(second.dates.map((date, row) => [date, row]));
  return first.returns.flatMap((_, row): [number, number][] => {
    const other = rowOf ? rowOf.get(first.dates?.[row] ?? '') : row;
    return other !== undefined && other < second.returns.length ? [[row, other]] : [];
  });
}

function revisions({ id, data: old }: Earlier, data: ImportedData, rows: [number, number][]): Warning[] {
  return old.series.flatMap(({ name, returns }, i) => {
    const allowance = roundingOf(returns);
    const changed = rows.filter(([was, is]) => Math.abs(returns[was] - data.series[i].returns[is]) > allowance);
    if (changed.length === 0) return [];
    return doubt(
      `Of the ${counted(rows.length, 'return')} that "${data.series[i].name}" shares with "${name}" of run ${id}, ` +
        `${changed.length} ${changed.length === 1 ? 'differs' : 'differ'}. The history was revised, or this is another series.`,
    );
  });
}

export function continuityOf(run: Earlier, data: ImportedData): Continuity {
  const [[old], [now]] = [run.data.series, data.series];
  const rows = commonRows(old, now);
  const warnings = revisions(run, data, rows);
  const isRevised = warnings.length > 0;
  const last = old.dates?.at(-1);
  const isDated = last !== undefined && now.dates !== null;
  if (!isDated && isRevised) {
    const message = `The new data don't begin with the returns of run ${run.id}, and there are no dates to line them up. Check that they are the same series.`;
    return { newReturns: null, isRevised, warnings: [doubt(message)] };
  }
  if (rows.length === 0)
    warnings.push(
      doubt(`The new data share no date with run ${run.id}, so nothing confirms that they are the same series.`),
    );
  const newReturns = isDated
    ? (now.dates ?? []).filter((date) => date > last).length
    : Math.max(0, now.returns.length - old.returns.length);
  if (newReturns === 0) {
    const end = now.dates ? ` They end on ${formatDate(now.dates[now.dates.length - 1])}.` : '';
    warnings.push(
      doubt(`The new data hold no return later than those of run ${run.id}.${end} Check that the file is the latest.`),
    );
  }
  return { newReturns, isRevised, warnings };
}

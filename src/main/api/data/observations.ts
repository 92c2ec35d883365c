import type { Sample } from '@main/engine';
import { Refusal } from '@shared/errors';
import type { Finding, ImportedData } from '@shared/import';
import { regressorLabel } from '@shared/models/describe';
import type { DataDescription, Warning } from '@shared/results/common';
import { counted } from '@shared/views/text/format';
import { rangeVariances } from '../../engine/blend/ranges';
import { measureOf, usableMeasure } from './measure';
import {
  lookAheadWarnings,
  regressorColumns,
  type RegressorColumn,
  type RegressorField,
  type Regressors,
} from './regressors';
import { onlySeries, seriesNames, sliceRows, type LoadedSource } from './source';

/** What a model is fitted to. */
export interface Observations extends Pick<LoadedSource, 'origin'> {
  sample: Sample;
  /** The snapshot: the sample's rows, after the earlier ones that its lags reach back to. */
  data: ImportedData;
  description: DataDescription;
  warnings: Warning[];
}

/** Rows from `start` up to, but not including, `end`. */
interface Span {
  start: number;
  end: number;
}

/** A column that every row of a sample needs. */
type Needed = Pick<RegressorColumn, 'column' | 'lag' | 'values'> & { field: RegressorField | 'measure' };

const isKnown = ({ values, lag }: Needed, row: number): boolean => typeof values[row - lag] === 'number';

export function dataWarnings({ findings }: ImportedData): Warning[] {
  return findings
    .filter(({ severity }) => severity === 'warning')
    .map(({ message }) => ({ code: 'data-quality', message }));
}

/** From the first row on which every regressor has begun to the last on which none has ended. */
function commonSpan(columns: Needed[], rows: number): Span {
  const span = { start: 0, end: rows };
  for (const { column, values, lag, field } of columns) {
    span.start = Math.max(span.start, values.findIndex((value) => value !== null) + lag);
    span.end = Math.min(span.end, values.findLastIndex((value) => value !== null) + 1 + lag);
    if (span.start < span.end && values.some((value) => value !== null)) continue;
    throw new Refusal(
      `"${column}" has no values on the rows that the model would use. ${field === 'measure' ? 'Choose another measure' : 'Drop that regressor'}.`,
      field,
    );
  }
  return span;
}

function refuseGaps(columns: Needed[], { start, end }: Span, dates: string[] | null): void {
  for (const regressor of columns) {
    const { column, lag, field } = regressor;
    if (lag > start) {
      throw new Refusal(
        `The run kept no rows early enough for "${column}" at lag ${lag}, so its observations can't all be used. ` +
          'Fit from the dataset or the file instead.',
        field,
      );
    }
    for (let row = start; row < end; row++) {
      if (isKnown(regressor, row)) continue;
      const place = dates ? `on ${dates[row - lag]}` : `beside return ${row - lag + 1}`;
      throw new Refusal(
        `The ${field === 'measure' ? field : 'regressor'} "${column}" has no value ${place}. Fill it in, or choose a range of the data without gaps.`,
        field,
      );
    }
  }
}

function trimmingNotes(columns: Needed[], { start, end }: Span, rows: number): Finding[] {
  const note = (count: number, place: string, row: number): Finding[] => {
    if (count === 0) return [];
    const unknown = [...new Set(columns.filter((column) => !isKnown(column, row)).map(regressorLabel))].join('; ');
    const message = `Left out ${counted(count, 'return')} at the ${place}, for want of a value (${unknown}).`;
    return [{ code: 'regressor-trim', severity: 'note', message }];
  };
  return [...note(start, 'start', start - 1), ...note(rows - end, 'end', end)];
}

function snapshotFor(data: ImportedData, columns: Needed[], span: Span): ImportedData {
  const longestLag = Math.max(0, ...columns.map(({ lag }) => lag));
  const findings = [...data.findings, ...trimmingNotes(columns, span, data.series[0].returns.length)];
  return { ...sliceRows(data, span.start - longestLag, span.end), findings };
}

/** Lines the regressors up with the returns. From a snapshot, the observations are its run's, whatever the model. */
export function observe({ data, origin, firstObservation }: LoadedSource, regressors: Regressors): Observations {
  const { name, dates, returns, bars } = onlySeries(data);
  const columns = regressorColumns(data, regressors);
  const { measure: column } = regressors;
  const realised =
    column === undefined ? null : { ...measureOf(data, column), column, lag: 0, field: 'measure' as const };
  const needed = realised ? [...columns, realised] : columns;
  const isSnapshot = firstObservation !== undefined;
  const span = isSnapshot ? { start: firstObservation, end: returns.length } : commonSpan(needed, returns.length);
  refuseGaps(needed, span, dates);
  const { start, end } = span;
  const lagged = (place: RegressorField): number[][] =>
    columns
      .filter(({ field }) => field === place)
      .map(({ values, lag }) => values.slice(start - lag, end - lag) as number[]);
  const snapshot = isSnapshot ? data : snapshotFor(data, needed, span);
  const usable = realised && usableMeasure(realised, realised.column, span);
  const { sources, unit, frequency, findings, notes } = snapshot;
  const range = { from: dates?.[start] ?? null, to: dates?.[end - 1] ?? null };
  return {
    sample: {
      returns: returns.slice(start, end),
      meanRegressors: lagged('meanRegressors'),
      varianceRegressors: lagged('varianceRegressors'),
      ...(usable && { measure: usable.measure }),
      periodsPerYear: frequency.periodsPerYear,
      ...(bars && { ranges: rangeVariances(returns, bars).slice(start, end) }),
    },
    data: snapshot,
    origin,
    description: { sources, series: name, ...range, unit, frequency, findings, notes },
    warnings: [...lookAheadWarnings(columns), ...dataWarnings(data), ...(usable?.warnings ?? [])],
  };
}

export interface JointObservations extends Omit<Observations, 'sample'> {
  /** Warnings about the data as a whole are left out of theirs. */
  assets: Observations[];
}

/** Several series on the same rows, with the same regressors. */
export function observeEach(source: LoadedSource, regressors: Regressors): JointObservations {
  if (regressors.measure && source.data.series.length > 1) {
    throw new Refusal(
      'Realised GARCH and HAR take one series at a time. For a portfolio, use auto, which takes each range too.',
      'family',
    );
  }
  const each = source.data.series.map((series) =>
    observe({ ...source, data: { ...source.data, series: [series] } }, regressors),
  );
  const [{ origin, description, warnings, data }] = each;
  return {
    origin,
    warnings,
    data: { ...data, series: each.map((asset) => asset.data.series[0]) },
    description: { ...description, series: seriesNames(source.data) },
    assets: each.map((asset) => ({
      ...asset,
      warnings: [],
      description: { ...asset.description, findings: [], notes: [] },
    })),
  };
}

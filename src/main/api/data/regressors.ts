import { Refusal } from '@shared/errors';
import type { ImportedData } from '@shared/import';
import { isRangeMeasure, WEEKDAYS, type ModelSpec, type Regressor } from '@shared/models/spec';
import type { Warning } from '@shared/results/common';
import { isCalendarDummy, scheduleOf, weekdayOf, type Schedule } from './calendar';

export const REGRESSOR_FIELDS = ['meanRegressors', 'varianceRegressors'] as const;
export type RegressorField = (typeof REGRESSOR_FIELDS)[number];
export type Regressors = Pick<ModelSpec, RegressorField | 'measure'>;

/** A regressor's values on every row of the data, before its lag is applied. */
export interface RegressorColumn extends Regressor {
  field: RegressorField;
  values: (number | null)[];
  /** Whether it is known beforehand. */
  calendar: boolean;
  /** Where the date alone gives its value. */
  schedule: Schedule | null;
}

/** 0 for Monday; -1 for a name that is no weekday's. */
export function weekdayIndex(name: string): number {
  return WEEKDAYS.findIndex((day) => day.toLowerCase() === name.toLowerCase());
}

export function columnNames(regressors: Regressors): string[] {
  const { measure } = regressors;
  const names = REGRESSOR_FIELDS.flatMap((field) => regressors[field].map(({ column }) => column));
  return [...new Set(measure && !isRangeMeasure(measure) ? [...names, measure] : names)];
}

function weekdayDummy(data: ImportedData, column: string, field: RegressorField): number[] {
  const { dates } = data.series[0];
  if (!dates) {
    throw new Refusal(`The ${column} dummy needs dates, and the data have none. Use a dated file, or drop it.`, field);
  }
  const day = weekdayIndex(column);
  const values = dates.map((date) => Number(weekdayOf(date) === day));
  if (!values.includes(1)) throw new Refusal(`No return falls on a ${column}. Drop that regressor.`, field);
  return values;
}

export function regressorColumns(data: ImportedData, regressors: Regressors): RegressorColumn[] {
  return REGRESSOR_FIELDS.flatMap((field) =>
    regressors[field].map(({ column, lag }) => {
      const own = data.columns.find(({ name }) => name === column)?.values;
      const values = own ?? (weekdayIndex(column) >= 0 ? weekdayDummy(data, column, field) : undefined);
      if (values) {
        const { dates } = data.series[0];
        const schedule = scheduleOf(values, dates);
        return {
          column,
          lag,
          field,
          values,
          schedule,
          calendar: schedule !== null || isCalendarDummy(column, values, dates),
        };
      }
      // The importer refuses a column that a file lacks, so these data are a snapshot.
      const kept = data.columns.map(({ name }) => name).join(', ');
      throw new Refusal(
        `The run kept no column "${column}"${kept && ` (it has ${kept})`}. Fit from the dataset or the file instead.`,
        field,
      );
    }),
  );
}

export function lookAheadWarnings(columns: RegressorColumn[]): Warning[] {
  return columns
    .filter(({ field, lag, calendar }) => field === 'varianceRegressors' && lag === 0 && !calendar)
    .map(({ column }) => ({
      code: 'look-ahead',
      message:
        `"${column}" enters the variance at lag 0, from the row of the return that it explains. Unless it was known ` +
        'beforehand, the fit looks better than any forecast could be. Use lag 1.',
    }));
}

/** Whether a model uses each period's high and low. */
export function needsBars({ family, measure }: { family?: string; measure?: string }): boolean {
  return family === 'auto' || isRangeMeasure(measure);
}

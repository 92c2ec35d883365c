import { z } from 'zod';
import type { Failure } from './errors';

export const sourceFileSchema = z.strictObject({
  name: z.string().min(1).max(1024),
  bytes: z.custom<Uint8Array>((value) => value instanceof Uint8Array, "must be the file's bytes"),
});
export type SourceFile = z.infer<typeof sourceFileSchema>;

export const VALUE_KINDS = [
  'prices',
  'log-prices',
  'log-returns',
  'returns',
  'percent-returns',
  'differences',
] as const;
export type ValueKind = (typeof VALUE_KINDS)[number];

export const SEPARATORS = ['comma', 'semicolon', 'tab', 'pipe', 'spaces', 'none'] as const;
export type Separator = (typeof SEPARATORS)[number];

export const DECIMAL_MARKS = ['point', 'comma'] as const;
export type DecimalMark = (typeof DECIMAL_MARKS)[number];

export const DATE_ORDERS = ['dmy', 'mdy', 'ymd'] as const;
export type DateOrder = (typeof DATE_ORDERS)[number];

export const ROW_ORDERS = ['oldest-first', 'newest-first'] as const;
export const REPEATED_DATE_RULES = ['first', 'last'] as const;
export const NEGATIVE_PRICE_RULES = ['missing', 'absolute'] as const;

/** As `dateColumn`, `groupBy` or `factorColumn`: the file has no such column. */
export const NO_COLUMN = 'none';

/** The column that the option `daily` adds to a single series: each day's realised variance, in the returns' unit squared. */
export const REALISED_COLUMN = 'realised';

const name = z.string().min(1).max(1024);
const date = z.iso.date('must be a date such as 2020-02-28');

/** Each option overrides a decision that the importer would otherwise take itself. */
export const importOptionsSchema = z.strictObject({
  series: z.array(name).max(1000).optional(),
  column: name.optional(),
  groupBy: name.optional(),
  /** The column of adjustment factors or split ratios to apply to the prices. */
  factorColumn: name.optional(),
  kind: z.enum(VALUE_KINDS).optional(),
  from: date.optional(),
  to: date.optional(),
  periodsPerYear: z.number().positive().optional(),
  /** Whether intraday rows are made into days, with their realised variance. */
  daily: z.boolean().optional(),
  /** When a trading day ends, on the file's own clock. It implies `daily`. */
  dayEnds: z.iso.time({ precision: -1, error: 'must be a time such as 17:00' }).optional(),
  /** The file to read, of several in a zip. */
  member: name.optional(),
  sheet: name.optional(),
  encoding: name.optional(),
  separator: z.enum(SEPARATORS).optional(),
  /** The line of the column names, from 1; 0 when there is none. */
  headerRow: z.number().int().nonnegative().optional(),
  decimal: z.enum(DECIMAL_MARKS).optional(),
  /** A further spelling of "missing", such as -999. */
  missing: name.optional(),
  dateColumn: name.optional(),
  dateOrder: z.enum(DATE_ORDERS).optional(),
  /** For a file without dates. */
  rowOrder: z.enum(ROW_ORDERS).optional(),
  repeatedDates: z.enum(REPEATED_DATE_RULES).optional(),
  negativePrices: z.enum(NEGATIVE_PRICE_RULES).optional(),
});
export type ImportOptions = z.infer<typeof importOptionsSchema>;

/** A file to import. Options of its own replace the shared ones, except that both date ranges apply. */
export interface FileToImport extends SourceFile {
  options?: ImportOptions;
}

/** For each return, ln(open / close), ln(high / close) and ln(low / close) of its own row; null where missing. */
export interface Bars {
  open: (number | null)[];
  high: (number | null)[];
  low: (number | null)[];
}

export interface Series {
  name: string;
  /** ISO dates, or date-times, of the returns; ascending. */
  dates: string[] | null;
  /** One more than the returns: the first price has no return. */
  prices: number[] | null;
  /** Log returns, or the plain differences that stand in for them. */
  returns: number[];
  /** Only on request, and where the prices close bars that have a high and a low. They are not checked for sense. */
  bars?: Bars;
}

export interface Frequency {
  /** Such as "daily", "monthly" or "1-minute". */
  label: string;
  periodsPerYear: number;
  /** True when there were no dates to detect it from, and the user stated none. */
  assumed: boolean;
}

/** `fraction`: 0.01 is one percent. `as-given`: log returns as they stand, or differences, in a unit that isn't known. */
export type ReturnUnit = 'fraction' | 'as-given';

/** Something about the data's quality that the analyst should know. */
export interface Finding {
  code: string;
  /** A `warning` can distort a fit; a `note` is routine. */
  severity: 'note' | 'warning';
  message: string;
}

export interface ImportedData {
  /** The names of the files. */
  sources: string[];
  /** At least one; all have the same dates. */
  series: Series[];
  unit: ReturnUnit;
  frequency: Frequency;
  /** The further columns that were asked for, or made, each value on the row of the matching return; null where missing. */
  columns: { name: string; values: (number | null)[] }[];
  findings: Finding[];
  /** The importer's decisions, a sentence each. */
  notes: string[];
}

/** One thing that the importer settled, or must ask, and the option that overrides it. */
export interface Decision {
  option: keyof ImportOptions;
  label: string;
  /** In words, such as "semicolon"; null while it is an open question. */
  outcome: string | null;
  /** What the option may be set to. For `series` the option is a list of these. */
  choices: { value: string | number | boolean; label: string }[];
}

/** How far the importer got with a file, and why it stopped if it did. */
export interface ImportPreview {
  header: string[];
  /** The first rows of data, as text. */
  rows: string[][];
  rowCount: number;
  dateColumn: number | null;
  valueColumns: number[];
  /** The numeric columns that can serve as regressors. */
  otherColumns: string[];
  decisions: Decision[];
  problem: Failure | null;
}

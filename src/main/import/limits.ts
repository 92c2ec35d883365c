import { Refusal } from '@shared/errors';
import { MAX_FILE_BYTES, MEGABYTE } from '@shared/file-limits';
import { figure } from './wording';

export const LIMITS = {
  fileBytes: MAX_FILE_BYTES,
  unpackedBytes: 512 * MEGABYTE,
  rows: 5_000_000,
  columns: 10_000,
  cells: 60_000_000,
  cellLength: 10_000,
  lineLength: 1_000_000,
} as const;

const megabytes = (bytes: number): string => `${figure(bytes / MEGABYTE)} MB`;
const CUT_IT_DOWN = 'Save only the rows and columns that you need, and import that.';
const NOT_A_TABLE = 'Check that it is a table of prices or returns.';

const EXCESSES: Record<keyof typeof LIMITS, (limit: number) => string> = {
  fileBytes: (limit) => `The file is larger than the limit of ${megabytes(limit)}. ${CUT_IT_DOWN}`,
  unpackedBytes: (limit) => `The file unpacks to more than the limit of ${megabytes(limit)}. ${CUT_IT_DOWN}`,
  rows: (limit) => `The file has more rows than the limit of ${figure(limit)}. ${CUT_IT_DOWN}`,
  columns: (limit) => `The file has more columns than the limit of ${figure(limit)}. ${CUT_IT_DOWN}`,
  cells: (limit) => `The file has more cells than the limit of ${figure(limit)}. ${CUT_IT_DOWN}`,
  cellLength: (limit) => `The file has a cell longer than the limit of ${figure(limit)} characters. ${NOT_A_TABLE}`,
  lineLength: (limit) => `The file has a line longer than the limit of ${figure(limit)} characters. ${NOT_A_TABLE}`,
};

export function enforce(limit: keyof typeof LIMITS, amount: number): void {
  if (amount > LIMITS[limit]) throw new Refusal(EXCESSES[limit](LIMITS[limit]));
}

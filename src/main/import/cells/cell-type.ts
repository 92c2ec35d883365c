import { ISO_DAY, parseClock, parseDate } from './date-text';
import { isMissing, parseNumber } from './number-text';

export type CellType = 'missing' | 'number' | 'date' | 'clock' | 'text';

const DIGIT = /[\d０-９]/;

export function cellType(cell: string): CellType {
  if (isMissing(cell)) return 'missing';
  if (!DIGIT.test(cell)) return 'text';
  if (ISO_DAY.test(cell)) return 'date';
  if (parseNumber(cell)) return 'number';
  if (parseDate(cell)) return 'date';
  return parseClock(cell) ? 'clock' : 'text';
}

/** Whether `cellType` is `number`, without trying the cell as a date. */
export const isNumberCell = (cell: string): boolean =>
  !isMissing(cell) && DIGIT.test(cell) && parseNumber(cell) !== null;

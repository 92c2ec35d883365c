import { parseClock, parseDate } from './date-text';
import { isMissing, parseNumber } from './number-text';

export type CellType = 'missing' | 'number' | 'date' | 'clock' | 'text';

export function cellType(cell: string): CellType {
  if (isMissing(cell)) return 'missing';
  if (!/[\d０-９]/.test(cell)) return 'text';
  if (parseNumber(cell)) return 'number';
  if (parseDate(cell)) return 'date';
  return parseClock(cell) ? 'clock' : 'text';
}

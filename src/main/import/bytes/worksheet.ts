import { DAY, EXCEL_EPOCH, SECOND, isoClock, isoDate } from '../cells/calendar';
import { enforce } from '../limits';
import { tidyCell } from '../table/delimited';
import { GridBuilder, STORED_NUMBER, type Grid } from '../table/grid';
import { walkXml } from './xml';

export type CellFormat = 'number' | 'percent' | 'date' | 'clock';

/** What the sheets of a workbook share. */
export interface WorkbookContext {
  strings: string[];
  /** By style index. */
  formats: CellFormat[];
  startsIn1904: boolean;
}

const DAYS_FROM_1900_TO_1904 = 1462;
const LAST_SERIAL = 2_958_465;

function dateText(serial: number, format: CellFormat, { startsIn1904 }: WorkbookContext): string {
  const days = serial + (startsIn1904 ? DAYS_FROM_1900_TO_1904 : 0);
  const exact = EXCEL_EPOCH + Math.round(days * DAY);
  // Serials that are summed or cut short miss the whole second by a hair.
  const whole = Math.round(exact / SECOND) * SECOND;
  const time = Math.abs(exact - whole) <= 5 ? whole : exact;
  if (format === 'clock' && serial < 1) return isoClock(time);
  return time % DAY === 0 ? isoDate(time) : `${isoDate(time)} ${isoClock(time)}`;
}

function numberText(stored: string, format: CellFormat, context: WorkbookContext): string {
  const value = Number(stored);
  if (!Number.isFinite(value)) return stored;
  if (format === 'percent') return `${STORED_NUMBER}${Number((value * 100).toPrecision(15))}%`;
  if (format === 'number' || value < 0 || value > LAST_SERIAL)
    return STORED_NUMBER + (stored.length > 15 ? value : stored);
  return dateText(value, format, context);
}

/** "AB12" is column 27. */
function columnOf(reference: string): number {
  let column = 0;
  for (let at = 0; reference.charCodeAt(at) >= 65; at++) column = column * 26 + reference.charCodeAt(at) - 64;
  return Math.max(column - 1, 0);
}

/** Gathers the text of values and of string runs, without phonetic guides. */
export class TextCollector {
  private collected = '';
  private inText = false;
  private inGuide = false;

  enter(tag: string, entering: boolean): void {
    if (tag === 'rPh') this.inGuide = entering;
    else if (tag === 'v' || tag === 't') this.inText = entering && !this.inGuide;
  }

  readonly add = (text: string): void => {
    if (this.inText) this.collected += text;
  };

  take(): string {
    const text = this.collected;
    this.collected = '';
    return text;
  }
}

export function readWorksheet(
  xml: Uint8Array,
  context: WorkbookContext,
  progress: (done: number, total: number) => void,
): Grid {
  const builder = new GridBuilder();
  const collector = new TextCollector();
  let cells: string[] = [];
  let [line, column, style, type] = [0, -1, 0, 'n'];

  const closeCell = (stored: string): void => {
    if (stored === '') return;
    enforce('columns', column + 1);
    while (cells.length < column) cells.push('');
    if (type === 'n') cells[column] = numberText(stored, context.formats[style] ?? 'number', context);
    else if (type === 'b') cells[column] = stored === '1' ? 'TRUE' : 'FALSE';
    else cells[column] = tidyCell(type === 's' ? (context.strings[Number(stored)] ?? '') : stored);
  };

  walkXml(xml, {
    progress,
    text: collector.add,
    open(tag, attribute) {
      if (tag === 'c') {
        const reference = attribute('r');
        column = reference ? columnOf(reference) : column + 1;
        style = Number(attribute('s') ?? 0);
        type = attribute('t') ?? 'n';
      } else if (tag === 'row') {
        line = Number(attribute('r')) || line + 1;
        column = -1;
        cells = [];
      } else collector.enter(tag, true);
    },
    close(tag) {
      if (tag === 'c') closeCell(collector.take());
      else if (tag === 'row') builder.add(cells, line);
      else collector.enter(tag, false);
    },
  });
  return builder.finish();
}

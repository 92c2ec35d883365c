import { enforce, LIMITS } from '../limits';
import { tidyCell } from '../table/delimited';
import { GridBuilder, type Grid } from '../table/grid';
import { numberText, type CellFormat } from './cell-formats';
import { walkXml } from './xml';

/** What the sheets of a workbook share. */
export interface WorkbookContext {
  strings: string[];
  /** By style index. */
  formats: CellFormat[];
  startsIn1904: boolean;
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
    if (type === 'n') cells[column] = numberText(stored, context.formats[style] ?? 'number', context.startsIn1904);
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
        const stated = Number(attribute('r'));
        line = Number.isInteger(stated) && stated > line && stated <= LIMITS.rows ? stated : line + 1;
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

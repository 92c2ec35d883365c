import { enforce, LIMITS } from '../limits';

const BLOCK_BITS = 10;
const BLOCK_ROWS = 1 << BLOCK_BITS;

/** Put before a cell that a workbook stores as a number, whose point is decimal whatever the text cells use. */
export const STORED_NUMBER = '\u0001';

interface Block {
  /** The cells, with one character between each and the next. */
  text: string;
  /** Where each cell starts in `text`, and then where another would. */
  cellStarts: Uint32Array;
  /** The index in `cellStarts` of each row's first cell, and then one past the last row's. */
  rowStarts: Uint32Array;
}

/** The rows of a file that aren't blank, as text. Cells are packed into blocks: a string each would take gigabytes. */
export class Grid {
  constructor(
    private readonly blocks: Block[],
    private readonly lines: number[],
  ) {}

  get rowCount(): number {
    return this.lines.length;
  }

  /** The row's line in the file, from 1. */
  line(row: number): number {
    return this.lines[row];
  }

  /** The number of cells as written, empty ones included. */
  width(row: number): number {
    const { rowStarts } = this.blocks[row >> BLOCK_BITS];
    return rowStarts[(row % BLOCK_ROWS) + 1] - rowStarts[row % BLOCK_ROWS];
  }

  /** The cell with its `STORED_NUMBER` mark, if it has one. */
  markedCell(row: number, column: number): string {
    const { text, cellStarts, rowStarts } = this.blocks[row >> BLOCK_BITS];
    const index = rowStarts[row % BLOCK_ROWS] + column;
    return index < rowStarts[(row % BLOCK_ROWS) + 1] ? text.slice(cellStarts[index], cellStarts[index + 1] - 1) : '';
  }

  cell(row: number, column: number): string {
    const text = this.markedCell(row, column);
    return text[0] === STORED_NUMBER ? text.slice(1) : text;
  }

  /** The cells up to the last that isn't empty. */
  row(row: number): string[] {
    const cells: string[] = [];
    for (let column = 0; column < this.width(row); column++) cells.push(this.cell(row, column));
    while (cells.at(-1) === '') cells.pop();
    return cells;
  }
}

export class GridBuilder {
  private readonly blocks: Block[] = [];
  private readonly lines: number[] = [];
  private rowTexts: string[] = [];
  private cellStarts = [0];
  private rowStarts = [0];
  private cellCount = 0;
  private textLength = 0;

  add(cells: string[], line: number): void {
    const { cellStarts } = this;
    for (const cell of cells) cellStarts.push(cellStarts[cellStarts.length - 1] + cell.length + 1);
    // Before they are joined: a workbook can repeat one long shared text in every cell.
    if (this.admitRow(line)) this.closeRow(cells.join(','));
  }

  /** As `add` of the text split at each delimiter, but without making a string for each cell. */
  addDelimited(text: string, delimiter: string, line: number): void {
    const { cellStarts } = this;
    const start = cellStarts[cellStarts.length - 1];
    for (let at = text.indexOf(delimiter); at >= 0; at = text.indexOf(delimiter, at + 1))
      cellStarts.push(start + at + 1);
    cellStarts.push(start + text.length + 1);
    if (this.admitRow(line)) this.closeRow(text);
  }

  finish(): Grid {
    this.closeBlock();
    return new Grid(this.blocks, this.lines);
  }

  /** Checks the cells that have just been marked out, and drops them if all are empty. */
  private admitRow(line: number): boolean {
    const { cellStarts } = this;
    const first = this.rowStarts[this.rowStarts.length - 1];
    const width = cellStarts.length - 1 - first;
    const length = cellStarts[first + width] - cellStarts[first] - width;
    enforce('columns', width);
    enforce('cells', (this.cellCount += width));
    if (length === 0) {
      cellStarts.length = first + 1;
      return false;
    }
    enforce('rows', this.lines.push(line));
    for (let index = first; length > LIMITS.cellLength && index < first + width; index++) {
      enforce('cellLength', cellStarts[index + 1] - cellStarts[index] - 1);
    }
    enforce('unpackedBytes', (this.textLength += length) * 2);
    return true;
  }

  private closeRow(text: string): void {
    this.rowTexts.push(text);
    if (this.rowStarts.push(this.cellStarts.length - 1) > BLOCK_ROWS) this.closeBlock();
  }

  private closeBlock(): void {
    const [cellStarts, rowStarts] = [new Uint32Array(this.cellStarts), new Uint32Array(this.rowStarts)];
    this.blocks.push({ text: this.rowTexts.join('\n'), cellStarts, rowStarts });
    this.rowTexts = [];
    this.cellStarts = [0];
    this.rowStarts = [0];
  }
}

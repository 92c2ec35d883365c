import { enforce } from '../limits';

const BLOCK_BITS = 10;
const BLOCK_ROWS = 1 << BLOCK_BITS;

/** Put before a cell that a workbook stores as a number, whose point is decimal whatever the text cells use. */
export const STORED_NUMBER = '\u0001';

interface Block {
  text: string;
  /** Where each cell starts in `text`, and then where the last one ends. */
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
    return index < rowStarts[(row % BLOCK_ROWS) + 1] ? text.slice(cellStarts[index], cellStarts[index + 1]) : '';
  }

  cell(row: number, column: number): string {
    const text = this.markedCell(row, column);
    return text[0] === STORED_NUMBER ? text.slice(1) : text;
  }

  /** The cells up to the last that isn't empty. */
  row(row: number): string[] {
    const cells = Array.from({ length: this.width(row) }, (_, column) => this.cell(row, column));
    return cells.slice(0, cells.findLastIndex(Boolean) + 1);
  }
}

export class GridBuilder {
  private readonly blocks: Block[] = [];
  private readonly lines: number[] = [];
  private cells: string[] = [];
  private rowStarts = [0];
  private cellCount = 0;
  private textLength = 0;

  add(cells: string[], line: number): void {
    enforce('columns', cells.length);
    enforce('cells', (this.cellCount += cells.length));
    if (!cells.some(Boolean)) return;
    enforce('rows', this.lines.push(line));
    for (const cell of cells) this.cells.push(cell);
    if (this.rowStarts.push(this.cells.length) > BLOCK_ROWS) this.closeBlock();
  }

  finish(): Grid {
    this.closeBlock();
    return new Grid(this.blocks, this.lines);
  }

  private closeBlock(): void {
    const cellStarts = new Uint32Array(this.cells.length + 1);
    let longest = 0;
    for (let index = 0; index < this.cells.length; index++) {
      const { length } = this.cells[index];
      cellStarts[index + 1] = cellStarts[index] + length;
      if (length > longest) longest = length;
    }
    enforce('cellLength', longest);
    // A workbook can repeat one long shared text in every cell.
    enforce('unpackedBytes', (this.textLength += cellStarts[this.cells.length]) * 2);
    this.blocks.push({ text: this.cells.join(''), cellStarts, rowStarts: new Uint32Array(this.rowStarts) });
    this.cells = [];
    this.rowStarts = [0];
  }
}

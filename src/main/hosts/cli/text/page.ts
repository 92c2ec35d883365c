import { styleText } from 'node:util';
import { cellText, hasHeader, textCell, type Cell, type TableDescription, type Tone } from '@shared/views/tables/table';
import { displayWidth, printable, wrap } from './characters';

type Style = Parameters<typeof styleText>[0];

const INDENT = '  ';
const GAP = '  ';
/** Below this, a column of sentences is let run past the edge. */
const NARROWEST_PROSE = 30;
const TONES: Record<Tone, Style> = { fine: 'green', concern: 'yellow', danger: 'red', muted: 'dim', best: 'bold' };

/** A table whose rows are made on demand, as those of a long series would take a gigabyte together. */
export interface LongTable extends Omit<TableDescription, 'rows'> {
  rows: { length: number; at(index: number): Cell[] | undefined };
}

function* rowsOf({ rows }: LongTable): Generator<Cell[], void> {
  for (let index = 0; index < rows.length; index++) yield rows.at(index) ?? [];
}

/** Text for people, in blocks. Every string is made printable here, so those who write to it needn't. */
export class Page {
  private readonly blocks: Iterable<string>[] = [];

  constructor(
    private readonly width: number,
    private readonly coloured: boolean,
  ) {}

  /** A title, and sentences under it. */
  section(title: string, sentences: string[], tone?: Tone): this {
    this.blocks.push([this.title(title), ...sentences.flatMap((sentence) => this.paragraph(sentence, tone))]);
    return this;
  }

  /** As `section`, but above all the tables, and below the page's own title if it has one. */
  leadingSection(title: string, sentences: string[], tone?: Tone): this {
    return this.section(title, sentences, tone).raiseLast();
  }

  /** As `table`, but placed as `leadingSection` places a section. */
  leadingTable(table: LongTable): this {
    return table.rows.length > 0 ? this.table(table).raiseLast() : this;
  }

  sentence(text: string): this {
    this.blocks.push([printable(text)]);
    return this;
  }

  /** A table without rows is left out. */
  table(table: LongTable): this {
    if (table.rows.length > 0) this.blocks.push({ [Symbol.iterator]: () => this.tableLines(table) });
    return this;
  }

  /** Each with its line break. */
  *lines(): Generator<string, void> {
    for (const [index, block] of this.blocks.entries()) {
      if (index > 0) yield '\n';
      for (const line of block) yield `${line}\n`;
    }
  }

  private raiseLast(): this {
    const last = this.blocks.splice(-1);
    this.blocks.splice(Array.isArray(this.blocks[0]) ? 1 : 0, 0, ...last);
    return this;
  }

  private *tableLines(table: LongTable): Generator<string, void> {
    const header = hasHeader(table) ? [table.columns.map(({ label }) => textCell(label))] : [];
    const widths = this.columnWidths(table, header);
    const rule = header.map(() => widths.map((width) => textCell('─'.repeat(width), 'muted')));
    yield this.title(table.title);
    for (const rows of [header, rule, rowsOf(table)]) for (const row of rows) yield* this.rowLines(row, table, widths);
    yield* table.notes.flatMap((note) => this.paragraph(note, 'muted'));
  }

  private title(text: string): string {
    return this.styled(printable(text), 'best');
  }

  private paragraph(text: string, tone?: Tone): string[] {
    const lines = wrap(printable(text), this.width - 2 * INDENT.length);
    return lines.map((line, index) => INDENT.repeat(index ? 2 : 1) + this.styled(line, tone));
  }

  private styled(text: string, tone?: Tone): string {
    return this.coloured && tone && text ? styleText(TONES[tone], text, { validateStream: false }) : text;
  }

  private columnWidths(table: LongTable, header: Cell[][]): number[] {
    const { columns } = table;
    let natural = columns.map(() => 0);
    for (const rows of [header, rowsOf(table)]) {
      for (const row of rows) {
        natural = natural.map((widest, index) => Math.max(widest, displayWidth(printable(cellText(row[index])))));
      }
    }
    const isProse = (index: number): boolean => columns[index].kind === 'prose';
    const taken = natural.reduce(
      (sum, width, index) => (isProse(index) ? sum : sum + width + GAP.length),
      INDENT.length,
    );
    const room = Math.max(NARROWEST_PROSE, this.width - taken);
    return natural.map((width, index) => (isProse(index) ? Math.min(width, room) : width));
  }

  private rowLines(row: Cell[], { columns }: LongTable, widths: number[]): string[] {
    const cells = row.map((cell, index) => {
      const text = printable(cellText(cell));
      return columns[index].kind === 'prose' ? wrap(text, widths[index]) : [text];
    });
    const tallest = cells.reduce((most, lines) => (lines.length > most.length ? lines : most));
    return tallest.map((_, line) => {
      const parts = cells.map((lines, index) => {
        const text = lines[line] ?? '';
        const padding = ' '.repeat(Math.max(0, widths[index] - displayWidth(text)));
        const styled = this.styled(text, row[index].tone);
        return columns[index].kind === 'number' ? padding + styled : styled + padding;
      });
      return (INDENT + parts.join(GAP)).trimEnd();
    });
  }
}

import { MISSING } from '../text/format';

/** `concern` asks for the reader's attention, and `danger` for action; `best` marks the winner of a comparison. */
export type Tone = 'fine' | 'concern' | 'danger' | 'muted' | 'best';

export interface Cell {
  /** May hold the user's text: whoever draws it must escape it. */
  text: string;
  /** The unrounded number behind the text, for formats that keep numbers. */
  value?: number;
  tone?: Tone;
  /** A lesser remark after the text, such as a standard error. */
  aside?: string;
  /** From -1 to 1: the colour of a cell in a heat map. */
  shade?: number;
  /** What stands for the row in the typeset equations. */
  symbol?: string;
  /** A series to draw as a small line, in place of the text. */
  spark?: number[];
}

export interface Column {
  label: string;
  /** A `number` is aligned to the right; `prose` is a sentence that may wrap. */
  kind: 'text' | 'number' | 'prose';
}

/** A table as plain data, so that the window, the command line and reports show the same figures. */
export interface TableDescription {
  title: string;
  /** Where every label is empty, the table has no header row. */
  columns: Column[];
  /** The first cell of a row names it. */
  rows: Cell[][];
  /** Sentences to print under the table. */
  notes: string[];
}

export const textColumn = (label: string): Column => ({ label, kind: 'text' });
export const numberColumn = (label: string): Column => ({ label, kind: 'number' });
export const proseColumn = (label: string): Column => ({ label, kind: 'prose' });

export function textCell(text: string, tone?: Tone): Cell {
  return tone ? { text, tone } : { text };
}

export function numberCell(value: number | null | undefined, format: (value: number) => string, tone?: Tone): Cell {
  if (value === null || value === undefined || !Number.isFinite(value)) return { text: MISSING, tone: 'muted' };
  return { ...textCell(format(value), tone), value };
}

/** A cell's whole text, for a medium without styles. */
export function cellText({ text, aside }: Cell): string {
  return aside ? `${text} ${aside}` : text;
}

export function hasHeader({ columns }: Pick<TableDescription, 'columns'>): boolean {
  return columns.some(({ label }) => label !== '');
}

/** Rows of a name, a figure and a remark, without a header. */
export function figuresTable(
  title: string,
  figures: [string, Cell, string?][],
  notes: string[] = [],
): TableDescription {
  return {
    title,
    columns: [textColumn(''), numberColumn(''), proseColumn('')],
    rows: figures.map(([name, figure, remark = '']) => [textCell(name), figure, textCell(remark, 'muted')]),
    notes,
  };
}

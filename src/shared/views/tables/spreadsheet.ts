import { withoutSparklines } from './sparkline';
import { numberColumn, type Cell, type TableDescription } from './table';

/**
 * Text that no spreadsheet runs as a formula: an apostrophe goes before = + - or @ at its start. One also goes after a
 * comma or a semicolon, where a spreadsheet that expects the other separator would begin a cell.
 */
export function inertText(text: string): string {
  return text.replace(/^(?=\s*[=+\-@])/, "'").replace(/([,;]"?)(?=[=+\-@])/g, "$1'");
}

/** For a spreadsheet: a figure's aside gets a column of its own, and loses its brackets, which would make it negative. */
export function withAsidesApart(drawn: TableDescription): TableDescription {
  const table = withoutSparklines(drawn);
  const isSplit = table.columns.map(({ kind }, at) => kind === 'number' && table.rows.some((row) => row[at].aside));
  const split = ({ aside = '', ...figure }: Cell): Cell[] => {
    const text = aside.replace(/^\((.*)\)$/, '$1');
    return [figure, { text, tone: 'muted', ...(Number.isFinite(Number(text || NaN)) && { value: Number(text) }) }];
  };
  return {
    ...table,
    columns: table.columns.flatMap((column, at) =>
      isSplit[at] ? [column, numberColumn(column.label && `${column.label} (in brackets)`)] : [column],
    ),
    rows: table.rows.map((row) => row.flatMap((cell, at) => (isSplit[at] ? split(cell) : [cell]))),
  };
}

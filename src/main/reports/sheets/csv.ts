import Papa from 'papaparse';
import { inertText, withAsidesApart } from '@shared/operations/reports';
import { MISSING } from '@shared/views/format';
import { cellText, hasHeader, type Cell, type TableDescription } from '@shared/views/table';
import type { DataColumn } from '../data/column';
import type { Report } from '../report';
import { plain } from '../text';
import { figureOf } from './figure';
import { blockPassages, commandPassage, openingPassages, type Passage } from './lines';

type Row = (string | number | null)[];

/** Without it, Excel takes UTF-8 for the computer's own encoding. */
const BYTE_ORDER_MARK = '\ufeff';

const textField = (text: string): string => inertText(plain(text));

/** The mark is left out of plain ASCII, which needs none, and which scripts read more easily without. */
function csvOf(rows: Row[]): string {
  const text = `${Papa.unparse(rows)}\r\n`;
  return /\P{ASCII}/u.test(text) ? BYTE_ORDER_MARK + text : text;
}

function cellField(cell: Cell): string {
  const figure = figureOf(cell);
  if (figure) return `${figure.value}${figure.isPercent ? '%' : ''}`;
  return cell.text === MISSING ? '' : textField(cellText(cell));
}

function passageRows({ title, lines }: Passage): Row[] {
  return [...[title, ...lines].filter(Boolean).map((line) => [textField(line)]), []];
}

function tableRows(table: TableDescription): Row[] {
  const { title, columns, rows, notes } = withAsidesApart(table);
  return [
    [textField(title)],
    ...(hasHeader(table) ? [columns.map(({ label }) => textField(label))] : []),
    ...rows.map((row) => row.map(cellField)),
    ...passageRows({ title: '', lines: notes }),
  ];
}

/** The report's words and tables one under another, with an empty row between them. */
export function csvReport(report: Report): string {
  // The guard against formulas would change a name in the command, so such a name is written as its bytes.
  const isWritable = (word: string): boolean => inertText(`x${word}`) === `x${word}`;
  return csvOf([
    ...openingPassages(report).flatMap(passageRows),
    ...report.blocks.flatMap((block) =>
      block.type === 'table' ? tableRows(block.table) : blockPassages(block).flatMap(passageRows),
    ),
    ...passageRows(commandPassage(report, isWritable)).slice(0, -1),
  ]);
}

export function csvData(columns: DataColumn[]): string {
  const field = (value: DataColumn['values'][number]): Row[number] =>
    typeof value === 'string' ? textField(value) : Number.isFinite(value) ? value : null;
  const rows = columns[0].values.map((_, row) => columns.map(({ values }) => field(values[row])));
  return csvOf([columns.map(({ name }) => textField(name)), ...rows]);
}

import { isAscii } from 'node:buffer';
import { inertText, withAsidesApart } from '@shared/views/tables/spreadsheet';
import { cellText, hasHeader, type Cell, type TableDescription } from '@shared/views/tables/table';
import { MISSING } from '@shared/views/text/format';
import type { DataRow, DataTable } from '../data/table';
import type { Report } from '../report';
import { plain } from '../text';
import { figureOf } from './figure';
import { blockPassages, repeatPassage, titlePassage, type Passage } from './lines';
import Papa from 'papaparse';

/** Without it, Excel takes UTF-8 for the computer's own encoding. */
const BYTE_ORDER_MARK = Buffer.from('\ufeff');

const textField = (text: string): string => inertText(plain(text));

const linesOf = (rows: DataRow[]): Buffer => Buffer.from(`${Papa.unparse(rows)}\r\n`);

/** The mark is left out of plain ASCII, which needs none, and which scripts read more easily without. */
function fileOf(parts: Buffer[]): Uint8Array {
  return Buffer.concat(parts.every((part) => isAscii(part)) ? parts : [BYTE_ORDER_MARK, ...parts]);
}

function cellField(cell: Cell): string {
  const figure = figureOf(cell);
  if (figure) return `${figure.value}${figure.isPercent ? '%' : ''}`;
  return cell.text === MISSING ? '' : textField(cellText(cell));
}

function passageRows({ title, lines }: Passage): DataRow[] {
  return [...[title, ...lines].filter(Boolean).map((line) => [textField(line)]), []];
}

function tableRows(table: TableDescription): DataRow[] {
  const { title, columns, rows, notes } = withAsidesApart(table);
  return [
    [textField(title)],
    ...(hasHeader(table) ? [columns.map(({ label }) => textField(label))] : []),
    ...rows.map((row) => row.map(cellField)),
    ...passageRows({ title: '', lines: notes }),
  ];
}

/** The report's words and tables one under another, with an empty row between them. */
export function csvReport(report: Report): Uint8Array {
  // The guard against formulas would change a name in the command, so such a name is written as its bytes.
  const isWritable = (word: string): boolean => inertText(`x${word}`) === `x${word}`;
  const rows = [
    ...passageRows(titlePassage(report)),
    ...report.blocks.flatMap((block) =>
      block.type === 'table' ? tableRows(block.table) : blockPassages(block).flatMap(passageRows),
    ),
    ...passageRows(repeatPassage(report, isWritable)).slice(0, -1),
  ];
  return fileOf([linesOf(rows)]);
}

export function csvData({ columns, chunks }: DataTable): Uint8Array {
  const field = (value: DataRow[number]): DataRow[number] =>
    typeof value === 'string' ? textField(value) : Number.isFinite(value) ? value : null;
  const body = Array.from(chunks, (rows) => linesOf(rows.map((row) => row.map(field))));
  return fileOf([linesOf([columns.map(textField)]), ...body]);
}

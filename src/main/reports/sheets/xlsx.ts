import writeExcelFile, { type Cell as SheetCell, type CellObject, type Row, type Sheet } from 'write-excel-file/node';
import { inertText, withAsidesApart } from '@shared/views/tables/spreadsheet';
import { cellText, hasHeader, type Cell, type Column, type TableDescription } from '@shared/views/tables/table';
import { counted, MISSING } from '@shared/views/text/format';
import type { DataRow, DataTable } from '../data/table';
import { cellColour, cellFill, COLOURS } from '../palette';
import type { Report } from '../report';
import { plain, shortened } from '../text';
import { figureOf } from './figure';
import { blockPassages, repeatPassage, titlePassage, type Passage } from './lines';

type AnySheet = Sheet<Buffer>;

const LONGEST_SHEET_NAME = 31;
/** In characters. */
const WIDTH = { passage: 130, least: 11, most: 70 };
/** Excel's calendar is wrong before this day. */
const FIRST_DAY = '1900-03-01';
const HEADER = { fontWeight: 'bold', bottomBorderStyle: 'thin', bottomBorderColor: COLOURS.rule } as const;

function textCell(text: string, style: Partial<CellObject> = {}): SheetCell {
  // Excel reads _x0041_ as the code of a character. The text format keeps "=1+1" text even when the cell is edited.
  const value = plain(text).replace(/_(?=x[\da-f]{4}_)/gi, '_x005F_');
  return { ...style, type: String, value, ...(inertText(text).startsWith("'") && { format: '@' }) };
}

function tableCell(cell: Cell, { kind }: Column): SheetCell {
  const style: Partial<CellObject> = {
    textColor: cellColour(cell),
    backgroundColor: cellFill(cell),
    fontWeight: cell.tone === 'best' ? 'bold' : undefined,
    align: kind === 'number' ? 'right' : 'left',
    alignVertical: 'top',
  };
  const figure = figureOf(cell);
  if (!figure) return cell.text === MISSING ? null : textCell(cellText(cell), { ...style, wrap: true });
  return { ...style, type: Number, value: figure.value / (figure.isPercent ? 100 : 1), format: figure.format };
}

function passagesSheet(passages: Passage[]): AnySheet {
  const data = passages.flatMap(({ title, lines }): Row[] => [
    ...(title ? [[textCell(title, { fontWeight: 'bold', wrap: true })]] : []),
    ...lines.map((line) => [textCell(line, { wrap: true })]),
    [],
  ]);
  return { sheet: 'Run', data, columns: [{ width: WIDTH.passage }], showGridLines: false };
}

/** Its number makes it unique, and keeps a name from the characters that may not begin one. */
function sheetName(number: number, title: string): string {
  const name = `${number} ${plain(title).replace(/[[\]:*?/\\'_\s]+/g, ' ')}`.trim();
  return shortened(name, ({ length }) => length <= LONGEST_SHEET_NAME);
}

function widthFor(texts: string[]): { width: number } {
  const longest = texts.reduce((most, { length }) => Math.max(most, length), 0);
  return { width: Math.min(WIDTH.most, Math.max(WIDTH.least, longest + 2)) };
}

function tableSheet(
  table: TableDescription,
  heading: string,
  number: number,
  { label, warningCount }: Report,
): AnySheet {
  const { title, columns, rows, notes } = withAsidesApart(table);
  const note = (text: string): Row => [textCell(text, { textColor: COLOURS.muted })];
  const labels = columns.map((column) =>
    textCell(column.label, { ...HEADER, align: column.kind === 'number' ? 'right' : 'left' }),
  );
  const top = [
    [textCell(heading ? `${heading}: ${title}` : title, { fontWeight: 'bold' })],
    note(warningCount > 0 ? `${label}. It has ${counted(warningCount, 'warning')}: see the first sheet.` : label),
    hasHeader(table) ? labels : [],
  ];
  return {
    sheet: sheetName(number, `${title} ${heading}`),
    data: [...top, ...rows.map((row) => row.map((cell, at) => tableCell(cell, columns[at]))), [], ...notes.map(note)],
    columns: columns.map((column, at) => widthFor([column.label, ...rows.map((row) => cellText(row[at]))])),
    stickyRowsCount: top.length,
  };
}

const workbook = (sheets: AnySheet[]): Promise<Uint8Array> =>
  writeExcelFile(sheets, { fontFamily: 'Calibri', fontSize: 11 }).toBuffer();

/** A sheet of the report's words, then one for each table. */
export function xlsxReport(report: Report): Promise<Uint8Array> {
  const passages = [titlePassage(report)];
  const tables: AnySheet[] = [];
  let heading = '';
  for (const block of report.blocks) {
    if (block.type === 'heading') heading = block.text;
    passages.push(...blockPassages(block));
    if (block.type !== 'table') continue;
    tables.push(tableSheet(block.table, heading, tables.length + 1, report));
    passages.push({ title: '', lines: [`${block.table.title}: see sheet ${tables.length}.`] });
  }
  return workbook([passagesSheet([...passages, repeatPassage(report)]), ...tables]);
}

function dataCell(value: DataRow[number], isDay: boolean): SheetCell {
  if (typeof value !== 'string') return Number.isFinite(value) ? value : null;
  return isDay ? new Date(value) : textCell(value);
}

/** The data, then a sheet that says whose they are, with the run's warnings. */
export function xlsxData({ columns, chunks }: DataTable, report: Report): Promise<Uint8Array> {
  const rows = [...chunks].flat();
  const isDay = (value: DataRow[number]): boolean =>
    typeof value === 'string' && /^\d{4}-\d\d-\d\d$/.test(value) && value >= FIRST_DAY;
  const hasDays = columns[0] === 'date' && rows.every(([date]) => isDay(date));
  const data: AnySheet = {
    sheet: 'Data',
    data: [
      columns.map((name) => textCell(name, HEADER)),
      ...rows.map((row) => row.map((value, at) => dataCell(value, hasDays && at === 0))),
    ],
    columns: columns.map((name, at) => widthFor([name, typeof rows[0][at] === 'string' ? rows[0][at] : ''])),
    dateFormat: 'yyyy-mm-dd',
    stickyRowsCount: 1,
  };
  const opening = report.blocks.filter(({ type }) => type === 'answer' || type === 'warnings').flatMap(blockPassages);
  return workbook([data, passagesSheet([titlePassage(report), ...opening, repeatPassage(report)])]);
}

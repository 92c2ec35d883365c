import { read, type CellObject, type WorkBook } from '@e965/xlsx';
import { Refusal } from '@shared/errors';
import type { Journal } from '../journal';
import { enforce } from '../limits';
import { tidyCell } from '../table/delimited';
import { GridBuilder, type Grid } from '../table/grid';
import { printable } from '../wording';
import { customFormat, numberText } from './cell-formats';
import { withinDeadline } from './deadline';
import { damaged } from './refusals';
import { chooseSheet } from './sheets';

/** `raw` keeps the cells of a web page as text, for the importer to settle their dates and decimal marks. */
const OPTIONS = { dense: true, raw: true, cellNF: true, cellText: false, cellFormula: false, cellHTML: false };

const [BARE_RECORDS, END_OF_FILE] = [0x09, 0x0a];

/**
 * Excel 2 to 4 wrote bare records, each a type, a length and that many bytes, up to an end-of-file record. SheetJS
 * believes a damaged length, and can then take gigabytes over a file of a kilobyte.
 */
function hasWholeRecords(bytes: Uint8Array): boolean {
  const word = (at: number): number => bytes[at] + 256 * bytes[at + 1];
  let at = 0;
  while (at < bytes.length && word(at) !== END_OF_FILE) at += 4 + word(at + 2);
  return at + 4 <= bytes.length;
}

function parse(content: Uint8Array | string): WorkBook {
  if (typeof content !== 'string' && content[0] === BARE_RECORDS && !hasWholeRecords(content)) throw damaged();
  try {
    const type = typeof content === 'string' ? 'string' : 'buffer';
    return withinDeadline(content.length, () => read(content, { ...OPTIONS, type }));
  } catch (error) {
    if (!/password|encrypt/i.test(String(error))) throw damaged();
    throw new Refusal('The workbook has a password. Save it without one, or as CSV.');
  }
}

function cellText(cell: CellObject | undefined, startsIn1904: boolean): string {
  // The value of an error is its code, which is no price.
  if (cell?.v === undefined || cell.t === 'e') return '';
  if (cell.t !== 'n') return tidyCell(String(cell.v));
  return numberText(String(cell.v), customFormat(String(cell.z ?? '')), startsIn1904);
}

function gridOf(rows: CellObject[][], startsIn1904: boolean): Grid {
  const builder = new GridBuilder();
  rows.forEach((cells, row) => {
    enforce('columns', cells.length);
    builder.add(
      Array.from(cells, (cell) => cellText(cell, startsIn1904)),
      row + 1,
    );
  });
  return builder.finish();
}

/** What goes by the name .xls: the bytes of Excel 2003 or older, or the text of its XML or of a web page's tables. */
export function readLegacyWorkbook(content: Uint8Array | string, journal: Journal): Grid {
  const { SheetNames, Sheets, Workbook } = parse(content);
  if (SheetNames.length === 0 || SheetNames.some((name) => !Sheets[name])) throw damaged();
  const sheets = SheetNames.map((name, at) => ({
    // SheetJS's name for a sheet that has none.
    name: (name !== 'undefined' && printable(name)) || `Sheet ${at + 1}`,
    hidden: Boolean(Workbook?.Sheets?.[at]?.Hidden),
    read: () => gridOf(Sheets[name]['!data'] ?? [], Boolean(Workbook?.WBProps?.date1904)),
  }));
  return chooseSheet(sheets, journal);
}

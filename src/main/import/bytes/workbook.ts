import { posix } from 'node:path';
import { choicesOf, type Journal } from '../journal';
import { findNamed } from '../names';
import { holdsTable } from '../table/body';
import type { Grid } from '../table/grid';
import { listed, printable, quoted, setting } from '../wording';
import { damaged, type Archive } from './archive';
import { TextCollector, readWorksheet, type CellFormat, type WorkbookContext } from './worksheet';
import { walkXml, type XmlListener } from './xml';

interface Sheet {
  name: string;
  path: string;
  hidden: boolean;
}

function builtInFormat(id: number): CellFormat {
  const within = (first: number, last: number): boolean => id >= first && id <= last;
  if (within(9, 10)) return 'percent';
  if (within(18, 21) || within(32, 33) || within(45, 47)) return 'clock';
  return within(14, 22) || within(27, 36) || within(50, 58) ? 'date' : 'number';
}

function customFormat(code: string): CellFormat {
  const symbols = code.replace(/"[^"]*"|\[[^\]]*\]|[\\_*].|general/gi, '');
  if (/[dy]|mmm/i.test(symbols)) return 'date';
  if (/[hs]/i.test(symbols)) return 'clock';
  return symbols.includes('%') ? 'percent' : 'number';
}

function formatListener(formats: CellFormat[]): XmlListener {
  const custom = new Map<number, CellFormat>();
  let list = '';
  return {
    open(tag, attribute) {
      const id = Number(attribute('numFmtId'));
      if (['numFmts', 'cellStyleXfs', 'cellXfs', 'dxfs'].includes(tag)) list = tag;
      if (tag === 'numFmt' && list === 'numFmts') custom.set(id, customFormat(attribute('formatCode') ?? ''));
      if (tag === 'xf' && list === 'cellXfs') formats.push(custom.get(id) ?? builtInFormat(id));
    },
  };
}

function stringListener(strings: string[]): XmlListener {
  const collector = new TextCollector();
  return {
    open: (tag) => collector.enter(tag, true),
    text: collector.add,
    close: (tag) => (tag === 'si' ? strings.push(collector.take()) : collector.enter(tag, false)),
  };
}

function readContents(archive: Archive): { sheets: Sheet[]; context: WorkbookContext } {
  const context: WorkbookContext = { strings: [], formats: [], startsIn1904: false };
  const sheetPaths = new Map<string | undefined, string>();
  walkXml(archive.read('xl/_rels/workbook.xml.rels'), {
    open(_, attribute) {
      const path = posix.resolve('/xl', attribute('Target') ?? '').slice(1);
      const part = posix.basename(attribute('Type') ?? '');
      if (part === 'worksheet') sheetPaths.set(attribute('Id'), path);
      if (!archive.names.includes(path)) return;
      if (part === 'styles') walkXml(archive.read(path), formatListener(context.formats));
      if (part === 'sharedStrings') walkXml(archive.read(path), stringListener(context.strings));
    },
  });
  const sheets: Sheet[] = [];
  walkXml(archive.read('xl/workbook.xml'), {
    open(tag, attribute) {
      if (tag === 'workbookPr') context.startsIn1904 ||= ['1', 'true'].includes(attribute('date1904') ?? '');
      const path = tag === 'sheet' ? sheetPaths.get(attribute(':id')) : undefined;
      const hidden = /hidden/i.test(attribute('state') ?? '');
      if (path) sheets.push({ name: printable(attribute('name') ?? '') || path, path, hidden });
    },
  });
  if (sheets.length === 0) throw damaged();
  return { sheets, context };
}

/** The named sheet, or else the only visible one that holds a table of numbers. */
export function readWorkbook(archive: Archive, journal: Journal): Grid {
  const { sheets, context } = readContents(archive);
  const names = (some: Sheet[]): string[] => some.map(({ name }) => name);
  const choices = choicesOf(names(sheets));
  const ask = (cause: string, among: Sheet[]): Error =>
    journal.question('sheet', `${cause} Set ${setting('sheet')} to one of: ${listed(names(among))}.`, choices);
  const read = (sheet: Sheet): { sheet: Sheet; grid: Grid } => ({
    sheet,
    grid: readWorksheet(archive.read(sheet.path), context, (...step) => journal.progress('Reading rows', ...step)),
  });

  const wanted = journal.options.sheet;
  const named = wanted === undefined ? undefined : findNamed(sheets, wanted);
  if (wanted !== undefined && !named) throw ask(`The workbook has no sheet ${quoted(wanted)}.`, sheets);
  const visible = sheets.filter(({ hidden }) => !hidden);
  const candidates = (named ? [named] : visible.length > 0 ? visible : sheets).map(read);
  const tables = candidates.filter(({ grid }) => holdsTable(grid));
  if (tables.length > 1) {
    const filled = tables.map(({ sheet }) => sheet);
    throw ask(`The workbook has data on ${tables.length} sheets.`, filled);
  }
  const { sheet, grid } = tables[0] ?? candidates.reduce((a, b) => (b.grid.rowCount > a.grid.rowCount ? b : a));
  journal.decide('sheet', sheet.name, choices);
  return grid;
}

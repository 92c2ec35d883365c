import { Refusal } from '@shared/errors';
import type { Separator } from '@shared/import';
import { READING_OPTIONS, type Journal } from '../journal';
import { enforce } from '../limits';
import type { Grid } from '../table/grid';
import { splitText } from '../table/separator';
import { decodeText } from './encoding';

export interface Source {
  grid: Grid;
  /** Null for a workbook, whose cells can't slip into the wrong column. */
  separator: Separator | null;
}

const FOREIGN_BYTES: [signature: string, what: string][] = [
  ['\xd0\xcf\x11\xe0', 'an old Excel workbook (.xls), or one with a password'],
  ['%PDF', 'a PDF document'],
  ['PAR1', 'a Parquet file'],
  ['SQLite format', 'a database'],
];

const FOREIGN_TEXT: [pattern: RegExp, what: string][] = [
  [/^\s*<(!doctype|html|head|body|table)/i, 'a web page (a failed download often leaves one)'],
  [/^\s*<\?xml/, 'XML'],
  [/^\s*(\{\s*"|\[\s*[[{])/, 'JSON'],
];

const notATable = (what: string): Refusal =>
  new Refusal(`The file is ${what}, not a table that Vollab reads. Save the data as CSV or XLSX.`);

const startsWith = (bytes: Uint8Array, signature: string): boolean =>
  String.fromCharCode(...bytes.subarray(0, signature.length)) === signature;

async function openText(bytes: Uint8Array, journal: Journal): Promise<Source> {
  enforce('fileBytes', bytes.length);
  for (const [signature, what] of FOREIGN_BYTES) if (startsWith(bytes, signature)) throw notATable(what);
  const passages = await decodeText(bytes, journal);
  const head = passages.head();
  for (const [pattern, what] of FOREIGN_TEXT) if (pattern.test(head)) throw notATable(what);
  const controls = head.replace(/[\P{Cc}\s\x80-\x9f]/gu, '').length;
  if (controls > 2 + head.length / 20) throw journal.deadEnd(notATable('binary data').message, READING_OPTIONS);
  return splitText(passages, journal);
}

async function openZip(bytes: Uint8Array, journal: Journal): Promise<Source> {
  const { Archive } = await import('./archive');
  const archive = new Archive(bytes);
  if (archive.names.includes('xl/workbook.xml')) {
    const { readWorkbook } = await import('./workbook');
    return { grid: readWorkbook(archive, journal), separator: null };
  }
  const members = archive.names.filter((name) => !/\/$|^__MACOSX\//.test(name));
  if (members.length !== 1) throw notATable('an archive of several files, or a document in another format');
  return openText(archive.read(members[0]), journal);
}

/** Tells the format by the content, since exports are often misnamed. Readers of rare formats load on demand. */
export async function openFile(bytes: Uint8Array, journal: Journal): Promise<Source> {
  enforce('fileBytes', bytes.length);
  if (startsWith(bytes, 'PK\x03\x04')) return openZip(bytes, journal);
  if (startsWith(bytes, '\x1f\x8b')) return openText((await import('./archive')).gunzip(bytes), journal);
  return openText(bytes, journal);
}

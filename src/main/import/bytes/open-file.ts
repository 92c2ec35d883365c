import { Refusal } from '@shared/errors';
import type { Separator } from '@shared/import';
import { Journal, READING_OPTIONS } from '../journal';
import { enforce } from '../limits';
import type { Grid } from '../table/grid';
import { splitText } from '../table/separator';
import { holdsTable } from '../table/table';
import { decodeText } from './encoding';
import { NotATable } from './refusals';

export interface Source {
  grid: Grid;
  /** Null for a format whose cells can't slip into the wrong column. */
  separator: Separator | null;
}

/** A workbook in a zip, or a zip in a gzip, and no deeper: an archive can hold itself. */
const MOST_WRAPPINGS = 2;

const FOREIGN_BYTES: [signature: string, what: string][] = [
  ['%PDF', 'a PDF document'],
  ['SQLite format', 'a database'],
];
/** The container of Excel 5 to 2003, then the first records of Excel 2, 3 and 4. */
const LEGACY_WORKBOOKS = [
  '\xd0\xcf\x11\xe0\xa1\xb1\x1a\xe1',
  '\x09\x00\x04\x00',
  '\x09\x02\x06\x00',
  '\x09\x04\x06\x00',
];

const JSON_START = /^\s*(\{\s*["}]|\[\s*([[{\]]|(-?[\d.]+|null|"[^"]*")\s*,))/;
const WEB_PAGE = /^\s*<(!doctype|html|head|body|table|meta|style|div)\b/i;
const A_WEB_PAGE = 'a web page (a failed download often leaves one)';

const startsWith = (bytes: Uint8Array, signature: string): boolean =>
  String.fromCharCode(...bytes.subarray(0, signature.length)) === signature;

const typed = (grid: Grid): Source => ({ grid, separator: null });

async function openLegacyWorkbook(content: Uint8Array | string, journal: Journal): Promise<Source> {
  return typed((await import('./legacy-workbook')).readLegacyWorkbook(content, journal));
}

/** Many sites serve a page with one table under the name .xls. */
async function openWebPage(text: string, journal: Journal): Promise<Source> {
  const tables = /<table\b.*<\/table>/is.exec(text.slice(Math.max(text.search(/<table\b/i), 0)))?.[0];
  const source = tables && (await openLegacyWorkbook(tables, journal));
  if (source && (journal.options.sheet !== undefined || holdsTable(source.grid))) return source;
  throw new NotATable(A_WEB_PAGE);
}

async function openText(bytes: Uint8Array, journal: Journal): Promise<Source> {
  const passages = await decodeText(bytes, journal);
  const head = passages.head();
  if (JSON_START.test(head)) return typed((await import('../json/read-json')).readJson(passages.whole(), journal));
  if (WEB_PAGE.test(head)) return openWebPage(passages.whole(), journal);
  if (/^\s*<(\?xml|(ss:)?Workbook)/.test(head)) {
    if (!head.includes('urn:schemas-microsoft-com:office:spreadsheet')) throw new NotATable('XML');
    return openLegacyWorkbook(passages.whole().trimStart(), journal);
  }
  const controls = head.replace(/[\P{Cc}\s\x80-\x9f]/gu, '').length;
  if (controls <= 2 + head.length / 20) return splitText(passages, journal);
  const binary = new NotATable('binary data');
  const blamed = journal.deadEnd(binary.message, READING_OPTIONS);
  throw blamed.failure.field ? blamed : binary;
}

async function openZip(bytes: Uint8Array, journal: Journal, wrappings: number): Promise<Source> {
  const archive = new (await import('./archive')).Archive(bytes);
  if (archive.names.includes('xl/workbook.xml'))
    return typed((await import('./workbook')).readWorkbook(archive, journal));
  if (archive.names.some((name) => name === 'mimetype' || name === '[Content_Types].xml')) {
    throw new NotATable('a document in another format');
  }
  const holdsData = async (member: string): Promise<boolean> => {
    try {
      return holdsTable((await openFile(archive.read(member), new Journal({}), wrappings + 1)).grid);
    } catch (error) {
      if (!(error instanceof Refusal)) throw error;
      // A file that is damaged or too large may well be the one that is wanted.
      return !(error instanceof NotATable);
    }
  };
  const member = await (await import('./members')).chooseMember(archive, holdsData, journal);
  return openFile(archive.read(member), journal, wrappings + 1);
}

/** Tells the format by the content, since exports are often misnamed. Readers of rare formats load on demand. */
export async function openFile(bytes: Uint8Array, journal: Journal, wrappings = 0): Promise<Source> {
  enforce('fileBytes', bytes.length);
  if (wrappings > MOST_WRAPPINGS) throw new NotATable('a nest of archives');
  for (const [signature, what] of FOREIGN_BYTES) if (startsWith(bytes, signature)) throw new NotATable(what);
  if (startsWith(bytes, 'PK\x03\x04')) return openZip(bytes, journal, wrappings);
  if (startsWith(bytes, '\x1f\x8b')) return openFile((await import('./archive')).gunzip(bytes), journal, wrappings + 1);
  if (startsWith(bytes, 'PAR1')) return typed((await import('./parquet')).readParquet(bytes, journal));
  if (LEGACY_WORKBOOKS.some((signature) => startsWith(bytes, signature))) return openLegacyWorkbook(bytes, journal);
  return openText(bytes, journal);
}

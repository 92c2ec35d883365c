import { isUtf8 } from 'node:buffer';
import { isMonthName } from '../cells/month-names';
import { describeName } from '../columns/roles';
import { labelledChoices, type Journal } from '../journal';
import { best, countWhere, share } from '../statistics';
import { quoted, setting } from '../wording';
import { Passages } from './passages';

const CODE_PAGES = {
  'windows-1252': 'Western European',
  'windows-1250': 'Central European',
  'windows-1251': 'Cyrillic',
  'windows-1253': 'Greek',
  'windows-1254': 'Turkish',
  gbk: 'Simplified Chinese',
  big5: 'Traditional Chinese',
  shift_jis: 'Japanese',
  'euc-jp': 'Japanese, Unix',
  'euc-kr': 'Korean',
  'koi8-r': 'Cyrillic, Unix',
  ibm866: 'Cyrillic, DOS',
  macintosh: 'Mac Roman',
};

const CHOICES = [
  ...labelledChoices({ 'utf-8': 'UTF-8', 'utf-16le': 'UTF-16', 'utf-16be': 'UTF-16, big-endian' }),
  ...Object.entries(CODE_PAGES).map(([value, script]) => ({ value, label: `${value} (${script})` })),
];

const SAMPLE_BYTES = 8192;

function decoderFor(encoding: string): InstanceType<typeof TextDecoder> | null {
  try {
    return new TextDecoder(encoding);
  } catch {
    return null;
  }
}

function unicodeEncoding(bytes: Uint8Array): string | null {
  if (bytes[0] === 0xff && bytes[1] === 0xfe) return 'utf-16le';
  if (bytes[0] === 0xfe && bytes[1] === 0xff) return 'utf-16be';
  if (bytes[0] === 0xef && bytes[1] === 0xbb && bytes[2] === 0xbf) return 'utf-8';
  // Digits in UTF-16 leave every other byte zero.
  const head = bytes.subarray(0, SAMPLE_BYTES);
  const zeros = [0, 0];
  for (let at = head.indexOf(0); at >= 0; at = head.indexOf(0, at + 1)) zeros[at % 2]++;
  const [even, odd] = zeros;
  if (Math.abs(even - odd) > head.length / 4) return odd > even ? 'utf-16le' : 'utf-16be';
  return isUtf8(bytes) ? 'utf-8' : null;
}

/** Column names, months and currency signs that come out right are better evidence than letter counts. */
function knownWords(text: string): number {
  const cells = [...new Set(text.split(/[\n\r\t,;|"]/))].filter((cell) => /\P{ASCII}/u.test(cell)).slice(0, 60);
  return countWhere(
    cells,
    (cell) =>
      describeName(cell).role !== null ||
      cell.split(/[\d\s./-]+/).some((word) => /\P{ASCII}/u.test(word) && isMonthName(word)) ||
      /^\s*-?([£€¥]\s?[\d.]+|[\d.]+\s?[£€¥]|\d+(\s\d{3})+[\d.]*)\s*$/.test(cell),
  );
}

async function guessCodePage(bytes: Uint8Array): Promise<string> {
  const firstLegacyByte = bytes.findIndex((byte) => byte > 127);
  const start = Math.max(bytes.lastIndexOf(0x0a, firstLegacyByte), firstLegacyByte - SAMPLE_BYTES / 2, 0);
  const sample = bytes.subarray(start, start + SAMPLE_BYTES);
  const score = (encoding: string): number => knownWords(decoderFor(encoding)?.decode(sample) ?? '');
  const asUtf8 = new TextDecoder().decode(sample).match(/\P{ASCII}/gu) ?? [];
  // A stray byte or two don't make a file legacy.
  if (share(asUtf8, (letter) => letter === '\ufffd') < 0.25) return 'utf-8';
  const likeliest = best(Object.keys(CODE_PAGES), score);
  if (likeliest && score(likeliest) > 0) return likeliest;
  // Accented Latin letters come singly, and too few of them mislead a statistical guess.
  if (!sample.some((byte, at) => byte > 127 && sample[at + 1] > 127 && sample[at + 2] > 127)) return 'windows-1252';
  const { analyse } = await import('chardet');
  const words = sample.filter((byte, at) => byte > 127 || sample[at - 1] > 127);
  const guesses = analyse(words).map(({ name }) => decoderFor(name)?.encoding ?? '');
  return guesses.find((encoding) => encoding !== '' && !encoding.startsWith('utf')) ?? 'windows-1252';
}

export async function decodeText(bytes: Uint8Array, journal: Journal): Promise<Passages> {
  const known = journal.options.encoding ?? unicodeEncoding(bytes);
  const encoding = known ?? (await guessCodePage(bytes));
  const decoder = decoderFor(encoding);
  if (!decoder) {
    const message = `There is no encoding ${quoted(encoding)}. Set ${setting('encoding', 'utf-8, windows-1252, gbk…')}.`;
    throw journal.question('encoding', message, CHOICES);
  }
  journal.decide('encoding', known ? decoder.encoding : `${decoder.encoding} (a guess from the text)`, CHOICES);
  return new Passages(bytes, decoder.encoding);
}

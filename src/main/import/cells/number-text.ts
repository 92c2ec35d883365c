import type { DecimalMark } from '@shared/import';
import { fold } from './fold';

const MISSING_WORDS = new Set(
  (
    'na n/a n.a. n.a n/d n.d. n.d nd nc n.c. nr n/v n.v. k.a. s/d s.o. n/e nan -nan nat null nil none missing (null) <na> ' +
    'undefined void \\n x inf -inf +inf infinity -infinity holiday closed н/д'
  ).split(' '),
);

/** Empty cells, dashes and dots, spreadsheet and Bloomberg errors (#N/A N/A), Datastream's $$ER, and the like. */
export function isMissing(cell: string): boolean {
  if (cell === '') return true;
  if (cell[0] >= '0' && cell[0] <= '9') return false;
  if (cell[0] === '#') return /^#(N\/?[AVD]|[\p{L}/0¡¿]+[!?]|#+$|Н\/Д)/u.test(cell);
  return /^([-–—−.…:?*_\s]+$|\$\$ER|@NA)/.test(cell) || MISSING_WORDS.has(fold(cell));
}

export const CURRENCY_CODES = (
  'usd eur gbp gbx jpy chf cad aud nzd cny cnh rmb hkd sgd inr krw twd sek nok dkk pln czk huf ron rub try brl mxn ' +
  'zar ils aed sar thb idr myr php vnd ars clp cop usdt'
).split(' ');

const CURRENCY = String.raw`(?:[a-z]{0,2}\p{Sc}|${CURRENCY_CODES.join('|')}|rs\.?|rp|kr\.?|fr\.|zl|kc|ft|tl|руб\.?|[円元원])`;
const DECORATED = new RegExp(
  String.raw`^(?<before>[(+-]?) ?(?:${CURRENCY} ?)?(?<inner>[(+-]?)(?<digits>[\d.,][\d.,' _]*?)(?<exponent>[ed][+-]?\d{1,3})?` +
    String.raw`(?<scale>[kmb万亿]?) ?(?<percent>%?)(?:${CURRENCY}|p)?(?<after>[)-]?)$`,
  'u',
);
const PLAIN = /^-?\d{1,30}(?:\.\d+)?$/;
const SCALES: Record<string, number> = { '': 1, k: 1e3, m: 1e6, b: 1e9, 万: 1e4, 亿: 1e8 };

/** Groups of three, or of two and then three as in India. */
const spelling = (group: string, mark: string): RegExp =>
  new RegExp(String.raw`^(\d*|[1-9]\d{0,2}(${group}\d{3})+|[1-9]\d?(${group}\d\d)+${group}\d{3})(${mark}\d*)?$`);
const SPELLINGS = { point: spelling("[,' _]", '\\.'), comma: spelling("[.' _]", ',') };

/** The cell's value under each decimal mark: NaN where it can't be written so. */
export interface WrittenNumber extends Record<DecimalMark, number> {
  percent: boolean;
}

function valueWith(mark: DecimalMark, digits: string, exponent: string): number {
  if (!SPELLINGS[mark].test(digits)) return NaN;
  const plain = mark === 'point' ? digits.replace(/[^\d.]/g, '') : digits.replace(/[^\d,]/g, '').replace(',', '.');
  return Number(plain + exponent);
}

function bothWays(digits: string, exponent: string, factor: number, percent: boolean): WrittenNumber | null {
  const point = factor * valueWith('point', digits, exponent);
  const comma = factor * valueWith('comma', digits, exponent);
  const overflows = Math.abs(point) === Infinity || Math.abs(comma) === Infinity;
  return overflows || (Number.isNaN(point) && Number.isNaN(comma)) ? null : { point, comma, percent };
}

function parseDecorated(cell: string): WrittenNumber | null {
  const text = fold(cell)
    .replace(/[\u2010-\u2015\u2212]/g, '-')
    .replace(/[’‘`]/g, "'");
  const groups = text.length <= 60 && /\d/.test(text) ? DECORATED.exec(text)?.groups : undefined;
  if (!groups) return null;
  const { before, inner, digits, exponent = '', scale, percent, after } = groups;
  const signs = before + inner + after;
  if (!['', '+', '-', '()'].includes(signs)) return null;
  const factor = SCALES[scale] * (signs === '' || signs === '+' ? 1 : -1);
  return bothWays(digits, exponent.replace('d', 'e'), factor, percent !== '');
}

/** Reads signs, brackets, currencies, percent signs, digit grouping and exponents. */
export function parseNumber(cell: string): WrittenNumber | null {
  if (PLAIN.test(cell)) {
    const point = Number(cell);
    const comma = !cell.includes('.')
      ? point
      : cell[cell.length - 4] === '.' && /^-?[1-9]\d{0,2}\.\d{3}$/.test(cell)
        ? Number(cell.replace('.', ''))
        : NaN;
    return { point, comma, percent: false };
  }
  return /^\d[\d.,]{1,40}$/.test(cell) ? bothWays(cell, '', 1, false) : parseDecorated(cell);
}

/** For numbers whose size hardly matters, such as codes and counters: the point is decimal if it can be. */
export function roughValue(cell: string): number {
  const number = parseNumber(cell);
  return number ? (Number.isNaN(number.point) ? number.comma : number.point) : NaN;
}

/** The decimal mark that the number proves, if any. */
export const provenMark = ({ point, comma }: WrittenNumber): DecimalMark | null =>
  Number.isNaN(comma) ? 'point' : Number.isNaN(point) ? 'comma' : null;

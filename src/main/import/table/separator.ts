import { SEPARATORS, type Separator } from '@shared/import';
import type { Passages } from '../bytes/passages';
import { cellType, isNumberCell } from '../cells/cell-type';
import { choicesOf, type Journal } from '../journal';
import { reversals, share, spread } from '../statistics';
import { DELIMITERS, readDelimited, splitLines, tidyCell } from './delimited';
import type { Grid } from './grid';

/** On a tie, the character that is least likely to be part of a number wins. */
const PREFERENCE = ['tab', 'semicolon', 'pipe', 'comma', 'spaces', 'none'] as const;
const SAMPLE_LINES = 40;
const SAMPLE_CELLS = 30;
const WRAPPED_LINE = /^"((?:[^"\n]|"")*)"[;,]*$/;

/** Lines from all over the file, since its start may be a long preamble. The first line comes first. */
function sampleLines(text: string): string[] {
  const starts = new Set([0, ...spread(0, text.length - 1, SAMPLE_LINES).map((at) => text.lastIndexOf('\n', at) + 1)]);
  return [...starts].map((start) => text.slice(start).split('\n', 1)[0]).filter((line) => line.trim());
}

const cellsOf = (line: string, separator: Separator): string[] =>
  splitLines(line, separator)[0].slice(0, SAMPLE_CELLS).map(tidyCell);

const digitCount = (cells: string[]): number => cells.join('').replace(/\D/g, '').length;

/** The right separator is the one that leaves the most digits in cells that are dates or numbers. */
function readableShare(rows: string[][]): number {
  const shares = rows.map((cells) => {
    const readable = cells.filter((cell) => cellType(cell) !== 'text');
    return digitCount(readable) / Math.max(digitCount(cells), 1);
  });
  // The worst lines are left out, as titles and notes.
  const kept = shares.sort((a, b) => a - b).slice(Math.floor(shares.length / 8));
  return kept.reduce((total, next) => total + next, 0) / kept.length;
}

/** "1,25" and "1 250" are two cells only under two names, or if the first counts rows or dates. */
function isOneColumnOfNumbers(lines: string[], rows: string[][]): boolean {
  const isNumber = lines.map((line) => isNumberCell(cellsOf(line, 'none')[0]));
  const filled = lines.filter((line) => /\d/.test(line)).length;
  if (isNumber.filter(Boolean).length < 0.8 * filled) return false;
  const leading = rows.filter((_, index) => isNumber[index]).map(([first]) => Number(first));
  const counts = leading.length > 2 && new Set(leading).size === leading.length && reversals(leading) === 0;
  const twoNames = !isNumber[0] && /^[^,]*,[^ ,][^,]*$/.test(lines[0]) && share(rows, (row) => row.length === 2) > 0.95;
  return !counts && !twoNames;
}

/** Spaces take in tabs too, and would tear apart the cells of a tabbed file that hold a space. */
function isTabbed(lines: string[]): boolean {
  const rows = lines.map((line) => cellsOf(line, 'tab'));
  return share(rows, (cells) => cells.length > 1 && cells.some((cell) => cellType(cell) === 'date')) > 0.8;
}

function detectSeparator(lines: string[]): Separator {
  let winner = { separator: 'none' as Separator, rows: [] as string[][], score: -Infinity };
  for (const [place, separator] of PREFERENCE.entries()) {
    // It keeps a few digits in titles and notes from overturning the preference.
    const handicap = 0.04 * place;
    if (winner.score >= 1 - handicap) break;
    if (separator === 'spaces' && isTabbed(lines)) continue;
    const rows = lines.map((line) => cellsOf(line, separator));
    if (separator !== 'none' && share(rows, (cells) => cells.length > 1) < 0.3) continue;
    const score = readableShare(rows) - handicap;
    if (score > winner.score) winner = { separator, rows, score };
  }
  return winner.separator === 'none' || isOneColumnOfNumbers(lines, winner.rows) ? 'none' : winner.separator;
}

/** A spreadsheet that opens a file with the wrong separator saves each whole line as one quoted cell. */
function isWrapped(line: string): boolean {
  const inner = WRAPPED_LINE.exec(line)?.[1] ?? '';
  return /[,;\t]/.test(inner) && cellType(inner) === 'text';
}

function* unwrapped(texts: Iterable<string>): Generator<string, void> {
  for (const text of texts)
    yield text.replace(new RegExp(WRAPPED_LINE, 'gm'), (_, inner: string) => inner.replaceAll('""', '"'));
}

function declaredSeparator(firstLine: string): Separator | undefined {
  const declared = /^"?sep=(.)"?$/i.exec(firstLine)?.[1];
  return Object.entries(DELIMITERS).find(([, delimiter]) => delimiter === declared)?.[0] as Separator | undefined;
}

export function splitText(passages: Passages, journal: Journal): { grid: Grid; separator: Separator } {
  const sampled = sampleLines(passages.sample().join('\n'));
  const areWrapped = share(sampled, isWrapped) >= 0.6;
  const lines = areWrapped ? [...unwrapped(sampled)] : sampled;
  const separator = journal.options.separator ?? declaredSeparator(lines[0] ?? '') ?? detectSeparator(lines);
  journal.decide('separator', separator === 'none' ? 'none (one column)' : separator, choicesOf(SEPARATORS));
  const text = passages.read((...step) => journal.progress('Reading rows', ...step));
  return { grid: readDelimited(areWrapped ? unwrapped(text) : text, separator), separator };
}

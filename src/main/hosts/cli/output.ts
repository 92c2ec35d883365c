import type { ImportedData } from '@shared/import';
import type { DataDescription, Warning } from '@shared/results/common';
import type { Progress } from '@shared/transport/progress';
import { describeData, readingLine } from '@shared/views/data/reading-line';
import { printable, printableJson } from './text/characters';
import { Page } from './text/page';
import { warningText } from './text/runs';

const WIDEST_PAGE = 120;
const WRITE_LENGTH = 2 ** 16;
const CLEAR_LINE = '\r\u001b[K';

export interface OutputFlags {
  json?: boolean;
  verbose?: boolean;
}

/** Short output is one write, and long output is never one string. */
export function printPieces(pieces: Iterable<string>): void {
  let text = '';
  for (const piece of pieces) {
    text += piece;
    if (text.length < WRITE_LENGTH) continue;
    // As bytes, what a slow pipe hasn't taken yet waits at its own size.
    process.stdout.write(Buffer.from(text));
    text = '';
    if (process.stdout.errored) return;
  }
  process.stdout.write(text);
}

export function printJson(document: unknown): void {
  printPieces(printableJson(document));
}

/** Prints a command's result on standard output: the document itself, or what `write` makes of it for people. */
export function print({ json }: OutputFlags, document: unknown, write: (page: Page) => void): void {
  const { stdout } = process;
  if (json) return printJson(document);
  const page = new Page(Math.min(stdout.columns || WIDEST_PAGE, WIDEST_PAGE), stdout.isTTY && stdout.hasColors());
  write(page);
  printPieces(page.lines());
}

/** Prints a line on standard error. */
export function tell(label: 'note' | 'warning' | 'error', message: string): void {
  process.stderr.write(`${label}: ${printable(message)}\n`);
}

/** One line on what was read or, on request, every decision and note too. Graver findings reach a result as warnings. */
export function tellNotes({ verbose }: OutputFlags, data: DataDescription, n: number): void {
  tell('note', readingLine(verbose ? { ...data, findings: [] } : data, n));
  if (!verbose) return;
  for (const note of data.notes) tell('note', note);
  for (const { severity, message } of data.findings) if (severity === 'note') tell('note', message);
}

/** For data that are printed without a result, to carry their warnings. */
export function tellFindings(flags: OutputFlags, data: ImportedData): void {
  tellNotes(flags, describeData(data), data.series[0].returns.length);
  for (const { severity, message } of data.findings) if (severity === 'warning') tell('warning', message);
}

/** Text for people has its warnings in it; JSON may be going to a program that doesn't look for them. */
export function tellWarnings({ json }: OutputFlags, warnings: Warning[]): void {
  if (json) for (const warning of warnings) tell('warning', warningText(warning));
}

/** Rewrites one line of a terminal, and null clears it. A pipe or a log gets none. */
export function showProgress(progress: Progress | null): void {
  const { stderr } = process;
  if (!stderr.isTTY || process.env.TERM === 'dumb') return;
  const share = progress && progress.total > 1 ? ` ${Math.floor((100 * progress.done) / progress.total)}%` : '';
  const line = progress ? `${printable(progress.stage)}…${share}` : '';
  stderr.write(CLEAR_LINE + line.slice(0, (stderr.columns || WIDEST_PAGE) - 1));
}

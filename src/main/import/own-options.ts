import type { FileToImport, Frequency, ImportOptions } from '@shared/import';
import type { Journal } from './journal';
import { figure, printable } from './wording';

const inOrder = (...dates: (string | undefined)[]): string[] => dates.filter((date) => date !== undefined).sort();

/** A file's own options replace the shared ones, and its date range is cut to theirs. */
export function optionsFor({ options: own }: FileToImport, shared: ImportOptions): ImportOptions {
  if (!own) return shared;
  return { ...own, from: inOrder(own.from, shared.from).at(-1), to: inOrder(own.to, shared.to).at(0) };
}

/** Joined series have one frequency, so the files' own count only where all of them state the same. */
export function sharedFrequency(files: FileToImport[], shared: ImportOptions): number | undefined {
  const stated = new Set(files.map(({ options }) => options?.periodsPerYear));
  return shared.periodsPerYear ?? (stated.size === 1 ? [...stated][0] : undefined);
}

export function reportUnusedFrequencies(files: FileToImport[], { periodsPerYear }: Frequency, journal: Journal): void {
  for (const { name, options } of files) {
    const own = options?.periodsPerYear;
    if (own === undefined || own === periodsPerYear) continue;
    journal.warn(
      'unused-frequency',
      `${printable(name, 200)} is set to ${figure(own)} periods a year, but the joined series are annualised by ${figure(periodsPerYear)}.`,
    );
  }
}

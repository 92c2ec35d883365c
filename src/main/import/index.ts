import { Refusal, toFailure, VollabError } from '@shared/errors';
import { REALISED_COLUMN } from '@shared/import';
import type { FileToImport, ImportedData, ImportOptions, ImportPreview, SourceFile } from '@shared/import';
import type { ProgressListener } from '@shared/transport/progress';
import { Journal } from './journal';
import { madeUnique } from './names';
import { optionsFor, reportUnusedFrequencies, sharedFrequency } from './own-options';
import { openTable, readTracks, type FileContents, type Wanted } from './read-file';
import { assemble } from './series/assemble';
import { wantsDaily } from './series/daily';
import { joinTracks } from './series/join';
import type { Track } from './series/track';
import { listed, printable, quoted, setting } from './wording';

export { LIMITS } from './limits';

export interface ImportExtras extends Partial<Wanted> {
  onProgress?: ProgressListener;
}

const fromFile = (file: SourceFile, text: string): string => `${printable(file.name, 200)}: ${text}`;

const extrasOf = (contents: FileContents[]): string[] => contents.flatMap(({ tracks }) => [...tracks[0].extras.keys()]);

async function readAll(files: FileToImport[], journals: Journal[], { columns, bars }: Wanted): Promise<FileContents[]> {
  const matched = new Set<string>();
  const contents: FileContents[] = [];
  for (const [at, file] of files.entries()) {
    const wanted = { columns: columns.filter((name) => !extrasOf(contents).includes(name)), bars };
    const search = { isShared: files.length > 1 && !file.options, matched };
    try {
      contents.push(readTracks(await openTable(file, journals[at]), search, wanted, journals[at]));
    } catch (error) {
      if (files.length === 1 || !(error instanceof VollabError)) throw error;
      throw new Refusal(fromFile(file, error.message), error.failure.field);
    }
  }

  const shared = journals.find((_, at) => !files[at].options)?.options;
  const unmatched = shared?.series?.find((name) => !matched.has(name));
  if (unmatched !== undefined) {
    throw new Refusal(`None of the files has a series ${quoted(unmatched)}. Change ${setting('series')}.`, 'series');
  }
  const unknown = columns.find((name) => !extrasOf(contents).includes(name));
  if (unknown !== undefined) {
    const others = [...new Set(journals.flatMap(({ preview }) => preview.otherColumns))];
    const choice = others.length > 0 ? `Choose among: ${listed(others)}.` : 'The data have no further columns.';
    const remedy = unknown === REALISED_COLUMN ? `Build it from an intraday file with ${setting('daily')}.` : choice;
    throw new Refusal(`There is no numeric column ${quoted(unknown)} to use as a regressor. ${remedy}`);
  }
  const tracks = contents.flatMap((each) => each.tracks);
  if (tracks.length > 1 && journals.some(({ options }) => wantsDaily(options))) {
    if (columns.includes(REALISED_COLUMN))
      throw new Refusal(
        `Each series has a realised variance of its own. Choose one with ${setting('series')}.`,
        'series',
      );
    for (const { extras } of tracks) extras.delete(REALISED_COLUMN);
  }
  return contents;
}

function withUniqueNames(tracks: Track[]): Track[] {
  const names = madeUnique(tracks.map(({ name }) => name));
  return tracks.map((track, at) => ({ ...track, name: names[at] }));
}

/** Each file has a journal. What concerns them all goes in `overall`, which for one file is that file's own. */
async function importWith(
  files: FileToImport[],
  journals: Journal[],
  overall: Journal,
  { columns = [], bars = false }: Partial<Wanted> = {},
): Promise<ImportedData> {
  const contents = await readAll(files, journals, { columns, bars });
  const tracks = joinTracks(withUniqueNames(contents.flatMap((each) => each.tracks)), files.length > 1, overall);
  const assembled = assemble(tracks, contents[0].periodsPerYear, overall);
  reportUnusedFrequencies(files, assembled.frequency, overall);
  overall.progress('Reading values', 1, 1);
  const own = files.length > 1 ? files.map((file, at) => ({ file, journal: journals[at] })) : [];
  const findings = own.flatMap(({ file, journal }) =>
    journal.findings.map((finding) => ({ ...finding, message: fromFile(file, finding.message) })),
  );
  const notes = own.flatMap(({ file, journal }) => journal.sentences().map((sentence) => fromFile(file, sentence)));
  return {
    sources: files.map(({ name }) => name),
    ...assembled,
    columns: assembled.columns.toSorted((a, b) => columns.indexOf(a.name) - columns.indexOf(b.name)),
    findings: [...findings, ...overall.findings],
    notes: [...notes, ...overall.sentences()],
  };
}

/** Reads files into log returns on their common dates. A `Refusal` names the option that would mend it, if one can. */
export async function importFiles(
  files: FileToImport[],
  options: ImportOptions,
  extras: ImportExtras = {},
): Promise<ImportedData> {
  if (files.length === 0) throw new Refusal('There is no file to read.');
  const periodsPerYear = sharedFrequency(files, options);
  const newJournal = (own: ImportOptions): Journal => new Journal({ ...own, periodsPerYear }, extras.onProgress);
  const journals = files.map((file) => newJournal(optionsFor(file, options)));
  return importWith(files, journals, files.length > 1 ? newJournal(options) : journals[0], extras);
}

/** Reads one file as far as it can be read. Bad input is reported in the preview, not thrown. */
export async function inspectFile(
  file: SourceFile,
  options: ImportOptions,
  onProgress?: ProgressListener,
): Promise<{ preview: ImportPreview; data: ImportedData | null }> {
  const journal = new Journal(options, onProgress);
  try {
    return { data: await importWith([file], [journal], journal), preview: journal.preview };
  } catch (error) {
    if (!(error instanceof VollabError)) throw error;
    return { data: null, preview: { ...journal.preview, problem: toFailure(error) } };
  }
}

import type { DataRun } from '@shared/records';

/** Where the run came from, if from a run file: each import adds a note to the result, and none to the snapshot. */
export function importNotes({ result, data }: DataRun): string[] {
  return result.data.notes.filter((note) => note.startsWith('Imported from ') && !data.notes.includes(note));
}

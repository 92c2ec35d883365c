// Lines newer files up with an earlier batch's rows.
import type { ImportedData } from '@shared/import';
import type { BatchRow } from '@shared/results/batch';
import type { Entry } from './reading';

export interface Earlier {
  row: BatchRow;
  data: ImportedData | null;
}

/** Without what a download adds: a date, or the number of a copy. */
const undated = (name: string): string => name.replace(/ ?\(\d+\)|[ _-]?\d{4}-?\d\d-?\d\d/g, '');

/** From the surest to the loosest. A file that can't be read has no series to name it by. */
const KEYS: ((name: string, file: string) => string)[] = [
  (name, file) => `${file}\n${name}`,
  (name, file) => undated(`${file}\n${name}`),
  (name) => name,
  undated,
  (_, file) => undated(file),
];

/** The entry that continues each earlier row, where just one can. */
export function matched(rows: Earlier[], entries: Entry[]): Map<Earlier, Entry> {
  const pairs = new Map<Earlier, Entry>();
  KEYS.forEach((key, rank) => {
    const used = new Set(pairs.values());
    const open = Map.groupBy(
      rows.filter((each) => !pairs.has(each)),
      ({ row, data }) => key(data?.series[0].name ?? row.name, row.file),
    );
    const offered = Map.groupBy(
      entries.filter((entry) => !used.has(entry)),
      ({ name, file }) => key(name, file),
    );
    for (const [text, [earlier, ...rivals]] of open) {
      const [entry, ...others] = offered.get(text) ?? [];
      if (!entry || (rank > 0 && rivals.length + others.length > 0)) continue;
      if (rank < KEYS.length - 1 || !earlier.data || !entry.data) pairs.set(earlier, entry);
    }
  });
  return pairs;
}

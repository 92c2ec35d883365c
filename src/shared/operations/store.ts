import { counted } from '../views/text/format';
import { nothing, returning } from './operation';

export interface Salvaged {
  kept: number;
  /** The ids that can't be read. Some may have been deleted before. */
  lost: number[];
}

export interface Repair {
  /** Where the damaged file now is. */
  setAside: string;
  /** Null if the file can't be read at all. */
  runs: Salvaged | null;
  datasets: Salvaged | null;
}

export const STORE_OPERATIONS = {
  /** Sets a damaged store aside, and carries on with what is sound in it. Null if the store isn't damaged. */
  repairStore: returning<Repair | null>()(nothing),
};

const MOST_LISTED = 20;

function losses({ lost }: Salvaged, noun: string): string[] {
  const listed = lost.slice(0, MOST_LISTED).join(', ') + (lost.length > MOST_LISTED ? ', …' : '');
  return lost.length > 0 ? [`${counted(lost.length, noun)} could not be read: ${listed}.`] : [];
}

export function repairSentences(repair: Repair | null): string[] {
  if (!repair) return ['The store is sound, and nothing was changed.'];
  const { setAside, runs, datasets } = repair;
  const kept = `The damaged file is kept as ${setAside}.`;
  if (!runs || !datasets) return ['Nothing could be read, so the new store is empty and its ids start at 1.', kept];
  return [
    `Recovered ${counted(runs.kept, 'run')} and ${counted(datasets.kept, 'dataset')}.`,
    ...losses(runs, 'run'),
    ...losses(datasets, 'dataset'),
    kept,
  ];
}

import type { ImportOptions } from '@shared/import';
import type { BatchRun } from '@shared/records';
import { IMPORTED_BASIS } from '@shared/results/batch';
import type { Listing } from '../report';
import { fileWords, flags, recipeFlags } from './flags';

interface RecordedBatch {
  source: { type: string; files: string[]; options: ImportOptions; allSeries: boolean };
}

/** With more, the command names their folder. */
const MOST_FILES = 12;

export function batchListings({ id, result }: BatchRun, request: object): Listing[] {
  const { files, options, allSeries } = (request as RecordedBatch).source;
  const settings = [...recipeFlags(result.recipe), ...flags({ level: result.level })];
  const isFew = files.length <= MOST_FILES;
  const data = fileWords(isFew ? files : ['.'], options);
  const place = isFew
    ? `In the folder of the original file${files.length > 1 ? 's' : ''}`
    : 'In a folder of just the original files';
  const words =
    result.basis === null
      ? ['batch', ...data, ...(allSeries ? ['--all-series'] : []), ...settings]
      : ['update', String(result.basis), ...data];
  const listings = [
    {
      purpose: `${place}${result.basis === null ? '' : `, while run ${result.basis} is kept`}:`,
      words: ['vollab', ...words],
    },
    {
      purpose: 'From the copy of the data that is kept with the run:',
      words: ['vollab', 'batch', ...flags({ run: id }), ...settings],
    },
  ];
  return listings.slice(result.basis === IMPORTED_BASIS ? 1 : 0);
}

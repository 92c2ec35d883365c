import type { ImportOptions } from '@shared/import';
import { isWhittle } from '@shared/models/estimators';
import type { DataRun, Run } from '@shared/records';
import type { FitRequest, SelectRequest } from '@shared/requests';
import type { Basis, ForecastResult } from '@shared/results/forecast';
import type { StudyPreset } from '@shared/results/study';
import type { Recipe } from '@shared/risk/requests';
import { importNotes } from '../imported';
import type { Listing } from '../report';
import { batchListings } from './batch';
import { fileWords, flags, gridFlags, recipeFlags, stableFlags } from './flags';
import { backtestFlags, forecastFlags, rankingFlags } from './risk';
import { studyListings } from './study';

/** How a stored request names its data. `options` is there only if one set of them read all the files. */
interface RecordedSource {
  type: FitRequest['source']['type'];
  id?: number;
  files: string[];
  options?: ImportOptions;
  weekly?: boolean;
}

type RecordedRequest = { source: RecordedSource } & Pick<FitRequest, 'start'>;

/** Only the files' own names are kept, so two of one name, from different folders, can't be told apart. */
function canNameFiles({ files }: RecordedSource): boolean {
  return new Set(files).size === files.length;
}

/** A command's name, and its options but for those that name its data. */
function commandOf(run: DataRun, request: object): [string, string[]] {
  switch (run.kind) {
    case 'fit':
    case 'correlation':
      return ['fit', recipeFlags(request as Recipe, { withSeed: true })];
    case 'selection': {
      const { grid, criterion } = request as SelectRequest;
      return ['select', [...gridFlags(grid), ...flags({ criterion })]];
    }
    case 'forecast':
      return ['forecast', [...recipeFlags(run.result.recipe), ...forecastFlags(run.result)]];
    case 'backtest':
      return ['backtest', backtestFlags(run.result)];
    case 'ranking':
      return ['rank', rankingFlags(run.result)];
  }
}

/** What the command line has no flag for. */
function caveat(run: DataRun, { start }: RecordedRequest): string {
  if (start) return '. This run also had starting values of its own, so the search may end elsewhere';
  if (run.kind !== 'forecast') return '';
  const { estimator, whittle } = run.result.recipe;
  const hadOwnSeed = isWhittle(estimator) && whittle.bootstrap > 0 && whittle.seed !== run.result.seed;
  return hadOwnSeed ? `. The standard errors will differ, as their bootstrap had the seed ${whittle.seed}` : '';
}

const folderOf = ({ files }: RecordedSource): string =>
  `In the folder of the original file${files.length > 1 ? 's' : ''}`;

/** `apply` reads a file as the earlier run's was read, and a dataset as it stands, so only files can be named again. */
function applyListings(result: ForecastResult, { id, refitted }: Basis, source: RecordedSource): Listing[] {
  const words = (data: string[]): string[] => [
    ...['vollab', 'apply', String(id), ...data],
    ...(refitted ? ['--refit'] : []),
    ...stableFlags(result.recipe),
    ...forecastFlags(result),
  ];
  const kept = source.type === 'run' ? source.id : result.id;
  const fromStore = {
    purpose: `From run ${id} and the data kept with run ${kept}:`,
    words: words(flags({ run: kept })),
  };
  if (source.type !== 'files' || !canNameFiles(source)) return [fromStore];
  const purpose = `${folderOf(source)}, while run ${id} is kept:`;
  return [{ purpose, words: words(fileWords(source.files, source.options ?? {}, source.weekly)) }, fromStore];
}

/** The run that an imported forecast was made from is in another store, where its id meant something else. */
function ownEstimatesListing(result: ForecastResult): Listing {
  return {
    purpose: 'From the estimates and the data that are kept with the run:',
    words: ['vollab', 'apply', String(result.id), ...forecastFlags(result)],
  };
}

function dataRunListings(run: DataRun, request: RecordedRequest): Listing[] {
  const { source, start } = request;
  if (run.kind === 'forecast' && run.result.basis) {
    return importNotes(run).length > 0
      ? [ownEstimatesListing(run.result)]
      : applyListings(run.result, run.result.basis, source);
  }
  // No flag carries starting values, so only the run that gave them can repeat the very search.
  if (run.kind === 'fit' && start && source.type === 'run') {
    return [{ purpose: `From the estimates of run ${source.id}:`, words: ['vollab', 'refine', String(source.id)] }];
  }
  const [name, options] = commandOf(run, request);
  const listing = (place: string, data: string[]): Listing => ({
    purpose: `${place}${caveat(run, request)}:`,
    words: ['vollab', name, ...data, ...options],
  });
  const fromStore = listing('From the copy of the data that is kept with the run', flags({ run: run.id }));
  if (!source.options || !canNameFiles(source)) return [fromStore];
  return [listing(folderOf(source), fileWords(source.files, source.options, source.weekly)), fromStore];
}

/** What gives the run's result again. `request` is the one stored with it. */
export function repeatListings(run: Run, request: object, presets: StudyPreset[]): Listing[] {
  if (run.kind === 'batch') return batchListings(run, request);
  return run.kind === 'study' ? studyListings(run, presets) : dataRunListings(run, request as RecordedRequest);
}

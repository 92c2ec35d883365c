import type { ImportOptions } from '@shared/import';
import type { DataRun, Run } from '@shared/records';
import type { CorrelationRequest, FitRequest, SelectRequest } from '@shared/requests';
import type { StudyPreset } from '@shared/results/study';
import type { Listing } from '../report';
import { fileWords, flags, gridFlags, methodFlags, modelFlags } from './flags';
import { studyListings } from './study';

/** How a stored request names its data. `options` is there only if one set of them read all the files. */
interface RecordedSource {
  type: FitRequest['source']['type'];
  id?: number;
  files: string[];
  options?: ImportOptions;
}

/** The sample of a study's replication is recorded as a file of this name, which never existed. */
const DRAWN_SAMPLE = /^study \d+, replication \d+/;

/** A command's name, and its options but for those that name its data. */
function commandOf(run: DataRun, request: object): [string, string[]] {
  switch (run.kind) {
    case 'fit':
    case 'correlation': {
      const { model, correlation, ...method } = request as CorrelationRequest;
      return ['fit', [...modelFlags(model), ...methodFlags(method), ...flags({ correlation })]];
    }
    case 'selection': {
      const { grid, criterion } = request as SelectRequest;
      return ['select', [...gridFlags(grid), ...flags({ criterion })]];
    }
  }
}

function dataRunListings(run: DataRun, request: object): Listing[] {
  const { source, start } = request as { source: RecordedSource } & Pick<FitRequest, 'start'>;
  // No flag carries starting values, so only the run that gave them can repeat the very search.
  if (start && source.type === 'run') {
    return [{ purpose: `From the estimates of run ${source.id}:`, words: ['vollab', 'refine', String(source.id)] }];
  }
  const [name, options] = commandOf(run, request);
  const caveat = start ? '. This run also had starting values of its own, so the search may end elsewhere' : '';
  const fromStore = {
    purpose: `From the copy of the data that is kept with the run${caveat}:`,
    words: ['vollab', name, ...flags({ run: run.id }), ...options],
  };
  if (start || !source.options || DRAWN_SAMPLE.test(source.files[0])) return [fromStore];
  const fromFiles = {
    purpose: `In the folder of the original file${source.files.length > 1 ? 's' : ''}:`,
    words: ['vollab', name, ...fileWords(source.files, source.options), ...options],
  };
  return [fromFiles, fromStore];
}

/** What gives the run's result again. `request` is the one stored with it. */
export function repeatListings(run: Run, request: object, presets: StudyPreset[]): Listing[] {
  return run.kind === 'study' ? studyListings(run, presets) : dataRunListings(run, request);
}

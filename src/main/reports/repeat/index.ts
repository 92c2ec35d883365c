import type { ImportOptions } from '@shared/import';
import type { DataRun, Run } from '@shared/records';
import type { CorrelationRequest, FitRequest, SelectRequest } from '@shared/requests';
import type { Command } from '../report';
import { fileWords, flags, gridFlags, methodFlags, modelFlags } from './flags';

/** How a stored request names its data. `options` is there only if one set of them read all the files. */
export interface RecordedSource {
  id?: number;
  files: string[];
  options?: ImportOptions;
}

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

/** The commands that give the run's result again. `request` is the one stored with it. */
export function repeatCommands(run: Run, request: object): Command[] {
  if (run.kind === 'study') return [];
  const { source, start } = request as { source: RecordedSource } & Pick<FitRequest, 'start'>;
  // No flag carries starting values, so only the run that gave them can repeat the search.
  if (start) {
    return [{ purpose: `In the store that holds run ${source.id}:`, words: ['vollab', 'refine', String(source.id)] }];
  }
  const [name, options] = commandOf(run, request);
  const fromStore = {
    purpose: 'From the copy of the data that is kept with the run:',
    words: ['vollab', name, ...flags({ run: run.id }), ...options],
  };
  if (!source.options) return [fromStore];
  const fromFiles = {
    purpose: `In the folder of the original file${source.files.length > 1 ? 's' : ''}:`,
    words: ['vollab', name, ...fileWords(source.files, source.options), ...options],
  };
  return [fromFiles, fromStore];
}

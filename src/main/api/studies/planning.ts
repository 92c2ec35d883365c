import { readdir, readFile } from 'node:fs/promises';
import { basename, join } from 'node:path';
import { fittedProcess } from '@shared/models/fitted-process';
import type { Process } from '@shared/models/process';
import type { StudyPreset } from '@shared/results/study';
import { refuseField } from '@shared/study/fields';
import type { StudyPlan } from '@shared/study/plan';
import { studySchema, type StudyFile } from '@shared/study/schema';
import type { Context } from '../context';
import { runOfKind } from '../runs';

/** The study files that come with Vollab. */
export async function listPresets({ installation: { presets } }: Context): Promise<StudyPreset[]> {
  const names = (await readdir(presets)).map((file) => basename(file, '.json')).sort();
  const read = async (name: string): Promise<StudyPreset> => ({
    name,
    study: studySchema.parse(JSON.parse(await readFile(join(presets, `${name}.json`), 'utf8'))),
  });
  return Promise.all(names.map(read));
}

function truthOf({ truth, truthFromRun }: Pick<StudyFile, 'truth' | 'truthFromRun'>, context: Context): Process {
  if (truth && truthFromRun === undefined) return truth;
  if (truth || truthFromRun === undefined) return refuseField('truth', 'State either a truth or a truthFromRun.');
  const process = fittedProcess(runOfKind(truthFromRun, ['fit', 'correlation'], context));
  const [{ model }] = process.assets;
  if (model.meanRegressors.length + model.varianceRegressors.length === 0) return process;
  return refuseField(
    'truthFromRun',
    `Run ${truthFromRun} has regressors, which a study can't simulate. Fit it without them.`,
  );
}

/** A run's estimates are copied in, so that the study doesn't depend on that run still being there. */
export function planOf({ truth, truthFromRun, ...rest }: StudyFile, context: Context): Promise<StudyPlan> {
  // Parsing again puts the fields in one order, however the study arrived.
  const study = studySchema.parse({ ...rest, truth: truthOf({ truth, truthFromRun }, context) });
  return context.pool.run('planStudy', study, context.control);
}

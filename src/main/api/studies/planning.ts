import { readdir, readFile } from 'node:fs/promises';
import { basename, dirname, join } from 'node:path';
import { fittedProcess } from '@shared/models/fitted-process';
import type { Process } from '@shared/models/process';
import type { StudyPreset } from '@shared/results/study';
import { refuseField } from '@shared/study/fields';
import { measuresOf } from '@shared/study/measures';
import type { StudyPlan } from '@shared/study/plan';
import { studySchema, type StudyFile } from '@shared/study/schema';
import type { Context } from '../context';
import { runOfKind } from '../runs';

const readJson = async (path: string): Promise<unknown> => JSON.parse(await readFile(path, 'utf8'));

/** The study files that come with Vollab. Beside their folder are the seconds that each took on one core. */
export async function listPresets({ installation: { presets }, pool }: Context): Promise<StudyPreset[]> {
  const names = (await readdir(presets)).map((file) => basename(file, '.json')).sort();
  const times = (await readJson(join(dirname(presets), 'study-times.json'))) as Partial<Record<string, number>>;
  const read = async (name: string): Promise<StudyPreset> => ({
    name,
    study: studySchema.parse(await readJson(join(presets, `${name}.json`))),
    seconds: times[name] === undefined ? null : times[name] / pool.threads,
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
  // Implied measures are written down, so that they outlast a change of focus.
  const measures = measuresOf(rest);
  // Parsing again puts the fields in one order, however the study arrived.
  const study = studySchema.parse({
    ...rest,
    ...(measures.length > 0 && { measures }),
    truth: truthOf({ truth, truthFromRun }, context),
  });
  return context.pool.run('planStudy', study, context.control);
}

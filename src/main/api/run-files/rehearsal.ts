import { isDeepStrictEqual } from 'node:util';
import { planStudy } from '@main/engine/study/plan';
import { exportRun, type ExportTarget } from '@main/reports';
import { Refusal } from '@shared/errors';
import type { SourceFile } from '@shared/import';
import { DATA_CONTENTS } from '@shared/operations/reports';
import type { Run } from '@shared/records';
import type { StudyRun } from '@shared/results/study';
import type { Batch } from '@shared/study/plan';
import { studySchema } from '@shared/study/schema';
import { VERSION } from '../installation';
import { batchesFit } from '../studies/part-files';
import { damagedRunFile, decodeRunFile, type RunFileContent } from './content';

function isWholeStudy({ status, version, result, details: { plan } }: StudyRun, batches: Batch[]): boolean {
  const study = studySchema.parse(result.study);
  // Another version, or release 1 of this one, may have planned it otherwise.
  const isCurrent = version === VERSION && result.study.fits.every((fit) => 'search' in fit);
  const expected = isCurrent ? JSON.parse(JSON.stringify(planStudy(study))) : { ...plan, study: result.study };
  const { completed } = result;
  return (
    isDeepStrictEqual(plan, expected) &&
    (status === 'unfinished' ? completed <= study.replications : completed === study.replications) &&
    batchesFit(batches, { first: 0, count: completed }, plan)
  );
}

/** An HTML report draws every table and chart that the window, the command line and the other formats show. */
async function layOut(run: Run, request: object): Promise<void> {
  const targets: ExportTarget[] = [
    { content: 'report', format: 'html' },
    { content: 'report', format: 'csv' },
  ];
  if (run.data && DATA_CONTENTS[run.kind]) targets.push({ content: 'data', format: 'csv' });
  for (const target of targets) {
    await exportRun({ run, request, target, presets: [], replications: null, fontFolder: '' }).catch(
      (error: unknown) => {
        // A sound run may have too many rows for one file.
        if (!(error instanceof Refusal)) throw error;
      },
    );
  }
}

/** The file's content, once its run has been shown to work as any stored run must. */
export async function readRunFile(file: SourceFile): Promise<RunFileContent> {
  const content = decodeRunFile(file);
  const { id, kind, result, request } = content.run;
  const run = { ...content.run, result: { ...result, id, kind } } as unknown as Run;
  try {
    if (run.kind === 'study' ? isWholeStudy(run, content.batches) : content.batches.length === 0) {
      await layOut(run, request);
      return content;
    }
  } catch {
    // Whatever failed, the remedy is the same.
  }
  throw damagedRunFile(file.name);
}

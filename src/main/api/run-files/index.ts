import type { NewRun } from '@main/store';
import { Refusal } from '@shared/errors';
import { MAX_FILE_BYTES, MEGABYTE } from '@shared/file-limits';
import { RUN_FILE_EXTENSION } from '@shared/operations/run-files';
import { IMPORTED_BASIS } from '@shared/results/batch';
import type { Run } from '@shared/records';
import { replicationWidth } from '@shared/study/rows';
import { jsonPieces } from '@shared/transport/json-pieces';
import { withoutSnapshots } from '../batches/stored';
import type { Context, UseCases } from '../context';
import { VERSION } from '../installation';
import { packBatches, seal } from '../runs/sealed-files';
import { savedBatches } from '../studies/records';
import type { RunFileContent } from './content';

function refuseTooLarge({ id }: Run, bytes: number): void {
  if (bytes <= MAX_FILE_BYTES) return;
  throw new Refusal(
    `Run ${id} would make a file of more than the ${MAX_FILE_BYTES / MEGABYTE} MB that Vollab imports. ` +
      'Export its report, or copy the whole store.',
  );
}

function encodeRun(run: Run, context: Context): Buffer {
  const isStudy = run.kind === 'study';
  if (isStudy) {
    refuseTooLarge(run, run.result.completed * replicationWidth(run.details.plan) * Float64Array.BYTES_PER_ELEMENT);
  }
  const content = {
    version: VERSION,
    run: { ...run, ...context.store.runs.origin(run.id) },
    batches: isStudy ? packBatches([...savedBatches(run, context)]) : [],
  };
  // In pieces, since the whole may be more than a string can hold.
  let length = 0;
  for (const piece of jsonPieces(content.run)) refuseTooLarge(run, (length += piece.length));
  const bytes = seal('run', content);
  refuseTooLarge(run, bytes.length);
  return bytes;
}

/** The ids of the store that it came from would name unrelated runs and datasets in this one. */
function rehomed({ id, ...run }: RunFileContent['run'], fileName: string): NewRun {
  const ids = { id: undefined, kind: undefined };
  if (run.kind === 'study') return { ...run, result: { ...run.result, ...ids } };
  if (run.kind === 'batch') {
    const source = { ...run.request.source, type: 'files', id: undefined, updates: undefined };
    const basis = run.result.basis === null ? null : IMPORTED_BASIS;
    return { ...run, request: { ...run.request, source }, result: { ...run.result, ...ids, basis } };
  }
  const { files, options } = run.request.source;
  const note = `Imported from ${fileName}, where it is run ${id}. Any other run that it names is of the store that made it.`;
  const data = { ...run.result.data, notes: [...run.result.data.notes, note] };
  return {
    ...run,
    request: { ...run.request, source: { type: 'files', files, options } },
    result: { ...run.result, ...ids, data },
  };
}

export const runFileUseCases = {
  exportRun({ id }, context) {
    const run = context.store.runs.get(id);
    const name = `run-${id}-${run.kind}.${RUN_FILE_EXTENSION}`;
    return { name, base64: encodeRun(run, context).toString('base64'), notes: [] };
  },

  async importRun({ file }, { store, pool, control }) {
    const { run, batches } = await pool.run('readRunFile', file, control);
    control.signal.throwIfAborted();
    return withoutSnapshots(
      await store.whenFree(() => store.replications.addWithRun(rehomed(run, file.name), batches)),
    );
  },
} satisfies Partial<UseCases>;

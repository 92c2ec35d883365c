import { setImmediate as nextTurn } from 'node:timers/promises';
import type { Findings } from '@main/store';
import { Refusal } from '@shared/errors';
import type { ViewRequest } from '@shared/operations/studies';
import type { StudyResult, StudyRun } from '@shared/results/study';
import type { Batch, StudyPlan } from '@shared/study/plan';
import { truthTitle } from '@shared/views/study/design';
import type { Context } from '../context';
import { VERSION } from '../installation';
import { runOfKind } from '../runs';
import { replicate } from './replicate';
import { asViewed, summarised } from './summarise';

function stateOf(result: Omit<StudyResult, 'id' | 'kind'>): Findings {
  const { status, study, completed, cells, warnings } = result;
  return { status, warningCount: warnings.length, result: { status, study, completed, cells, warnings } };
}

function unfinished({ study }: StudyPlan, completed: number): Findings {
  return stateOf({ status: 'unfinished', study, completed, cells: [], warnings: [] });
}

export async function createStudy(plan: StudyPlan, { store, control }: Context): Promise<StudyRun> {
  const { study } = plan;
  control.signal.throwIfAborted();
  const names = { name: study.title, series: truthTitle(study.truth), version: VERSION, seed: String(study.seed) };
  const details = { plan, distributions: [] };
  const run = { kind: 'study', ...names, ...unfinished(plan, 0), request: study, data: null, details } as const;
  return (await store.whenFree(() => store.runs.add(run))) as StudyRun;
}

function save({ id, details: { plan } }: StudyRun, batch: Batch, { store }: Context): Promise<void> {
  return store.whenFree(() => store.replications.append(id, batch, unfinished(plan, batch.first + batch.count)));
}

async function finish(id: number, context: Context): Promise<StudyRun> {
  const saved = runOfKind(id, ['study'], context);
  context.control.onProgress({ stage: 'Summarising', done: saved.result.completed, total: saved.result.completed });
  const { result, details } = await summarised(saved, context);
  const status = result.cells.some(({ used }) => used > 0) ? 'converged' : 'not-converged';
  const { store } = context;
  await store.whenFree(() => store.runs.advance(id, { ...stateOf({ ...result, status }), details }));
  return runOfKind(id, ['study'], context);
}

export function refuseOtherVersion({ id, version }: StudyRun): void {
  if (version === VERSION) return;
  throw new Refusal(
    `Study ${id} was run by Vollab ${version}, and this is ${VERSION}, whose estimates may differ. ` +
      `Use ${version} for it, or run it afresh.`,
  );
}

export async function runStudy(id: number, threads: number | undefined, context: Context): Promise<StudyRun> {
  const run = runOfKind(id, ['study'], context);
  if (run.status !== 'unfinished') return run;
  refuseOtherVersion(run);
  const { plan } = run.details;
  const assignment = {
    plan,
    stretch: { first: 0, count: plan.study.replications },
    done: run.result.completed,
    threads,
  };
  await replicate(assignment, (batch) => save(run, batch, context), context);
  return finish(id, context);
}

/** A run of replications that are already made. If this is cut short, it is left as a study that can be resumed. */
export async function recordStudy(plan: StudyPlan, batches: Iterable<Batch>, context: Context): Promise<StudyRun> {
  const { signal, onProgress } = context.control;
  const run = await createStudy(plan, context);
  for (const batch of batches) {
    await save(run, batch, context);
    onProgress({ stage: 'Saving replications', done: batch.first + batch.count, total: plan.study.replications });
    await nextTurn(undefined, { signal });
  }
  return finish(run.id, context);
}

export function* savedBatches(
  { id, result, details }: StudyRun,
  { store: { replications } }: Context,
): Generator<Batch> {
  for (const { first, count } of replications.batches(id, 0, result.completed)) {
    yield { first, count, cells: details.plan.cells.map((_, cell) => replications.read(id, cell, first).rows) };
  }
}

export async function reviseStudy(view: ViewRequest, context: Context): Promise<StudyRun> {
  const run = runOfKind(view.id, ['study'], context);
  if (run.status === 'unfinished') throw new Refusal(`Study ${run.id} is unfinished. Resume it first.`);
  refuseOtherVersion(run);
  const { plan } = asViewed(run, view).details;
  return recordStudy(plan, savedBatches(run, context), context);
}

import { SvelteMap } from 'svelte/reactivity';
import type { Failure } from '@shared/errors';
import type { StudyRun } from '@shared/results/study';
import type { Exclusions, Study, StudyInput } from '@shared/study/schema';
import type { Progress } from '@shared/transport/progress';
import { draftOfStudy, type StudyDraft } from '../screens/studies/study-draft';
import { alerts } from './alerts.svelte';
import { library } from './library.svelte';
import { StudyBoard } from './study-board.svelte';
import { quietCall } from './study-calls';
import { tasks } from './tasks.svelte';

const LEAST_REST_MS = 600;
/** Between two views of a running study there is a rest this many times as long as the last one took. */
const REST_RATIO = 3;

interface Execution {
  controller: AbortController;
  progress: Progress | null;
}

/** The Studies screen. A study has no data, so it outlives an Analysis, and runs on while other screens are in use. */
class Studies {
  /** Null while the builder is on screen. */
  board = $state.raw<StudyBoard | null>(null);
  /** Null until the builder has had its presets. */
  draft = $state<StudyDraft | null>(null);
  readonly running = new SvelteMap<number, Execution>();

  get shown(): StudyRun | null {
    return this.board?.view.run ?? null;
  }

  open(run: StudyRun): void {
    this.board = new StudyBoard(run);
    if (run.status === 'unfinished') void this.board.refresh();
  }

  /** Goes to the builder, filled with that study or else as it was left. */
  build(study?: Study): void {
    if (study) this.draft = draftOfStudy(study);
    this.board = null;
  }

  /** Resolves, once the study has begun, to null; or else to why it can't. */
  async start(study: StudyInput): Promise<Failure | null> {
    const outcome = await tasks.call('Checking the study', 'createStudy', study);
    if (!outcome.ok) return outcome.failure;
    this.open(outcome.value);
    void library.refresh();
    void this.resume(outcome.value.id);
    return null;
  }

  async resume(id: number): Promise<void> {
    if (this.running.has(id)) return;
    const execution = $state<Execution>({ controller: new AbortController(), progress: null });
    const { signal } = execution.controller;
    this.running.set(id, execution);
    void this.#follow(id, execution);
    const outcome = await quietCall('runStudy', { id }, signal, (progress) => (execution.progress = progress));
    if (!signal.aborted) alerts.unwrap(`Study ${id} has stopped`, outcome);
    await Promise.all([library.refresh(), this.board?.id === id && this.board.refresh()]);
    this.running.delete(id);
  }

  /** What is saved stays, and can be resumed. */
  pause(id: number): void {
    this.running.get(id)?.controller.abort();
  }

  async keepRules(id: number, exclusions: Exclusions): Promise<void> {
    const outcome = await tasks.call('Keeping the view', 'reviseStudy', { id, exclusions });
    const run = alerts.unwrap('The view could not be kept', outcome);
    await library.refresh();
    if (run && this.board?.id === id) this.open(run);
  }

  /** After a run is deleted. */
  forget(id: number): void {
    if (this.board?.id === id) this.board = null;
    this.pause(id);
  }

  async #follow(id: number, execution: Execution): Promise<void> {
    for (let took = 0; ;) {
      await new Promise((resolve) => setTimeout(resolve, Math.max(LEAST_REST_MS, REST_RATIO * took)));
      if (this.running.get(id) !== execution) return;
      const start = performance.now();
      if (this.board?.id === id && !this.board.latest.pending) await this.board.refresh();
      took = performance.now() - start;
    }
  }
}

export const studies = new Studies();

import type { StudyRun } from '@shared/results/study';

/** The Studies screen. A study has no data, so it outlives an Analysis. */
class Studies {
  shown = $state.raw<StudyRun | null>(null);

  open(run: StudyRun): void {
    this.shown = run;
  }

  /** After a run is deleted. */
  forget(id: number): void {
    if (this.shown?.id === id) this.shown = null;
  }
}

export const studies = new Studies();

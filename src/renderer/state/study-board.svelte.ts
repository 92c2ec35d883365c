import type { Outcome } from '@shared/records';
import type { StudyRun } from '@shared/results/study';
import { leadingQuantity } from '@shared/study/focus';
import { isAt } from '@shared/study/grid';
import type { Exclusions } from '@shared/study/schema';
import type { SamplingDistribution } from '@shared/study/statistics';
import { usualStandpoint, type Standpoint } from '@shared/views/study/sweep';
import { Latest } from './latest.svelte';
import { quietCall } from './study-calls';

/** What the user has chosen to see. */
export interface Viewpoint extends Standpoint {
  exclusions: Exclusions;
  quantity: string;
}

/** Figures and the choices that they are of change together, so that none is shown under another's label. */
export interface StudyView extends Viewpoint {
  run: StudyRun;
  distributions: SamplingDistribution[];
}

export const sameRules = (a: Exclusions, b: Exclusions): boolean => JSON.stringify(a) === JSON.stringify(b);

/** One study on screen. */
export class StudyBoard {
  readonly id: number;
  readonly statedRules: Exclusions;
  readonly latest = new Latest<StudyView>();
  wanted: Viewpoint;
  readonly #opened: StudyView;

  constructor(run: StudyRun) {
    const { exclusions } = run.result.study;
    this.id = run.id;
    this.statedRules = exclusions;
    this.wanted = $state.raw({ exclusions, quantity: leadingQuantity(run.details.plan), ...usualStandpoint(run) });
    this.#opened = { ...this.wanted, run, distributions: run.details.distributions };
  }

  get view(): StudyView {
    return this.latest.value ?? this.#opened;
  }

  look(change: Partial<Viewpoint>): void {
    this.wanted = { ...this.wanted, ...change };
    void this.refresh();
  }

  async refresh(): Promise<void> {
    await this.latest.ask((signal) => this.#fetch(this.wanted, signal));
  }

  async #fetch(wanted: Viewpoint, signal: AbortSignal): Promise<Outcome<StudyView>> {
    const { quantity, sampleSize, point } = wanted;
    const request = {
      id: this.id,
      exclusions: sameRules(wanted.exclusions, this.statedRules) ? undefined : wanted.exclusions,
    };
    const isCurrent = this.view.run.status !== 'unfinished' && sameRules(wanted.exclusions, this.view.exclusions);
    const viewed = isCurrent
      ? ({ ok: true, value: this.view.run } as const)
      : await quietCall('viewStudy', request, signal);
    if (!viewed.ok) return viewed;
    const run = viewed.value;
    const held = run.details.distributions.filter(
      (each) => each.quantity === quantity && each.sampleSize === sampleSize && isAt(each, point),
    );
    if (held.length > 0 || signal.aborted) return { ok: true, value: { ...wanted, run, distributions: held } };
    const drawn = await quietCall('studyDistributions', { ...request, quantity, sampleSize, point }, signal);
    return drawn.ok ? { ok: true, value: { ...wanted, run, distributions: drawn.value } } : drawn;
  }
}

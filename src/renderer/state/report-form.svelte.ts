import type { ReportFormat } from '@shared/operations/reports';
import type { ListedRun } from '@shared/records';
import { library } from './library.svelte';
import { saveCombinedReport } from './save-result';

/** What a report for a manager usually holds, beside the run that it was begun from. */
const USUAL: ListedRun['kind'][] = ['fit', 'correlation', 'forecast', 'backtest'];

/** The form of a report of several runs. Its title and notes last, so that closing it loses no writing. */
class ReportForm {
  isOpen = $state(false);
  title = $state('');
  notes = $state('');
  format = $state<ReportFormat>('pdf');
  ids = $state.raw<number[]>([]);
  /** Those on the same data come first. */
  offered = $state.raw<ListedRun[]>([]);

  /** With that run ticked, and the newest sound run of each usual kind on its series. */
  open(id: number): void {
    const group = library.groups.find(({ runs }) => runs.some((run) => run.id === id))?.runs ?? [];
    const own = group.find((run) => run.id === id);
    const kin = group.filter(({ series, status }) => series === own?.series && status === 'converged');
    const others = USUAL.flatMap((kind) =>
      kind === own?.kind ? [] : (kin.find((run) => run.kind === kind)?.id ?? []),
    );
    this.ids = [id, ...others];
    const rank = (run: ListedRun): number => (this.ids.includes(run.id) ? 0 : group.includes(run) ? 1 : 2);
    this.offered = library.runs.toSorted((a, b) => rank(a) - rank(b));
    this.isOpen = true;
  }

  tick(id: number, isOn: boolean): void {
    this.ids = isOn ? [...this.ids, id] : this.ids.filter((other) => other !== id);
  }

  save(): Promise<void> {
    const { ids, title, notes, format } = this;
    return saveCombinedReport({ ids: ids.toSorted((a, b) => a - b), title: title.trim() || undefined, notes, format });
  }
}

export const reportForm = new ReportForm();

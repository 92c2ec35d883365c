import type { DatasetSummary, RunSummary } from '@shared/records';
import { counted, formatCreated } from '@shared/views/text/format';
import type { RecordKind } from '../state/library.svelte';
import { workspace } from '../state/workspace.svelte';
import { runOnScreen } from './commands';

export interface ListedRecord {
  kind: RecordKind;
  id: number;
  name: string;
  createdAt: string;
  detail: string;
  flag: { text: string; grave: boolean } | null;
  isOpen: boolean;
}

export function listedDataset({ id, name, n, createdAt }: DatasetSummary): ListedRecord {
  return {
    kind: 'Dataset',
    id,
    name,
    createdAt: formatCreated(createdAt),
    detail: n === null ? '' : counted(n, 'return'),
    flag: n === null ? { text: 'needs an answer', grave: false } : null,
    isOpen: workspace.analysis?.dataset?.id === id && !runOnScreen() && workspace.screen !== 'watchlist',
  };
}

export function listedRun({ id, kind, name, series, createdAt, status, warningCount }: RunSummary): ListedRecord {
  const source = workspace.screen === 'watchlist' ? undefined : workspace.analysis?.source;
  const warned = warningCount ? { text: counted(warningCount, 'warning'), grave: false } : null;
  return {
    kind: 'Run',
    id,
    name,
    createdAt: formatCreated(createdAt),
    // A watchlist's updates differ only in their day.
    detail: `#${id} · ${series}${kind === 'batch' ? ` · ${formatCreated(createdAt).slice(0, 10)}` : ''}`,
    flag:
      status === 'converged'
        ? kind === 'batch'
          ? null
          : warned
        : { text: status.replace('-', ' '), grave: status === 'not-converged' },
    isOpen: id === (runOnScreen()?.id ?? (source?.type === 'run' ? source.id : null)),
  };
}

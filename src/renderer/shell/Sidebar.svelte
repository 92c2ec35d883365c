<script lang="ts">
  import type { DatasetSummary, RunSummary } from '@shared/records';
  import { counted, formatCreated } from '@shared/views/text/format';
  import IconButton from '../components/IconButton.svelte';
  import icon from '../icon.svg?no-inline';
  import { library } from '../state/library.svelte';
  import { workspace } from '../state/workspace.svelte';
  import { runCommand, runOnScreen } from './commands';
  import type { ListedRecord } from './RecordItem.svelte';
  import RecordList from './RecordList.svelte';

  function listedDataset({ id, name, n, createdAt }: DatasetSummary): ListedRecord {
    return {
      id,
      name,
      createdAt: formatCreated(createdAt),
      detail: n === null ? '' : counted(n, 'return'),
      flag: n === null ? { text: 'needs an answer', grave: false } : null,
      isOpen: workspace.analysis?.dataset?.id === id,
    };
  }

  function listedRun({ id, name, series, createdAt, status, warningCount }: RunSummary): ListedRecord {
    const source = workspace.analysis?.source;
    const warned = warningCount ? { text: counted(warningCount, 'warning'), grave: false } : null;
    return {
      id,
      name,
      createdAt: formatCreated(createdAt),
      detail: `#${id} · ${series}`,
      flag: status === 'converged' ? warned : { text: status.replace('-', ' '), grave: status === 'not-converged' },
      isOpen: id === (runOnScreen()?.id ?? (source?.type === 'run' ? source.id : null)),
    };
  }
</script>

<aside aria-label="Datasets and runs">
  <h1><img src={icon} alt="" width="20" height="20" />Vollab</h1>
  <RecordList kind="Dataset" records={library.datasets.map(listedDataset)} empty="Files that you open are kept here.">
    <button type="button" class="link" aria-label="Add the simulated sample" onclick={() => runCommand('open-sample')}>
      Sample
    </button>
    <IconButton icon="plus" label="Add a file" onclick={() => runCommand('open-file')} />
  </RecordList>
  <RecordList kind="Run" records={library.runs.map(listedRun)} empty="Every result is kept here." />
</aside>

<style>
  aside {
    display: grid;
    grid-area: sidebar;
    grid-template: 43px fit-content(38%) minmax(0, 1fr) / minmax(0, 1fr);
    border-right: 1px solid var(--line);
    background: var(--sidebar);
  }

  h1 {
    display: flex;
    align-items: center;
    gap: 8px;
    padding: 0 14px;
    font-size: 15px;
    font-weight: 600;
    letter-spacing: -0.01em;
  }

  .link {
    font-size: 12px;
  }
</style>

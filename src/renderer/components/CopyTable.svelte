<script lang="ts">
  import type { TableDescription } from '@shared/views/tables/table';
  import { alerts } from '../state/alerts.svelte';
  import { copyTable } from './export-clipboard';
  import IconButton from './IconButton.svelte';

  const TICK_MS = 1500;

  const { table }: { table: TableDescription } = $props();
  let isCopied = $state(false);

  function copy(): void {
    isCopied = copyTable(table);
    if (isCopied) return void setTimeout(() => (isCopied = false), TICK_MS);
    const message = 'The browser refused the clipboard. Select the table and copy it, or export the report.';
    alerts.add('The table could not be copied', { kind: 'refused', message });
  }
</script>

<IconButton icon={isCopied ? 'tick' : 'copy'} label="Copy table: {table.title}" hint="Copy the table" onclick={copy} />
<span class="visually-hidden" aria-live="polite">{isCopied ? 'Copied' : ''}</span>

<script lang="ts">
  import type { BatchFile } from '@shared/operations/batches';
  import { counted } from '@shared/views/text/format';
  import Dialog from '../components/Dialog.svelte';
  import { library } from '../state/library.svelte';
  import { watchlist } from '../state/watchlist.svelte';
  import { workspace } from '../state/workspace.svelte';

  const { files }: { files: BatchFile[] } = $props();
  const shown = $derived(workspace.screen === 'watchlist' ? watchlist.result.value : null);
  const isOne = $derived(files.length === 1);
  const choices = $derived([
    ...(shown
      ? [
          {
            value: 'update',
            label: 'Update the watchlist',
            purpose: `Newer data for “${library.nameOf('Run', shown)}”: what changed, and which VaRs were breached.`,
          },
        ]
      : []),
    {
      value: 'each',
      label: isOne ? 'Start a watchlist' : 'Fit each',
      purpose: 'A watchlist: every series is fitted and forecast on its own dates.',
    },
    isOne
      ? { value: 'together', label: 'Open it alone', purpose: 'As a dataset, with its full fit.' }
      : {
          value: 'together',
          label: 'Fit all together',
          purpose: 'A portfolio: their correlations and joint risk, on the dates that they share.',
        },
  ]);
</script>

<Dialog
  title="What should be done with {isOne ? files[0].name : `these ${counted(files.length, 'file')}`}?"
  width={460}
  onanswer={(value) => workspace.answer(value)}
>
  {#each choices as { value, label, purpose } (value)}
    <button {value} class="choice" aria-label={label} aria-describedby="purpose-{value}">
      <strong>{label}</strong><span id="purpose-{value}" class="note">{purpose}</span>
    </button>
  {/each}
  <div class="row"><button value="">Cancel</button></div>
</Dialog>

<style>
  .choice {
    flex-direction: column;
    align-items: start;
    gap: 2px;
    height: auto;
    padding: 10px 12px;
    font-weight: 400;
    text-align: left;
    white-space: normal;
  }
</style>

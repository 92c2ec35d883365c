<script lang="ts">
  import type { BatchRun } from '@shared/records';
  import { batchHeadlines, batchVerdict } from '@shared/views/batch/answer';
  import { breachesTable, flagsTable, moversTable } from '@shared/views/batch/tables';
  import { withoutFlags } from '@shared/views/text/warnings';
  import Answer from '../../components/Answer.svelte';
  import LongTableCard from '../../components/LongTableCard.svelte';
  import RunHeading from '../../components/RunHeading.svelte';
  import WatchTable from './WatchTable.svelte';

  const { run }: { run: BatchRun } = $props();
  const { result } = $derived(run);
  const flags = $derived(flagsTable(result));
  const reasons = $derived(flags.rows.map((row) => row.map((cell) => ({ ...cell, text: withoutFlags(cell.text) }))));
</script>

<article class="stack" aria-label="Watchlist">
  <RunHeading {run} />
  <Answer headlines={batchHeadlines(result)} verdict={batchVerdict(result)} />
  <LongTableCard table={breachesTable(result)} />
  <WatchTable {run} />
  <LongTableCard table={moversTable(result)} />
  <LongTableCard table={{ ...flags, rows: reasons }} />
</article>

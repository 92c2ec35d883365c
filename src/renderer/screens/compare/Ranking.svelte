<script lang="ts">
  import type { SelectionRun } from '@shared/records';
  import { CRITERION_LABELS } from '@shared/views/fit/tables';
  import { counted } from '@shared/views/text/format';
  import {
    candidateCharts,
    candidatesTable,
    rankedCandidates,
    selectionVerdict,
  } from '@shared/views/fit/selection-table';
  import ChartCard from '../../charts/ChartCard.svelte';
  import Answer from '../../components/Answer.svelte';
  import Card from '../../components/Card.svelte';
  import DataTable from '../../components/DataTable.svelte';
  import Notice from '../../components/Notice.svelte';
  import RunHeading from '../../components/RunHeading.svelte';
  import Segmented from '../../components/Segmented.svelte';
  import Warnings from '../../components/Warnings.svelte';
  import { workspace } from '../../state/workspace.svelte';

  const PAGE = 100;

  const { run }: { run: SelectionRun } = $props();
  let criterion = $derived(run.result.criterion);
  let shownCount = $state(PAGE);
  const candidates = $derived(rankedCandidates(run.result.candidates, criterion));
  const table = $derived(candidatesTable(run.result, criterion));
  const verdict = $derived(selectionVerdict(run.result, criterion));
  const unranked = $derived(candidates.filter(({ rank }) => rank === null).length);
</script>

<RunHeading {run} />
{#if verdict}<Answer {verdict} />{/if}
{#if unranked === candidates.length}
  <Notice tone="stop" title="No candidate converged, so there is no ranking." />
{:else if unranked}
  <Notice tone="warning">{counted(unranked, 'candidate')} could not be fitted, and stand last, without a rank.</Notice>
{/if}
<Warnings warnings={run.result.data.findings.filter(({ severity }) => severity === 'warning')} />
{#each candidateCharts(run.result, criterion) as description (description.title)}<ChartCard
    {description}
    height={150}
  />{/each}
<Card title={table.title} notes={table.notes}>
  {#snippet actions()}<Segmented label="Rank by" choices={CRITERION_LABELS} bind:value={criterion} />{/snippet}
  <DataTable {table} {shownCount}>
    {#snippet rowAction(index)}
      {@const { title, model, status } = candidates[index]}
      {#if status !== 'refused'}
        <button
          type="button"
          class="link"
          aria-label="Open {title}"
          onclick={() => workspace.openCandidate(run, model)}
        >
          Open
        </button>
      {/if}
    {/snippet}
  </DataTable>
  {#if shownCount < candidates.length}
    <button type="button" onclick={() => (shownCount += PAGE)}>
      Show more ({candidates.length - shownCount} left)
    </button>
  {/if}
</Card>

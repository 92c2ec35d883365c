<script lang="ts">
  import { fitTitle, modelEquations } from '@shared/models/describe';
  import type { FitRun } from '@shared/records';
  import { adviceFor } from '@shared/results/advice';
  import { fitHeadlines, fitVerdict, fitWarnings } from '@shared/views/fit/answer';
  import { estimatesTable, fitSummaryTable, priorEffectTables } from '@shared/views/fit/tables';
  import { spectrumCharts } from '@shared/views/fit/spectrum-chart';
  import { volatilityChart } from '@shared/views/fit/volatility-chart';
  import ChartCard from '../../charts/ChartCard.svelte';
  import Answer from '../../components/Answer.svelte';
  import Card from '../../components/Card.svelte';
  import DataTable from '../../components/DataTable.svelte';
  import Equations from '../../components/Equations.svelte';
  import ReadingNotes from '../../components/ReadingNotes.svelte';
  import RunHeading from '../../components/RunHeading.svelte';
  import SimulatePanel from '../../components/SimulatePanel.svelte';
  import TableCard from '../../components/TableCard.svelte';
  import Warnings from '../../components/Warnings.svelte';
  import { workspace } from '../../state/workspace.svelte';
  import Diagnostics from './Diagnostics.svelte';
  import Stability from './Stability.svelte';
  import Verdicts from './Verdicts.svelte';
  import WaldPanel from './WaldPanel.svelte';

  const { run, onrefine }: { run: FitRun; onrefine: () => void } = $props();
  const { result } = $derived(run);
  const converged = $derived(result.status === 'converged');
  const estimates = $derived(estimatesTable(result));
</script>

<article class="stack" class:failed={!converged} aria-label="Result of the fit">
  <RunHeading {run} model={fitTitle(result)}><Verdicts {result} /></RunHeading>
  <div class:pinned={!converged}>
    <Answer headlines={fitHeadlines(run)} verdict={fitVerdict(result)}>
      {#snippet actions()}
        {#each adviceFor(result) as advice (advice.about)}
          <button type="button" onclick={() => workspace.followAdvice(run, advice)}>Try {advice.label}</button>
        {/each}
      {/snippet}
    </Answer>
  </div>
  <Warnings warnings={fitWarnings(result)} />
  <div class="with-aside">
    <ChartCard description={volatilityChart(run)} height={230} />
    <TableCard table={fitSummaryTable(result)} />
  </div>
  <Card title={estimates.title} notes={estimates.notes}>
    {#snippet actions()}
      {#if result.whittle}<button type="button" onclick={onrefine}>Refine by likelihood</button>{/if}
    {/snippet}
    <Equations lines={modelEquations(result.model)} withKey={false} />
    <DataTable table={estimates} />
  </Card>
  {#each priorEffectTables(result) as table (table.title)}<TableCard {table} />{/each}
  {#each spectrumCharts(run) as description (description.title)}<ChartCard {description} height={240} />{/each}
  <Diagnostics {run} />
  <Stability {result} />
  {#if converged}<WaldPanel {result} /><SimulatePanel {run} />{/if}
  <ReadingNotes findings={result.data.findings} decisions={result.data.notes} />
</article>

<style>
  .failed :global(.panel) {
    border: 1px dashed var(--danger);
  }
</style>

<script lang="ts">
  import { recipeTitle } from '@shared/models/recipe';
  import { rivalNamed, USUAL_RIVALS } from '@shared/models/rivals';
  import { recipeSchema } from '@shared/risk/requests';
  import { runLabel } from '@shared/views/fit/comparison-table';
  import { counted } from '@shared/views/text/format';
  import { periodsName } from '@shared/views/text/units';
  import CheckList from '../../components/CheckList.svelte';
  import EmptyState from '../../components/EmptyState.svelte';
  import FailureNotice from '../../components/FailureNotice.svelte';
  import TextField from '../../components/TextField.svelte';
  import type { Analysis } from '../../state/analysis.svelte';
  import { library } from '../../state/library.svelte';
  import { readRankDraft } from '../forecast/drafts';
  import ForecasterRanking from './ForecasterRanking.svelte';

  const MOST_FITS_OFFERED = 6;

  const { analysis }: { analysis: Analysis } = $props();
  const { ranking, rankDraft: draft, data } = $derived(analysis);
  const { settings, problems } = $derived(readRankDraft(draft));
  const names = $derived([...new Set([...USUAL_RIVALS, ...draft.rivals.filter((rival) => typeof rival === 'string')])]);
  const choices = $derived<{ value: string | number; label: string }[]>([
    ...names.map((value) => ({ value, label: recipeTitle(recipeSchema.parse(rivalNamed(value))) })),
    ...library.runs
      .filter((run) => run.kind === 'fit' && run.series === data?.series[0].name)
      .filter(({ id }, place) => place < MOST_FITS_OFFERED || draft.rivals.includes(id))
      .map((run) => ({ value: run.id, label: `As ${runLabel(run)}` })),
  ]);

  function submit(event: SubmitEvent): void {
    event.preventDefault();
    void analysis.runRanking();
  }
</script>

<form class="panel stack" aria-label="Forecasters" onsubmit={submit} oninput={() => (ranking.failure = null)}>
  <CheckList legend="Models" {choices} bind:chosen={draft.rivals} error={problems.rivals} />
  <div class="fields">
    <TextField label="Window" width={96} bind:value={draft.window} error={problems.window} />
    <TextField label="Refit every" width={96} bind:value={draft.refitEvery} error={problems.refitEvery} />
    <TextField
      label="Horizon ({data ? periodsName(data.frequency) : 'periods'})"
      width={116}
      bind:value={draft.horizon}
      error={problems.horizon}
    />
    <TextField label="Confidence (%)" width={116} bind:value={draft.levels} error={problems.level} />
    <button type="submit" class="primary" disabled={!settings}>
      Rank {counted(draft.rivals.length, 'forecaster')}
    </button>
  </div>
  <FailureNotice title="No ranking was made" failure={ranking.failure} />
</form>

{#if ranking.value}
  {#key ranking.value}<ForecasterRanking run={ranking.value} />{/key}
{:else if ranking.pending}
  <EmptyState title="Backtesting the models…">
    <p>You can work elsewhere meanwhile: the ranking is kept as a run.</p>
  </EmptyState>
{:else}
  <EmptyState title="Which model forecasts these data best?">
    <p>
      Each model is refitted through the series, and scored only on returns that it hadn't seen. Press the button to
      start.
    </p>
  </EmptyState>
{/if}

<style>
  form {
    gap: 8px;
  }

  button {
    margin: 20px 0 0 auto;
  }
</style>

<script lang="ts">
  import { DISTRIBUTION_NAMES, DISTRIBUTIONS } from '@shared/models/distributions';
  import { FAMILIES, FAMILY_NAMES } from '@shared/models/families';
  import { counted } from '@shared/views/text/format';
  import CheckList from '../../components/CheckList.svelte';
  import FailureNotice from '../../components/FailureNotice.svelte';
  import TextField from '../../components/TextField.svelte';
  import { ordersInUse, type GridReading } from '../../model-form/grid-draft';
  import MeanField from '../../model-form/MeanField.svelte';
  import MoreSettings from '../../model-form/MoreSettings.svelte';
  import { ORDER_LABELS } from '../../model-form/orders';
  import RegressorList from '../../model-form/RegressorList.svelte';
  import type { Analysis } from '../../state/analysis.svelte';

  const { analysis, reading }: { analysis: Analysis; reading: GridReading } = $props();
  const { selection, gridDraft: draft, regressorColumns: columns } = $derived(analysis);
  const { grid, models, problems } = $derived(reading);

  const families = FAMILY_NAMES.map((value) => ({
    value,
    label: FAMILIES[value].label,
    hint: FAMILIES[value].purpose,
  }));
  const distributions = DISTRIBUTION_NAMES.map((value) => {
    const { label, purpose } = DISTRIBUTIONS[value];
    return { value, label, hint: purpose };
  });

  function submit(event: SubmitEvent): void {
    event.preventDefault();
    if (grid) void analysis.runSelection(grid);
  }
</script>

<form class="panel stack" aria-label="Candidates" onsubmit={submit} oninput={() => (selection.failure = null)}>
  <CheckList legend="Families" choices={families} bind:chosen={draft.families} error={problems.families} />
  <CheckList
    legend="Distributions"
    choices={distributions}
    bind:chosen={draft.distributions}
    error={problems.distributions}
  />
  <div class="fields">
    {#each ordersInUse(draft) as name (name)}
      <TextField label={ORDER_LABELS[name]} width={100} bind:value={draft[name]} error={problems[name]} />
    {/each}
    <MeanField bind:value={draft.mean} />
    <div class="row start">
      {#if problems.grid}<p class="error" role="alert">{problems.grid}</p>{/if}
      <button type="submit" class="primary" disabled={!grid}>
        Rank {grid ? counted(models.length, 'candidate') : 'candidates'}
      </button>
    </div>
  </div>
  <MoreSettings label="Regressors" inUse={draft.meanRegressors.length + draft.varianceRegressors.length > 0}>
    <div class="columns">
      <RegressorList place="mean" {columns} bind:regressors={draft.meanRegressors} />
      <RegressorList place="variance" {columns} bind:regressors={draft.varianceRegressors} />
    </div>
  </MoreSettings>
  <FailureNotice title="No ranking was made" failure={selection.failure} />
</form>

<style>
  form {
    gap: 8px;
  }

  .start {
    margin: 20px 0 0 auto;
  }
</style>

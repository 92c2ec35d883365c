<script lang="ts">
  import { DISTRIBUTION_NAMES, DISTRIBUTIONS } from '@shared/models/distributions';
  import { counted } from '@shared/views/text/format';
  import CheckList from '../../components/CheckList.svelte';
  import FailureNotice from '../../components/FailureNotice.svelte';
  import SelectField from '../../components/SelectField.svelte';
  import TextField from '../../components/TextField.svelte';
  import { FAMILY_CHOICES, IN_MEAN_CHOICES } from '../../model-form/choices';
  import { ordersInUse, type GridReading } from '../../model-form/grid-draft';
  import MeanField from '../../model-form/MeanField.svelte';
  import MoreSettings from '../../model-form/MoreSettings.svelte';
  import { ORDER_LABELS } from '../../model-form/orders';
  import RegressorList from '../../model-form/RegressorList.svelte';
  import type { Analysis } from '../../state/analysis.svelte';

  const { analysis, reading }: { analysis: Analysis; reading: GridReading } = $props();
  const { selection, gridDraft: draft, regressorColumns: columns } = $derived(analysis);
  const { grid, models, problems } = $derived(reading);

  // HAR has no likelihood of the returns to be ranked by.
  const families = FAMILY_CHOICES.filter(({ value }) => value !== 'har');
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
    <SelectField label="Risk premium" choices={IN_MEAN_CHOICES} bind:value={draft.inMean} />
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

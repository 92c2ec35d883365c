<script lang="ts">
  import { parameterNames } from '@shared/models/describe';
  import { DISTRIBUTION_NAMES, DISTRIBUTIONS } from '@shared/models/distributions';
  import { FAMILIES, FAMILY_NAMES } from '@shared/models/families';
  import { ERROR_KINDS, MAX_ORDER } from '@shared/models/spec';
  import { ERROR_LABELS } from '@shared/views/fit-tables';
  import FailureNotice from '../../components/FailureNotice.svelte';
  import SelectField from '../../components/SelectField.svelte';
  import TextField from '../../components/TextField.svelte';
  import { readFitDraft } from '../../model-form/fit-draft';
  import MeanField from '../../model-form/MeanField.svelte';
  import MoreSettings from '../../model-form/MoreSettings.svelte';
  import { NOT_A_NUMBER, wholeNumbers } from '../../model-form/numbers';
  import { leastOrder, ORDER_LABELS, ORDER_NAMES } from '../../model-form/orders';
  import RegressorList from '../../model-form/RegressorList.svelte';
  import type { Analysis } from '../../state/analysis.svelte';

  const { analysis }: { analysis: Analysis } = $props();
  const { fit, fitDraft: draft, regressorColumns: columns } = $derived(analysis);
  const { model, standardErrors, unreadable } = $derived(readFitDraft(draft));
  const names = $derived(parameterNames(model));
  const shocks = $derived(DISTRIBUTIONS[model.distribution]);
  const regressorCount = $derived(model.meanRegressors.length + model.varianceRegressors.length);
  const fixedCount = $derived(Object.keys(model.fixed).length + unreadable.length);

  const families = FAMILY_NAMES.map((value) => ({ value, label: FAMILIES[value].label }));
  const distributions = DISTRIBUTION_NAMES.map((value) => ({ value, label: DISTRIBUTIONS[value].label }));
  const errorKinds = ERROR_KINDS.map((value) => ({ value, label: ERROR_LABELS[value].replace(/ \(.*/, '') }));

  /** The refusal is spelt out under the form; this marks the control that would mend it. */
  const blame = (field: string): string | undefined => (fit.failure?.field === field ? 'See below.' : undefined);

  /** The coefficients are numbered by position, so after a removal a fixed value would pass to another regressor. */
  function releaseRegressors(place: string): void {
    draft.fixed = Object.fromEntries(Object.entries(draft.fixed).filter(([name]) => !name.startsWith(`${place}X`)));
  }

  function submit(event: SubmitEvent): void {
    event.preventDefault();
    if (unreadable.length === 0) void analysis.runFit(model, standardErrors);
  }
</script>

<form class="panel" aria-label="Model" onsubmit={submit} oninput={() => (fit.failure = null)}>
  <div class="main">
    <div class="fields">
      <SelectField label="Family" choices={families} bind:value={draft.family} error={blame('family')} />
      {#each ORDER_NAMES as name (name)}
        {@const least = leastOrder(draft.family, name)}
        {#if name === 'ar'}
          <SelectField
            label="Distribution"
            choices={distributions}
            bind:value={() => model.distribution, (chosen) => (draft.distribution = chosen)}
            error={blame('distribution')}
          />
          <MeanField bind:value={draft.mean} />
        {/if}
        {#if least !== undefined}
          <SelectField
            label={ORDER_LABELS[name]}
            choices={wholeNumbers(least, MAX_ORDER).map((value) => ({ value, label: String(value) }))}
            bind:value={() => model[name], (order) => (draft[name] = order)}
            error={blame(name)}
          />
        {/if}
      {/each}
      <SelectField label="Standard errors" choices={errorKinds} bind:value={draft.standardErrors} width={130} />
    </div>
    <button type="submit" class="primary" disabled={unreadable.length > 0}>Fit model</button>
  </div>
  <p class="note">{FAMILIES[model.family].purpose} {shocks.parameters.length ? shocks.purpose : ''}</p>
  <MoreSettings label="Regressors and fixed parameters" inUse={regressorCount + fixedCount > 0}>
    <div class="columns">
      <RegressorList
        place="mean"
        {columns}
        bind:regressors={draft.meanRegressors}
        onremove={() => releaseRegressors('mean')}
      />
      <RegressorList
        place="variance"
        {columns}
        bind:regressors={draft.varianceRegressors}
        onremove={() => releaseRegressors('variance')}
      />
    </div>
    {#if !analysis.dataset}<p class="note">
        A run keeps only the columns that it used. For others, open its dataset.
      </p>{/if}
    <fieldset>
      <legend>Fixed parameters, in the units of the estimates; leave one empty to estimate it</legend>
      <div class="fields">
        {#each names as name (name)}
          <TextField
            label={name}
            placeholder="free"
            width={96}
            bind:value={() => draft.fixed[name] ?? '', (text) => (draft.fixed[name] = text)}
            error={unreadable.includes(name) ? NOT_A_NUMBER : undefined}
          />
        {/each}
      </div>
    </fieldset>
  </MoreSettings>
  <FailureNotice title="No fit was made" failure={fit.failure} />
</form>

<style>
  form {
    display: grid;
    grid-template-columns: minmax(0, 1fr);
    gap: 6px;
  }

  .main {
    display: flex;
    justify-content: space-between;
    gap: 12px;
  }

  button {
    margin-top: 20px;
  }
</style>

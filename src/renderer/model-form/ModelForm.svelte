<script lang="ts">
  import type { Failure } from '@shared/errors';
  import { DISTRIBUTIONS } from '@shared/models/distributions';
  import { ESTIMATORS } from '@shared/models/estimators';
  import { FAMILIES, takesMeasure } from '@shared/models/families';
  import { MAX_ORDER, RANGE_MEASURES, takesInMean } from '@shared/models/spec';
  import type { Snippet } from 'svelte';
  import FailureNotice from '../components/FailureNotice.svelte';
  import SelectField from '../components/SelectField.svelte';
  import TextField from '../components/TextField.svelte';
  import { distributionChoices, FAMILY_CHOICES, IN_MEAN_CHOICES } from './choices';
  import EstimatorFields from './EstimatorFields.svelte';
  import { canHoldStationary, fixableNames, readFitDraft, type FitDraft, type FitSettings } from './fit-draft';
  import MeanField from './MeanField.svelte';
  import MoreSettings from './MoreSettings.svelte';
  import { NOT_A_NUMBER, wholeNumbers } from './numbers';
  import { leastOrder, ORDER_LABELS, ORDER_NAMES } from './orders';
  import RegressorList from './RegressorList.svelte';

  interface Props {
    draft: FitDraft;
    /** Those that can serve as regressors. */
    columns: string[];
    columnsNote?: string;
    failure: Failure | null;
    action: string;
    onfit: (settings: FitSettings) => void;
    /** Controls that come before the model's. */
    children?: Snippet;
  }

  let { draft = $bindable(), columns, columnsNote, failure = $bindable(), action, onfit, children }: Props = $props();
  const { settings, unreadable } = $derived(readFitDraft(draft));
  const { model, estimator } = $derived(settings);
  const names = $derived(fixableNames(model));
  const shocks = $derived(DISTRIBUTIONS[model.distribution]);
  const regressorCount = $derived(model.meanRegressors.length + model.varianceRegressors.length);
  const fixedCount = $derived(Object.keys(model.fixed).length + unreadable.length);

  const measures = $derived([
    ...RANGE_MEASURES.map((value) => ({
      value: value as string | undefined,
      label: value,
      group: 'From highs and lows',
    })),
    ...columns.map((value) => ({ value, label: value, group: 'A column of variances' })),
  ]);

  /** The refusal is spelt out under the form; this marks the control that would mend it. */
  const blame = (field: string): string | undefined => (failure?.field === field ? 'See below.' : undefined);

  /** The coefficients are numbered by position, so after a removal a fixed value would pass to another regressor. */
  function releaseRegressors(place: string): void {
    draft.fixed = Object.fromEntries(Object.entries(draft.fixed).filter(([name]) => !name.startsWith(`${place}X`)));
  }

  function submit(event: SubmitEvent): void {
    event.preventDefault();
    if (unreadable.length === 0) onfit(settings);
  }
</script>

<form class="panel" aria-label="Model" onsubmit={submit} oninput={() => (failure = null)}>
  {@render children?.()}
  <div class="main">
    <div class="fields">
      <SelectField
        label="Family"
        choices={FAMILY_CHOICES}
        width={FAMILIES[model.family].firstOrder ? undefined : 104}
        bind:value={draft.family}
        error={blame('family')}
      />
      {#if takesMeasure(model.family)}
        <SelectField
          label="Measure"
          choices={measures}
          bind:value={() => model.measure, (chosen) => (draft.measure = chosen)}
          error={blame('measure')}
        />
      {/if}
      {#each ORDER_NAMES as name (name)}
        {@const least = leastOrder(draft.family, name)}
        {#if name === 'ar'}
          <SelectField
            label="Distribution"
            choices={distributionChoices(model.family)}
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
      <EstimatorFields bind:draft {estimator} error={blame('estimator')} />
    </div>
    <button type="submit" class="primary beside-fields" disabled={unreadable.length > 0}>{action}</button>
  </div>
  <p class="note">
    {FAMILIES[model.family].purpose}
    {shocks.parameters.length ? shocks.purpose : ''}
    {estimator === 'mle' ? '' : ESTIMATORS[estimator].purpose}
  </p>
  <MoreSettings
    label="Regressors, fixed parameters and limits"
    inUse={regressorCount + fixedCount > 0 ||
      settings.stable === 'never' ||
      model.stationary === true ||
      model.inMean !== undefined}
  >
    {#if takesInMean(model.family)}
      <div class="fields">
        <SelectField
          label="Risk premium in the mean"
          choices={IN_MEAN_CHOICES}
          bind:value={draft.inMean}
          error={blame('inMean')}
        />
      </div>
    {/if}
    <div class="columns" hidden={model.family === 'har'}>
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
    {#if columnsNote}<p class="note">{columnsNote}</p>{/if}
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
    {#if canHoldStationary(model.family)}
      <label class="check">
        <input
          type="checkbox"
          bind:checked={() => draft.stationary === true, (isOn) => (draft.stationary = isOn)}
        />Hold the estimates to a finite unconditional variance
      </label>
    {:else if FAMILIES[model.family].canCollapse}
      <label class="check">
        <input
          type="checkbox"
          bind:checked={() => draft.stable === 'auto', (isOn) => (draft.stable = isOn ? 'auto' : 'never')}
        />Stabilise: replace a peak that would collapse on new returns, and guard the filter
      </label>
    {/if}
  </MoreSettings>
  <FailureNotice title="No fit was made" {failure} />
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
</style>

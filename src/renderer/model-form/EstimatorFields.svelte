<script lang="ts">
  import { ESTIMATORS, isWhittle, WHITTLE_REGIONS, type EstimatorName } from '@shared/models/estimators';
  import { ERROR_KINDS } from '@shared/models/spec';
  import { ERROR_LABELS } from '@shared/views/fit/tables';
  import SelectField from '../components/SelectField.svelte';
  import { estimatorsFor, type FitDraft } from './fit-draft';

  let {
    draft = $bindable(),
    estimator,
    error,
  }: { draft: FitDraft; estimator: EstimatorName; error?: string } = $props();

  const estimators = $derived(
    estimatorsFor(draft.family).map((value) => ({
      value,
      label: value === 'mle' ? 'likelihood' : ESTIMATORS[value].label,
    })),
  );
  const errorKinds = ERROR_KINDS.map((value) => ({ value, label: ERROR_LABELS[value].replace(/ \(.*/, '') }));
  const regions = WHITTLE_REGIONS.map((value) => ({ value, label: value === 'stationary' ? value : `${value} box` }));
  const counts = $derived(
    [...new Set([0, 50, 200, 1000, draft.whittle.bootstrap])]
      .sort((a, b) => a - b)
      .map((value) => ({ value, label: value ? `${value} bootstrap samples` : 'none' })),
  );
</script>

{#if estimators.length > 1}
  <SelectField
    label="Estimator"
    choices={estimators}
    bind:value={() => estimator, (chosen) => (draft.estimator = chosen)}
    {error}
  />
{/if}
{#if estimator === 'mle' && draft.family !== 'har'}
  <SelectField label="Standard errors" choices={errorKinds} bind:value={draft.standardErrors} width={130} />
{:else if isWhittle(estimator)}
  <SelectField label="Search" choices={regions} bind:value={draft.whittle.region} />
  <SelectField label="Standard errors" choices={counts} bind:value={draft.whittle.bootstrap} />
{/if}

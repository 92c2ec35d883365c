<script lang="ts">
  import type { CorrelationSpec } from '@shared/correlation/spec';
  import SelectField from '../../components/SelectField.svelte';

  const MODELS = [
    { value: 'ccc', label: 'Constant (CCC)' },
    { value: 'dcc', label: 'Dynamic (DCC)' },
    { value: 'adcc', label: 'Asymmetric (ADCC)' },
  ] as const;
  const DISTRIBUTIONS = [
    { value: 'normal', label: 'Normal' },
    { value: 't', label: "Student's t: joint crashes" },
  ] as const;
  const LIKELIHOODS = [
    { value: false, label: 'Full' },
    { value: true, label: 'Composite: many series' },
  ];

  let { spec = $bindable() }: { spec: Required<CorrelationSpec> } = $props();
</script>

<SelectField label="Correlation" choices={[...MODELS]} bind:value={spec.correlation} />
<SelectField label="Joint tails" choices={[...DISTRIBUTIONS]} bind:value={spec.correlationDist} />
{#if spec.correlation !== 'ccc' || spec.correlationDist === 't'}
  <SelectField label="Likelihood" choices={LIKELIHOODS} bind:value={spec.composite} />
{/if}

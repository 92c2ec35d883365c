<script lang="ts">
  import type { ModelSpec } from '@shared/models/spec';
  import SelectField from '../components/SelectField.svelte';

  let { value = $bindable() }: { value: ModelSpec['mean'] } = $props();
  const choices = (['constant', 'zero'] as const).map((mean) => ({ value: mean, label: mean }));
</script>

<SelectField label="Mean" {choices} bind:value />

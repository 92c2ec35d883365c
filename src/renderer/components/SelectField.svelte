<script lang="ts" generics="Value">
  import Field from './Field.svelte';

  interface Props {
    label: string;
    choices: { value: Value; label: string }[];
    value: Value;
    error?: string;
    width?: number;
  }

  let { label, choices, value = $bindable(), error, width }: Props = $props();
</script>

<Field {label} {error} {width}>
  {#snippet children(control)}
    <select {...control} bind:value>
      {#each choices as choice, index (index)}<option value={choice.value}>{choice.label}</option>{/each}
    </select>
  {/snippet}
</Field>

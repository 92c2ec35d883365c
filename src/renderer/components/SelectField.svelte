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
    <!-- The title gives in full what a narrow list cuts short. -->
    <select {...control} title={choices.find((choice) => choice.value === value)?.label} bind:value>
      {#each choices as choice, index (index)}<option value={choice.value}>{choice.label}</option>{/each}
    </select>
  {/snippet}
</Field>

<script lang="ts" generics="Value">
  import Field from './Field.svelte';

  interface Props {
    label: string;
    choices: { value: Value; label: string; group?: string }[];
    value: Value;
    error?: string;
    width?: number;
  }

  let { label, choices, value = $bindable(), error, width }: Props = $props();
</script>

{#snippet options(members: Props['choices'])}
  {#each members as choice, index (index)}<option value={choice.value}>{choice.label}</option>{/each}
{/snippet}

<Field {label} {error} {width}>
  {#snippet children(control)}
    <!-- The title gives in full what a narrow list cuts short. -->
    <select {...control} title={choices.find((choice) => choice.value === value)?.label} bind:value>
      {#each Map.groupBy(choices, ({ group }) => group) as [group, members] (group)}
        {#if group}<optgroup label={group}>{@render options(members)}</optgroup>{:else}{@render options(members)}{/if}
      {/each}
    </select>
  {/snippet}
</Field>

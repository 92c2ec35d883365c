<script lang="ts">
  import Field from './Field.svelte';

  interface Props {
    label: string;
    value: string;
    placeholder?: string;
    error?: string;
    width?: number;
  }

  let { label, value = $bindable(), placeholder, error, width }: Props = $props();
</script>

<Field {label} {error} {width}>
  {#snippet children(control)}
    <input {...control} bind:value {placeholder} autocomplete="off" spellcheck="false" />
  {/snippet}
</Field>

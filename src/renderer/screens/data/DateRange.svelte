<script lang="ts">
  import Field from '../../components/Field.svelte';

  interface Props {
    from: string | undefined;
    to: string | undefined;
    error?: string;
    onapply: (range: { from: string | undefined; to: string | undefined }) => void;
  }

  const { from, to, error, onapply }: Props = $props();
  // Applied on request: a date input reports year 2 while the user is still typing 2015.
  let typedFrom = $derived(from ?? '');
  let typedTo = $derived(to ?? '');
  const isEdited = $derived(typedFrom !== (from ?? '') || typedTo !== (to ?? ''));

  function submit(event: SubmitEvent): void {
    event.preventDefault();
    onapply({ from: typedFrom || undefined, to: typedTo || undefined });
  }
</script>

<form aria-label="Date range" onsubmit={submit}>
  <Field label="From">
    {#snippet children(control)}<input {...control} type="date" max="9999-12-31" bind:value={typedFrom} />{/snippet}
  </Field>
  <Field label="To">
    {#snippet children(control)}<input {...control} type="date" max="9999-12-31" bind:value={typedTo} />{/snippet}
  </Field>
  {#if isEdited}<button type="submit" class="primary">Apply these dates</button>{/if}
  {#if error}<p class="error" role="alert">{error}</p>{/if}
</form>

<style>
  form {
    display: grid;
    grid-template-columns: 1fr 1fr;
    gap: 6px 8px;
  }

  button,
  p {
    grid-column: span 2;
  }
</style>

<script lang="ts">
  import type { Decision } from '@shared/import';
  import Field from '../../components/Field.svelte';
  import SelectField from '../../components/SelectField.svelte';
  import { typedOption, type OptionValue } from './import-options';

  interface Props {
    decision: Decision;
    /** Undefined while the importer decides. */
    value: OptionValue;
    error?: string;
    onchange: (value: OptionValue) => void;
  }

  const { decision, value, error, onchange }: Props = $props();
  const { option, label, outcome } = $derived(decision);
  let isMistyped = $state(false);

  // Under an override the outcome is the user's own, and says nothing of what the importer would choose.
  const automatic = $derived(
    value !== undefined ? 'Automatic' : outcome === null ? 'Choose…' : `Automatic: ${outcome}`,
  );
  const isListed = $derived(value === undefined || decision.choices.some((choice) => choice.value === value));
  const choices = $derived<{ value: OptionValue; label: string }[]>([
    { value: '', label: automatic },
    ...(isListed ? [] : [{ value, label: String(value) }]),
    ...decision.choices,
  ]);

  function type(text: string): void {
    const typed = typedOption(option, text);
    isMistyped = typed === null;
    if (typed !== null) onchange(typed);
  }
</script>

{#if decision.choices.length}
  <SelectField
    {label}
    {error}
    {choices}
    bind:value={() => value ?? '', (chosen) => onchange(chosen === '' ? undefined : chosen)}
  />
{:else}
  <Field {label} error={isMistyped ? 'That is not a possible value, and was not applied.' : error}>
    {#snippet children(control)}
      <input {...control} value={value ?? ''} placeholder={automatic} onchange={(e) => type(e.currentTarget.value)} />
    {/snippet}
  </Field>
{/if}

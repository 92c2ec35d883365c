<script lang="ts">
  import type { Decision } from '@shared/import';
  import Field from '../../components/Field.svelte';
  import SelectField from '../../components/SelectField.svelte';
  import { OPEN_ENDED, typedOption, type OptionValue } from './import-options';

  interface Props {
    decision: Decision;
    /** Undefined while the importer decides. */
    value: OptionValue;
    error?: string;
    onchange: (value: OptionValue) => void;
  }

  // Objects, so that they can't be mistaken for an option's value.
  const AUTOMATIC = { is: 'automatic' };
  const OTHER = { is: 'other' };
  type Choice = OptionValue | typeof OTHER;

  const { decision, value, error, onchange }: Props = $props();
  const { option, label, outcome } = $derived(decision);
  let isTyping = $state(false);
  let isMistyped = $state(false);

  // Under an override the outcome is the user's own, and says nothing of what the importer would choose.
  const automatic = $derived(
    value !== undefined ? 'Automatic' : outcome === null ? 'Choose…' : `Automatic: ${outcome}`,
  );
  const isListed = $derived(value === undefined || decision.choices.some((choice) => choice.value === value));
  const takesAny = $derived(OPEN_ENDED.includes(option) || (outcome === null && decision.choices.length === 0));
  const choices = $derived<{ value: Choice; label: string }[]>([
    { value: AUTOMATIC, label: automatic },
    ...(isListed ? [] : [{ value, label: String(value) }]),
    ...decision.choices,
    ...(takesAny ? [{ value: OTHER, label: 'Other…' }] : []),
  ]);

  function choose(choice: Choice): void {
    isTyping = choice === OTHER;
    isMistyped = false;
    if (!isTyping) onchange(choice === AUTOMATIC ? undefined : (choice as OptionValue));
  }

  function type(text: string): void {
    const typed = typedOption(option, text);
    if (typed === null) isMistyped = true;
    else choose(typed);
  }
</script>

{#if choices.length === 1}
  <p class="field-label">{label}</p>
  <p>{outcome}</p>
{:else}
  <SelectField {label} {error} {choices} bind:value={() => (isTyping ? OTHER : (value ?? AUTOMATIC)), choose} />
{/if}
{#if isTyping}
  <Field label="{label}: type it and press Enter" error={isMistyped ? 'That is not a possible value.' : undefined}>
    {#snippet children(control)}<input {...control} onchange={(event) => type(event.currentTarget.value)} />{/snippet}
  </Field>
{/if}

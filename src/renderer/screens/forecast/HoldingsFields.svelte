<script lang="ts">
  import type { ImportedData } from '@shared/import';
  import Scroller from '../../components/Scroller.svelte';
  import Segmented from '../../components/Segmented.svelte';
  import SelectField from '../../components/SelectField.svelte';
  import TextField from '../../components/TextField.svelte';
  import type { HoldingsDraft } from './holdings-draft';

  const KINDS = { weights: 'Weights', positions: 'Money' };
  const LEGENDS = {
    weights: "Shares of the portfolio's value; a short position is negative",
    positions: 'The money held in each, in one currency; a short position is negative',
  };
  const UNITS: { value: HoldingsDraft['logUnit']; label: string }[] = [
    { value: '', label: 'as their size suggests' },
    { value: 'fraction', label: 'fractions (0.01 is 1%)' },
    { value: 'percent', label: 'percent' },
  ];

  /** A portfolio's. The one position of a series alone stands among its form's other fields. */
  let { data, draft = $bindable(), error }: { data: ImportedData; draft: HoldingsDraft; error?: string } = $props();
  const isMoney = $derived(draft.kind === 'positions');
</script>

{#if draft.amounts.length > 1}
  <div class="stack" role="group" aria-label="Holdings">
    <div class="row">
      <Segmented label="Holdings are given as" choices={KINDS} bind:value={draft.kind} />
      <span class="note">{LEGENDS[draft.kind]}</span>
    </div>
    <Scroller label={KINDS[draft.kind]} maxHeight={170}>
      <div class="fields">
        {#each data.series as { name }, index (index)}
          <TextField label={name} width={128} placeholder={isMoney ? '0' : 'equal'} bind:value={draft.amounts[index]} />
        {/each}
      </div>
    </Scroller>
    {#if error}<p class="error" role="alert">{error}</p>{/if}
  </div>
{/if}
{#if isMoney && data.unit === 'as-given' && draft.amounts.some((text) => text.trim())}
  <SelectField label="The log returns are in" width={190} choices={UNITS} bind:value={draft.logUnit} />
{/if}

<style>
  .stack {
    gap: 6px;
  }
</style>

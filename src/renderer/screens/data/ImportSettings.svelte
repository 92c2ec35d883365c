<script lang="ts">
  import type { Dataset } from '@shared/records';
  import Card from '../../components/Card.svelte';
  import FailureNotice from '../../components/FailureNotice.svelte';
  import { rereader } from '../../state/rereader.svelte';
  import DateRange from './DateRange.svelte';
  import DecisionControl from './DecisionControl.svelte';
  import { withOptions, type OptionName, type OptionValue } from './import-options';
  import SeriesPicker from './SeriesPicker.svelte';

  const { dataset }: { dataset: Dataset } = $props();
  const { problem, dateColumn } = $derived(dataset.preview);
  const options = $derived(rereader.optionsOf(dataset));
  const decisions = $derived(dataset.preview.decisions.filter(({ option }) => option !== 'from' && option !== 'to'));
  const hasRange = $derived(dateColumn !== null || options.from !== undefined || options.to !== undefined);
  const fields = $derived<string[]>([...decisions.map(({ option }) => option), ...(hasRange ? ['from', 'to'] : [])]);

  const questionAt = (field: OptionName): string | undefined =>
    problem?.field === field ? problem.message : undefined;

  function focus(control: HTMLElement): void {
    control.querySelector<HTMLElement>('select, input')?.focus();
  }

  function change(changes: Partial<Record<OptionName, OptionValue>>): void {
    rereader.reread(dataset, withOptions(options, changes));
  }
</script>

<Card title="How the file is read">
  {#snippet actions()}
    {#if Object.keys(options).length}
      <button type="button" class="link" onclick={() => rereader.reread(dataset, {})}>All automatic</button>
    {/if}
  {/snippet}
  <FailureNotice title="The change was not applied" failure={rereader.refusalOf(dataset)} />
  <FailureNotice title="It can’t be read this way" failure={fields.includes(problem?.field ?? '') ? null : problem} />
  <div class="controls">
    {#if hasRange}
      <DateRange from={options.from} to={options.to} error={questionAt('from') ?? questionAt('to')} onapply={change} />
    {/if}
    {#each decisions as decision (decision.option)}
      {@const { option } = decision}
      <div {@attach questionAt(option) !== undefined && focus} class:question={questionAt(option)}>
        {#if option === 'series' && (decision.choices.length > 1 || options.series)}
          <SeriesPicker
            {decision}
            chosen={options.series}
            error={questionAt(option)}
            onchange={(series) => change({ series })}
          />
        {:else}
          <DecisionControl
            decision={option === 'series' ? { ...decision, choices: [] } : decision}
            value={options[option]}
            error={questionAt(option)}
            onchange={(value) => change({ [option]: value })}
          />
        {/if}
      </div>
    {/each}
  </div>
</Card>

<style>
  .controls {
    display: flex;
    flex-direction: column;
    gap: 8px;
  }

  /* First to the eye, yet not moved in the document, which would take the focus from it. */
  .question {
    --danger: var(--concern);
    order: -1;
    padding: 8px 10px;
    border-radius: 8px;
    background: var(--concern-soft);
  }
</style>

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

  function reveal(control: HTMLElement): void {
    control.scrollIntoView({ block: 'nearest' });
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
  {#if hasRange}
    <DateRange from={options.from} to={options.to} error={questionAt('from') ?? questionAt('to')} onapply={change} />
  {/if}
  {#each decisions as decision (decision.option)}
    {@const { option } = decision}
    <div {@attach questionAt(option) !== undefined && reveal}>
      {#if option === 'series'}
        <SeriesPicker
          {decision}
          chosen={options.series}
          error={questionAt(option)}
          onchange={(series) => change({ series })}
        />
      {:else}
        <DecisionControl
          {decision}
          value={options[option]}
          error={questionAt(option)}
          onchange={(value) => change({ [option]: value })}
        />
      {/if}
    </div>
  {/each}
</Card>

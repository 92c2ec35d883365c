<script lang="ts">
  import type { Decision } from '@shared/import';
  import type { Dataset } from '@shared/records';
  import { withoutFlags } from '@shared/views/text/warnings';
  import { SvelteSet } from 'svelte/reactivity';
  import Card from '../../components/Card.svelte';
  import FailureNotice from '../../components/FailureNotice.svelte';
  import { rereader } from '../../state/rereader.svelte';
  import DateRange from './DateRange.svelte';
  import DecisionControl from './DecisionControl.svelte';
  import { withOptions, type OptionName, type OptionValue } from './import-options';
  import SeriesPicker from './SeriesPicker.svelte';

  /** What is said of a file whose settings are folded away. */
  const WEIGHTIEST: OptionName[] = ['column', 'kind', 'dateColumn', 'periodsPerYear'];
  /** It changes what the data are. */
  const IN_SIGHT: string[] = ['daily'];

  const { dataset }: { dataset: Dataset } = $props();
  const { problem, dateColumn } = $derived(dataset.preview);
  const options = $derived(rereader.optionsOf(dataset));
  const decisions = $derived(dataset.preview.decisions.filter(({ option }) => option !== 'from' && option !== 'to'));
  const hasRange = $derived(dateColumn !== null || options.from !== undefined || options.to !== undefined);
  const fields = $derived<string[]>([...decisions.map(({ option }) => option), ...(hasRange ? ['from', 'to'] : [])]);

  const questionAt = (field: OptionName): string | undefined =>
    problem?.field === field ? withoutFlags(problem.message) : undefined;

  let showsAll = $state(false);
  /** A control that has been in sight stays there, so that it doesn't vanish under the hand. */
  const seen = new SvelteSet<OptionName>();
  const needsSight = ({ option, choices }: Decision): boolean =>
    options[option] !== undefined ||
    problem?.field === option ||
    IN_SIGHT.includes(option) ||
    (option === 'series' && choices.length > 1 && dataset.data?.series.length !== 1);
  $effect.pre(() => {
    for (const { option } of decisions.filter(needsSight)) seen.add(option);
  });
  // Where no control is known to mend the fault, any of them may.
  const isStuck = $derived(problem !== null && !fields.includes(problem.field ?? ''));
  const folded = $derived(showsAll || isStuck ? [] : decisions.filter(({ option }) => !seen.has(option)));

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
  <FailureNotice title="It can’t be read this way" failure={isStuck ? problem : null} />
  <div class="controls">
    {#if hasRange}
      <DateRange from={options.from} to={options.to} error={questionAt('from') ?? questionAt('to')} onapply={change} />
    {/if}
    {#each decisions as decision (decision.option)}
      {@const { option } = decision}
      <div
        hidden={folded.includes(decision)}
        {@attach questionAt(option) !== undefined && focus}
        class:question={questionAt(option)}
      >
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
  {#if folded.length > 0}
    <dl>
      {#each folded.filter(({ option }) => WEIGHTIEST.includes(option)) as { option, label, outcome } (option)}
        <dt class="muted">{label}</dt>
        <dd>{outcome}</dd>
      {/each}
    </dl>
  {/if}
  {#if folded.length > 0 || showsAll}
    <button type="button" class="link" aria-expanded={showsAll} onclick={() => (showsAll = !showsAll)}>
      {showsAll ? 'Fewer settings' : 'All settings'}
    </button>
  {/if}
</Card>

<style>
  dl {
    display: grid;
    grid-template-columns: auto minmax(0, 1fr);
    gap: 4px 12px;
    overflow-wrap: anywhere;
  }

  [aria-expanded] {
    align-self: start;
  }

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

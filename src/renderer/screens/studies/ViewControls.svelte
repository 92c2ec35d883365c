<script lang="ts">
  import { allQuantities } from '@shared/study/focus';
  import { formatCount } from '@shared/views/text/format';
  import { exclusionsSentence } from '@shared/views/study/design';
  import { untrack } from 'svelte';
  import Notice from '../../components/Notice.svelte';
  import SelectField from '../../components/SelectField.svelte';
  import { studies } from '../../state/studies.svelte';
  import { sameRules, type StudyBoard } from '../../state/study-board.svelte';
  import { choicesOf } from './choices';
  import { DraftReader } from './draft-reader';
  import RuleFields from './RuleFields.svelte';
  import { draftOfRules, readRules } from './study-draft';

  const { board }: { board: StudyBoard } = $props();
  const { run, exclusions: applied } = $derived(board.view);
  const { plan } = untrack(() => board.view.run.details);
  const quantities = allQuantities(plan).map(({ name }) => name);
  let rules = $state(draftOfRules(untrack(() => board.wanted.exclusions)));
  const { exclusions, errors } = $derived.by(() => {
    const reader = new DraftReader();
    return { exclusions: readRules(rules, reader), errors: reader.errors };
  });

  $effect(() => {
    if (!errors.exclusions && !sameRules(exclusions, board.wanted.exclusions))
      untrack(() => board.look({ exclusions }));
  });
</script>

<section class="panel fields" aria-label="View" aria-busy={board.latest.pending}>
  <SelectField
    label="Quantity"
    choices={choicesOf(quantities)}
    width={140}
    bind:value={() => board.wanted.quantity, (quantity) => board.look({ quantity })}
  />
  <SelectField
    label="Sample size"
    choices={choicesOf(plan.study.sizes, formatCount)}
    bind:value={() => board.wanted.sampleSize, (sampleSize) => board.look({ sampleSize })}
  />
  {#each Object.entries(plan.study.grid ?? {}) as [name, values] (name)}
    <SelectField
      label="True {name}"
      choices={choicesOf(values)}
      bind:value={
        () => board.wanted.point?.[name] ?? values[0],
        (value) => board.look({ point: { ...board.wanted.point, [name]: value } })
      }
    />
  {/each}
  <span></span>
  <RuleFields bind:rules {quantities} {errors} />
</section>
{#if !sameRules(applied, board.statedRules)}
  <Notice tone="info" title="These are not the study's own rules.">
    This view leaves out {exclusionsSentence(applied)}. Reports of run #{run.id} use its own.
    {#snippet actions()}
      <button type="button" class="link" onclick={() => (rules = draftOfRules(board.statedRules))}>Restore them</button>
      {#if run.status !== 'unfinished'}
        <button type="button" class="link" onclick={() => studies.keepRules(run.id, applied)}>Keep as a new run</button>
      {/if}
    {/snippet}
  </Notice>
{/if}

<style>
  span {
    flex: 1;
  }
</style>

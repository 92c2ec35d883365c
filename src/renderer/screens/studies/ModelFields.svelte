<script lang="ts">
  import { DISTRIBUTION_NAMES, DISTRIBUTIONS } from '@shared/models/distributions';
  import { FAMILIES, FAMILY_NAMES, takesMeasure } from '@shared/models/families';
  import { FAMILY_GROUPS } from '@shared/models/family-entry';
  import { IN_MEAN_TERMS, MAX_ORDER, takesInMean, takesShocks } from '@shared/models/spec';
  import SelectField from '../../components/SelectField.svelte';
  import type { FitDraft } from '../../model-form/fit-draft';
  import MeanField from '../../model-form/MeanField.svelte';
  import { wholeNumbers } from '../../model-form/numbers';
  import { leastOrder, ORDER_LABELS, ORDER_NAMES } from '../../model-form/orders';
  import { choicesOf } from './choices';
  import { modelOf } from './truth-draft';

  interface Props {
    draft: FitDraft;
    onswitch?: (part: 'family' | 'distribution') => void;
  }

  let { draft = $bindable(), onswitch }: Props = $props();
  const model = $derived(modelOf(draft));
  // A study fits returns alone. A file may still state a truth that has a realised measure.
  const families = $derived(
    FAMILY_GROUPS.flatMap((group) =>
      FAMILY_NAMES.filter(
        (name) => FAMILIES[name].group === group && (!takesMeasure(name) || name === draft.family),
      ).map((value) => ({ value, label: FAMILIES[value].label, group })),
    ),
  );

  function choose<Part extends 'family' | 'distribution'>(part: Part, value: FitDraft[Part]): void {
    draft[part] = value;
    onswitch?.(part);
  }
</script>

<SelectField label="Family" choices={families} bind:value={() => draft.family, (family) => choose('family', family)} />
<SelectField
  label="Distribution"
  choices={choicesOf(
    DISTRIBUTION_NAMES.filter((name) => takesShocks(draft.family, name)),
    (name) => DISTRIBUTIONS[name].label,
  )}
  bind:value={() => model.distribution, (distribution) => choose('distribution', distribution)}
/>
<MeanField bind:value={draft.mean} />
{#if takesInMean(draft.family)}
  <SelectField
    label="In the mean"
    choices={choicesOf([undefined, ...IN_MEAN_TERMS], (term) => term ?? 'none')}
    bind:value={draft.inMean}
  />
{/if}
{#each ORDER_NAMES.filter((name) => leastOrder(draft.family, name) !== undefined) as name (name)}
  {@const choices = choicesOf(wholeNumbers(leastOrder(draft.family, name) ?? 0, MAX_ORDER))}
  <SelectField label={ORDER_LABELS[name]} {choices} bind:value={() => model[name], (lags) => (draft[name] = lags)} />
{/each}

<script lang="ts">
  import CheckList from '../../components/CheckList.svelte';
  import SelectField from '../../components/SelectField.svelte';
  import TextField from '../../components/TextField.svelte';
  import { choicesOf } from './choices';
  import type { RulesDraft } from './study-draft';

  interface Props {
    rules: RulesDraft;
    /** Unknown while a study is being built. */
    quantities?: string[];
    errors: Record<string, string>;
  }

  const LABELS = { explosive: 'explosive', nonInvertible: 'non-invertible', atBound: 'on a bound' };
  const NAMES = Object.keys(LABELS) as (keyof typeof LABELS)[];
  const ANY = 'any estimate';

  let { rules = $bindable(), quantities, errors }: Props = $props();
</script>

<CheckList
  legend="Leave out, besides failed fits"
  choices={choicesOf(NAMES, (name) => LABELS[name])}
  bind:chosen={
    () => NAMES.filter((name) => rules[name]),
    (chosen) => NAMES.forEach((name) => (rules[name] = chosen.includes(name)))
  }
/>
<TextField
  label="Outliers, robust SDs"
  placeholder="no rule"
  width={124}
  bind:value={rules.beyond}
  error={errors.exclusions}
/>
{#if quantities}
  <SelectField
    label="Outliers in"
    choices={choicesOf(['', ...quantities], (name) => name || ANY)}
    width={124}
    bind:value={rules.of}
  />
{:else}
  <TextField
    label="Outliers in"
    placeholder={ANY}
    width={124}
    bind:value={rules.of}
    error={errors['exclusions.outliers.of']}
  />
{/if}

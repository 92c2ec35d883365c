<script lang="ts">
  import { DCC_PARAMETERS } from '@shared/correlation/spec';
  import { MAX_STUDY_ASSETS } from '@shared/study/schema';
  import Card from '../../components/Card.svelte';
  import SelectField from '../../components/SelectField.svelte';
  import TextField from '../../components/TextField.svelte';
  import { choicesOf } from './choices';
  import ListedPart from './ListedPart.svelte';
  import ModelFields from './ModelFields.svelte';
  import { dropValues, modelOf, valueNames, valueText, type TruthDraft } from './truth-draft';

  interface Props {
    truth: TruthDraft;
    grid: string;
    errors: Record<string, string>;
  }

  const WHEN_EMPTY = { a: 'constant', b: 'constant', g: 'symmetric', shape: 'not jointly t' };

  let { truth = $bindable(), grid = $bindable(), errors }: Props = $props();
  const hasGed = $derived(truth.assets.some(({ model }) => modelOf(model).distribution === 'ged'));

  /** A value from a fit has up to 17 digits, and clipping it could hide its exponent. */
  const widthFor = (text: string): number => (text.length > 10 ? 204 : 104);

  function addAsset(): void {
    truth.assets.push({ ...$state.snapshot(truth.assets[truth.assets.length - 1]), name: undefined });
  }
</script>

<Card title="True model">
  {#snippet actions()}
    <button type="button" class="link" disabled={truth.assets.length >= MAX_STUDY_ASSETS} onclick={addAsset}>
      Add an asset
    </button>
  {/snippet}
  {#each truth.assets as asset, index (asset)}
    <ListedPart
      name={asset.name ?? `Asset ${index + 1}`}
      isAlone={truth.assets.length === 1}
      onremove={() => truth.assets.splice(index, 1)}
    >
      <div class="fields"><ModelFields bind:draft={asset.model} onswitch={(part) => dropValues(asset, part)} /></div>
      <div class="fields">
        {#each valueNames(asset) as name (name)}
          <TextField
            label={name}
            width={widthFor(valueText(asset, name))}
            bind:value={() => valueText(asset, name), (text) => (asset.values[name] = text)}
            error={errors[`truth.assets[${index}].${name}`]}
          />
        {/each}
        <TextField
          label="Start variance"
          placeholder="typical"
          width={widthFor(asset.startVariance)}
          bind:value={asset.startVariance}
          error={errors[`truth.assets[${index}].startVariance`]}
        />
      </div>
    </ListedPart>
  {/each}
  {#if truth.assets.length > 1 || hasGed}
    <div class="fields">
      {#if truth.assets.length > 1}
        <TextField
          label="Correlation (or a matrix: 1 0.5; 0.5 1)"
          width={260}
          bind:value={truth.correlation}
          error={errors['truth.correlation']}
        />
        <SelectField
          label="Shocks"
          choices={choicesOf(['cholesky', 'elliptical'] as const)}
          bind:value={truth.shocks}
          error={errors['truth.shocks']}
        />
        {#each DCC_PARAMETERS as name (name)}
          <TextField
            label="DCC {name}"
            placeholder={WHEN_EMPTY[name]}
            width={104}
            bind:value={truth.dcc[name]}
            error={errors[`truth.dcc.${name}`]}
          />
        {/each}
      {/if}
      {#if hasGed}
        <SelectField
          label="GED sampler"
          choices={choicesOf(['gamma', 'rejection'] as const)}
          bind:value={truth.gedSampler}
          error={errors['truth.gedSampler']}
        />
      {/if}
    </div>
  {/if}
  <div class="fields">
    <TextField
      label="Grid of true values, as leverage1 = 0, -0.05, -0.1; garch1 = 0.9, 0.95"
      placeholder="none"
      width={520}
      bind:value={grid}
      error={errors.grid}
    />
  </div>
  {#if errors['truth.assets']}<p class="error">{errors['truth.assets']}</p>{/if}
</Card>

<script lang="ts">
  import { periodsName } from '@shared/views/text/units';
  import CheckList from '../../components/CheckList.svelte';
  import SelectField from '../../components/SelectField.svelte';
  import TextField from '../../components/TextField.svelte';
  import MoreSettings from '../../model-form/MoreSettings.svelte';
  import { library } from '../../state/library.svelte';
  import type { RiskDesk } from '../../state/risk-desk.svelte';
  import { readForecastDraft } from './drafts';
  import RiskFormPanel from './RiskFormPanel.svelte';

  const OWN_DATA = { value: 0, label: "The run's own" };
  const ESTIMATES = [
    { value: false, label: 'Keep' },
    { value: true, label: 'Refit' },
  ];

  const { desk }: { desk: RiskDesk } = $props();
  const { draft } = $derived(desk.forecast);
  const datasets = $derived(library.datasets.map(({ id, name }) => ({ value: id, label: name })));
  const isPortfolio = $derived(draft.holdings.amounts.length > 1);
  const periods = $derived(desk.data ? periodsName(desk.data.frequency) : 'periods');
</script>

<RiskFormPanel {desk} action="Forecast" reading={readForecastDraft(draft)} onrun={() => desk.runForecast()}>
  {#snippet fields(errorOf)}
    {#if desk.run && !isPortfolio}
      <SelectField
        label="Data"
        width={170}
        choices={[OWN_DATA, ...datasets]}
        bind:value={() => draft.datasetIds[0] ?? 0, (id) => (draft.datasetIds = id ? [id] : [])}
      />
    {/if}
    {#if desk.run && desk.run.kind !== 'backtest'}<SelectField
        label="Estimates"
        width={80}
        choices={ESTIMATES}
        bind:value={draft.refit}
      />{/if}
    <TextField label="Horizon ({periods})" width={116} bind:value={draft.horizon} error={errorOf('horizon')} />
    <TextField label="Confidence (%)" width={116} bind:value={draft.levels} error={errorOf('levels')} />
  {/snippet}
  {#snippet children(errorOf)}
    {#if desk.run && isPortfolio && datasets.length > 0}
      <MoreSettings label="Newer data" inUse={draft.datasetIds.length > 0}>
        <CheckList
          legend="Tick the datasets that hold these series, or none for the run's own"
          choices={datasets}
          bind:chosen={draft.datasetIds}
        />
      </MoreSettings>
    {/if}
    <MoreSettings label="Simulation" inUse={draft.paths !== '' || draft.seed !== '1'}>
      <div class="fields">
        <TextField
          label="Paths"
          width={116}
          placeholder="automatic"
          bind:value={draft.paths}
          error={errorOf('paths')}
        />
        <TextField label="Seed" width={116} bind:value={draft.seed} error={errorOf('seed')} />
      </div>
    </MoreSettings>
  {/snippet}
</RiskFormPanel>

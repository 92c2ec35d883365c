<script lang="ts">
  import { RISK_METHODS, WINDOW_KINDS } from '@shared/risk/requests';
  import { METHOD_LABELS } from '@shared/views/forecast/risk-wording';
  import SelectField from '../../components/SelectField.svelte';
  import TextField from '../../components/TextField.svelte';
  import MoreSettings from '../../model-form/MoreSettings.svelte';
  import type { RiskDesk } from '../../state/risk-desk.svelte';
  import { readBacktestDraft } from './drafts';
  import RiskFormPanel from './RiskFormPanel.svelte';

  const KINDS = WINDOW_KINDS.map((value) => ({ value, label: value }));
  const METHODS = RISK_METHODS.map((value) => ({ value, label: METHOD_LABELS[value] }));
  const ROWS = [
    { value: 0, label: "on its return's row" },
    { value: 1, label: 'on the row before' },
  ];

  const { desk }: { desk: RiskDesk } = $props();
  const { draft } = $derived(desk.backtest);
  const isOwn = $derived(desk.model === 'own');
  const columns = $derived(desk.opened.columns.map((value) => ({ value, label: value })));
</script>

<RiskFormPanel {desk} action="Run backtest" reading={readBacktestDraft(draft, isOwn)} onrun={() => desk.runBacktest()}>
  {#snippet fields(errorOf)}
    {#if isOwn}
      <SelectField
        label="Column"
        width={130}
        choices={columns}
        bind:value={draft.column}
        error={errorOf('ownFigures')}
      />
      <SelectField label="Each figure stands" width={150} choices={ROWS} bind:value={draft.lag} />
    {:else}
      <TextField label="Window" width={68} bind:value={draft.window} error={errorOf('window')} />
      <TextField label="Refit every" width={72} bind:value={draft.refitEvery} error={errorOf('refitEvery')} />
    {/if}
    <TextField label="Horizon" width={60} bind:value={draft.horizon} error={errorOf('horizon')} />
    <TextField label="Confidence (%)" width={100} bind:value={draft.levels} error={errorOf('level')} />
    {#if !isOwn}<SelectField label="Method" width={130} choices={METHODS} bind:value={draft.method} />{/if}
  {/snippet}
  {#snippet children(errorOf)}
    {#if !isOwn}
      <MoreSettings
        label="Kind of window, search and seed"
        inUse={draft.windowKind !== 'rolling' || draft.independentRefits || draft.seed !== '1'}
      >
        <div class="fields">
          <SelectField label="Kind of window" width={116} choices={KINDS} bind:value={draft.windowKind} />
          <TextField label="Seed" width={116} bind:value={draft.seed} error={errorOf('seed')} />
        </div>
        <label class="check">
          <input type="checkbox" bind:checked={draft.independentRefits} />Search every window in full, not from the last
          estimates (slower)
        </label>
      </MoreSettings>
    {/if}
  {/snippet}
</RiskFormPanel>

<script lang="ts">
  import { RISK_METHODS, WINDOW_KINDS } from '@shared/risk-requests';
  import { METHOD_LABELS } from '@shared/views/risk-wording';
  import SelectField from '../../components/SelectField.svelte';
  import TextField from '../../components/TextField.svelte';
  import MoreSettings from '../../model-form/MoreSettings.svelte';
  import type { RiskDesk } from '../../state/risk-desk.svelte';
  import { readBacktestDraft } from './drafts';
  import RiskFormPanel from './RiskFormPanel.svelte';

  const KINDS = WINDOW_KINDS.map((value) => ({ value, label: value }));
  const METHODS = RISK_METHODS.map((value) => ({ value, label: METHOD_LABELS[value] }));

  const { desk }: { desk: RiskDesk } = $props();
  const { draft } = $derived(desk.backtest);
</script>

<RiskFormPanel {desk} action="Run backtest" reading={readBacktestDraft(draft)} onrun={() => desk.runBacktest()}>
  {#snippet fields(errorOf)}
    <TextField label="Window" width={96} bind:value={draft.window} error={errorOf('window')} />
    <SelectField label="Kind of window" width={104} choices={KINDS} bind:value={draft.windowKind} />
    <TextField label="Refit every" width={80} bind:value={draft.refitEvery} error={errorOf('refitEvery')} />
    <TextField label="Confidence (%)" width={96} bind:value={draft.level} error={errorOf('level')} />
    <SelectField label="Method" width={150} choices={METHODS} bind:value={draft.method} />
  {/snippet}
  {#snippet children(errorOf)}
    <MoreSettings label="Search and seed" inUse={draft.independentRefits || draft.seed !== '1'}>
      <label class="check">
        <input type="checkbox" bind:checked={draft.independentRefits} />Search every window in full, not from the last
        estimates (slower)
      </label>
      <TextField label="Seed" width={116} bind:value={draft.seed} error={errorOf('seed')} />
    </MoreSettings>
  {/snippet}
</RiskFormPanel>

<script lang="ts">
  import { slowFitNotice } from '@shared/correlation/spec';
  import { AUTO_TITLE } from '@shared/models/auto';
  import { hasModel } from '@shared/models/recipe';
  import { withoutFlags } from '@shared/views/text/warnings';
  import type { Snippet } from 'svelte';
  import FailureNotice from '../../components/FailureNotice.svelte';
  import Notice from '../../components/Notice.svelte';
  import SelectField from '../../components/SelectField.svelte';
  import TextField from '../../components/TextField.svelte';
  import { library } from '../../state/library.svelte';
  import type { RiskDesk } from '../../state/risk-desk.svelte';
  import SpecFields from '../correlation/SpecFields.svelte';
  import type { Reading } from './drafts';
  import HoldingsFields from './HoldingsFields.svelte';

  type ErrorOf = (field: string) => string | undefined;

  /** What both forms have: the model, the holdings, the button and the failure. */
  interface Props {
    desk: RiskDesk;
    action: string;
    reading: Reading<unknown>;
    onrun: () => void;
    fields: Snippet<[ErrorOf]>;
    children: Snippet<[ErrorOf]>;
  }

  const { desk, action, reading, onrun, fields, children }: Props = $props();
  const { draft, result } = $derived(desk[desk.view]);
  const series = $derived(draft.holdings.amounts.length);
  const slow = $derived(slowFitNotice(desk.spec, series, desk.opened.n));
  const canTestOwn = $derived(
    desk.view === 'backtest' && desk.opened.columns.length > 0 && desk.opened.data?.series.length === 1,
  );
  const models = $derived<{ value: string | number; label: string }[]>([
    { value: 'auto', label: AUTO_TITLE },
    ...(canTestOwn ? [{ value: 'own', label: 'A column of your own VaR' }] : []),
    ...library.runs
      .filter(hasModel)
      .map(({ id, name, series }) => ({ value: id, label: `#${id} ${name} · ${series}` })),
  ]);
  // A refusal is too long to stand under a narrow box.
  const errorOf: ErrorOf = (field) =>
    reading.problems[field] ?? (result.failure?.field === field ? 'See below.' : undefined);

  function submit(event: SubmitEvent): void {
    event.preventDefault();
    onrun();
  }
</script>

<form class="panel stack" aria-label={action} onsubmit={submit} oninput={() => (result.failure = null)}>
  <div class="fields">
    <SelectField
      label="Model"
      width={230}
      choices={models}
      bind:value={() => desk.key, (key) => void desk.choose(key)}
    />
    {@render fields(errorOf)}
    {#if series === 1 && desk.model !== 'own'}
      <TextField
        label={draft.holdings.kind === 'positions' ? 'Position (money)' : 'Weight'}
        width={124}
        placeholder="short if negative"
        bind:value={draft.holdings.amounts[0]}
        error={errorOf('holdings') ?? errorOf('positions')}
      />
    {/if}
    <button type="submit" class="primary" disabled={!desk.data || !reading.settings}>{action}</button>
  </div>
  {#if desk.data && desk.model !== 'own'}
    <HoldingsFields data={desk.data} bind:draft={draft.holdings} error={reading.problems.holdings} />
  {/if}
  {#if desk.model === 'auto' && series > 1}
    <div class="fields"><SpecFields bind:spec={desk.spec} /></div>
    {#if slow}<Notice tone="info">{withoutFlags(slow)}</Notice>{/if}
  {/if}
  {@render children(errorOf)}
  <FailureNotice title="No {desk.view} was made" failure={result.failure} />
</form>

<style>
  form {
    gap: 8px;
  }

  button {
    margin: 20px 0 0 auto;
  }
</style>

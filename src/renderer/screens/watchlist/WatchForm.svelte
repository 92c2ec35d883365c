<script lang="ts">
  import { DATE_ORDERS, VALUE_KINDS } from '@shared/import';
  import { AUTO_TITLE } from '@shared/models/auto';
  import { formatConfidence } from '@shared/views/forecast/risk-wording';
  import Field from '../../components/Field.svelte';
  import SelectField from '../../components/SelectField.svelte';
  import TextField from '../../components/TextField.svelte';
  import { distributionChoices, FAMILY_CHOICES } from '../../model-form/choices';
  import MoreSettings from '../../model-form/MoreSettings.svelte';
  import { watchlist } from '../../state/watchlist.svelte';
  import { workspace } from '../../state/workspace.svelte';
  import ChooseFiles from './ChooseFiles.svelte';

  const DATE_ORDER_LABELS = { dmy: 'day first', mdy: 'month first', ymd: 'year first' };
  const AUTOMATIC = { value: '', label: 'Automatic' };

  const { draft, source, result } = $derived(watchlist);
  const families = [{ value: 'auto' as const, label: AUTO_TITLE }, ...FAMILY_CHOICES];
  const levels = $derived(
    [...new Set([0.05, 0.025, 0.01, 0.005, result.value?.result.level ?? 0.01])].map((value) => ({
      value,
      label: formatConfidence(value),
    })),
  );
  const kinds = [AUTOMATIC, ...VALUE_KINDS.map((value) => ({ value, label: value.replace('-', ' ') }))];
  const dateOrders = [AUTOMATIC, ...DATE_ORDERS.map((value) => ({ value, label: DATE_ORDER_LABELS[value] }))];

  function submit(event: SubmitEvent): void {
    event.preventDefault();
    void watchlist.fit();
  }
</script>

<form class="panel stack" aria-label="Watchlist" onsubmit={submit} oninput={() => (result.failure = null)}>
  <div class="fields">
    <SelectField label="Model" choices={families} bind:value={draft.family} />
    {#if draft.family !== 'auto'}<SelectField
        label="Distribution"
        choices={distributionChoices(draft.family)}
        bind:value={() => watchlist.distribution, (chosen) => (draft.distribution = chosen)}
      />{/if}
    <SelectField label="Confidence" choices={levels} bind:value={draft.level} />
    {#if result.value || source}<button type="submit" class="beside-fields" class:primary={watchlist.isChanged}>
        Fit again
      </button>{/if}
    <div class="sources">
      <ChooseFiles action="New list" onchoose={(files) => workspace.watch({ type: 'files', files, allSeries: true })} />
      {#if result.value}<ChooseFiles action="Update" onchoose={(files) => watchlist.update(files)} />{/if}
    </div>
  </div>
  {#if source?.type === 'files'}
    <MoreSettings label="How the files are read" inUse={Object.values(draft.reading).some(Boolean)}>
      <div class="fields">
        <TextField label="Value column" placeholder="Automatic" width={140} bind:value={draft.reading.column} />
        <SelectField label="Kind of values" choices={kinds} bind:value={draft.reading.kind} />
        <SelectField label="Date order" choices={dateOrders} bind:value={draft.reading.dateOrder} />
        <Field label="From">
          {#snippet children(control)}<input
              {...control}
              type="date"
              max="9999-12-31"
              bind:value={draft.reading.from}
            />{/snippet}
        </Field>
      </div>
    </MoreSettings>
  {/if}
</form>

<style>
  form {
    gap: 6px;
  }

  .sources {
    display: flex;
    gap: 20px;
    margin-left: auto;
  }
</style>

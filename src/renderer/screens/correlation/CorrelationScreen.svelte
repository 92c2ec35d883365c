<script lang="ts">
  import EmptyState from '../../components/EmptyState.svelte';
  import FormChanged from '../../components/FormChanged.svelte';
  import type { FitSettings } from '../../model-form/fit-draft';
  import ModelForm from '../../model-form/ModelForm.svelte';
  import { correlationForm as form } from '../../state/correlation-form.svelte';
  import { workspace } from '../../state/workspace.svelte';
  import AssetPicker from './AssetPicker.svelte';
  import CorrelationReport from './CorrelationReport.svelte';

  const { analysis } = $derived(workspace);
  const run = $derived(analysis?.correlation.value);
  const severalOpen = $derived((analysis?.data?.series.length ?? 0) > 1 ? analysis : null);

  async function fit(settings: FitSettings): Promise<void> {
    const source = form.source(severalOpen?.source);
    if (!source) {
      form.attempt.failure = {
        kind: 'refused',
        message: 'Tick two or more datasets, or one that holds several series.',
      };
      return;
    }
    await workspace.fitTogether(source, settings);
  }
</script>

<ModelForm
  bind:draft={form.draft}
  bind:failure={form.attempt.failure}
  columns={severalOpen?.regressorColumns ?? []}
  action="Fit together"
  onfit={fit}
>
  <AssetPicker open={severalOpen} />
</ModelForm>
{#if run}
  {#if !form.matches(run)}<FormChanged shown="run #{run.id}, {run.name}" onrestore={() => form.restore(run)} />{/if}
  {#key run}<CorrelationReport {run} />{/key}
{:else if form.attempt.pending}
  <EmptyState title="Fitting…"><p>The result will appear here, and in the list of runs.</p></EmptyState>
{:else}
  <EmptyState title="How assets move together">
    <p>
      Tick two or more datasets, which are joined on their common dates, or choose several series of one file on the
      Data screen. Each gets the model above, and the correlation is that of their shocks.
    </p>
  </EmptyState>
{/if}

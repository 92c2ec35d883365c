<script lang="ts">
  import type { ImportedData } from '@shared/import';
  import { fitTitle } from '@shared/models/describe';
  import { formatSpan } from '@shared/views/text/format';
  import { countedReturns } from '@shared/views/text/units';
  import Facts from '../../components/Facts.svelte';
  import Notice from '../../components/Notice.svelte';
  import { readFitDraft } from '../../model-form/fit-draft';
  import type { Analysis } from '../../state/analysis.svelte';
  import { workspace } from '../../state/workspace.svelte';

  const { analysis, data, isOutdated }: { analysis: Analysis; data: ImportedData; isOutdated: boolean } = $props();
  const { n, fit, fitDraft } = $derived(analysis);
  const { settings, unreadable } = $derived(readFitDraft(fitDraft));
  const [{ name, dates }, ...others] = $derived(data.series);
  const startsFit = $derived(!fit.value && !fit.pending && unreadable.length === 0);

  function goToFit(): void {
    if (startsFit) void analysis.runFit(settings);
    workspace.screen = 'fit';
  }
</script>

<header class="heading">
  <div>
    <h2>{name}{others.length ? ` and ${others.length} more` : ''}</h2>
    <Facts
      facts={[
        data.sources.join(', '),
        countedReturns(n, data.frequency),
        formatSpan(dates?.at(-n), dates?.at(-1)) || 'no dates',
      ]}
    />
  </div>
  {#if others.length}
    <div class="row">
      {#if analysis.dataset}
        {@const { id } = analysis.dataset}
        <button type="button" disabled={isOutdated} onclick={() => workspace.watch({ type: 'dataset', id })}>
          Fit each
        </button>
      {/if}
      <button
        type="button"
        class="primary"
        disabled={isOutdated}
        onclick={() => workspace.startTogether(analysis.source)}
      >
        Fit them together
      </button>
    </div>
  {:else}
    <button type="button" class="primary" disabled={isOutdated} onclick={goToFit}>
      {startsFit ? `Fit ${fitTitle(settings)}` : 'Go to the fit'}
    </button>{/if}
</header>
{#if others.length}
  <Notice tone="info" title="Several series are fitted together, with a correlation, or each alone, as a watchlist.">
    To test or fit one alone, press “only” beside it under “Series”.
  </Notice>
{/if}

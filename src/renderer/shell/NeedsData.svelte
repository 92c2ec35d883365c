<script lang="ts">
  import { withoutFlags } from '@shared/views/text/warnings';
  import type { Component } from 'svelte';
  import EmptyState from '../components/EmptyState.svelte';
  import type { Analysis } from '../state/analysis.svelte';
  import { rereader } from '../state/rereader.svelte';
  import { workspace } from '../state/workspace.svelte';
  import Welcome from './Welcome.svelte';

  /** Shows a screen once there are data for it, and until then what to do. */
  const { screen: Screen }: { screen: Component<{ analysis: Analysis }> } = $props();
  const { analysis } = $derived(workspace);
</script>

{#if !analysis}
  <Welcome />
{:else if analysis.dataset && rereader.isReading(analysis.dataset)}
  <EmptyState title="Reading the file again…"><p>Its settings were changed on the Data screen.</p></EmptyState>
{:else if analysis.data}
  <Screen {analysis} />
{:else}
  <EmptyState title="This file needs an answer first">
    <p>{withoutFlags(analysis.dataset?.preview.problem?.message ?? '')}</p>
    <button type="button" class="primary" onclick={() => (workspace.screen = 'data')}>Go to Data</button>
  </EmptyState>
{/if}

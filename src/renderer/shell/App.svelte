<script lang="ts">
  import { toFailure } from '@shared/errors';
  import { onMount } from 'svelte';
  import { bridge } from '../bridge';
  import FailureNotice from '../components/FailureNotice.svelte';
  import IconButton from '../components/IconButton.svelte';
  import CompareScreen from '../screens/compare/CompareScreen.svelte';
  import CorrelationScreen from '../screens/correlation/CorrelationScreen.svelte';
  import DataScreen from '../screens/data/DataScreen.svelte';
  import FitScreen from '../screens/fit/FitScreen.svelte';
  import ForecastScreen from '../screens/forecast/ForecastScreen.svelte';
  import StudiesScreen from '../screens/studies/StudiesScreen.svelte';
  import WatchlistScreen from '../screens/watchlist/WatchlistScreen.svelte';
  import { alerts } from '../state/alerts.svelte';
  import { library } from '../state/library.svelte';
  import { reportForm } from '../state/report-form.svelte';
  import { theme } from '../state/theme.svelte';
  import { workspace } from '../state/workspace.svelte';
  import { runCommand, runShortcut } from './commands';
  import DropTarget from './DropTarget.svelte';
  import FilesQuestion from './FilesQuestion.svelte';
  import NeedsData from './NeedsData.svelte';
  import ReportDialog from './ReportDialog.svelte';
  import Sidebar from './Sidebar.svelte';
  import TaskList from './TaskList.svelte';
  import TopBar from './TopBar.svelte';
  import Welcome from './Welcome.svelte';

  const { screen, analysis } = $derived(workspace);
  const place = $derived(`${screen} ${analysis?.source.type} ${analysis?.source.id}`);

  // Before the charts are drawn, as they read their colours from the document.
  $effect.pre(() => {
    document.documentElement.dataset.theme = theme.shown;
  });

  onMount(() => {
    bridge.onMenuCommand(runCommand);
    void library.refresh();
  });
</script>

<!-- The command line shares the store, and may have added runs while the window was in the background. -->
<svelte:window onkeydown={runShortcut} onfocus={() => library.refresh()} />

<div class="app">
  <TopBar />
  <main>
    <div class="alerts stack">
      <FailureNotice title="The store could not be listed" failure={library.failure} />
      {#each alerts.shown as alert (alert)}
        <FailureNotice {...alert}>
          {#snippet actions()}<IconButton
              icon="close"
              label="Dismiss"
              onclick={() => alerts.dismiss(alert)}
            />{/snippet}
        </FailureNotice>
      {/each}
    </div>
    {#key place}
      <div class="screen">
        <div class="stack">
          <!-- A screen that fails halfway would leave one run's figures under another's name. -->
          <svelte:boundary onerror={(error) => console.error(error)}>
            {#if screen === 'compare'}
              <CompareScreen />
            {:else if screen === 'correlation'}
              <CorrelationScreen />
            {:else if screen === 'watchlist'}
              <WatchlistScreen />
            {:else if screen === 'studies'}
              <StudiesScreen />
            {:else if screen === 'forecast'}
              <NeedsData screen={ForecastScreen} />
            {:else if screen === 'fit'}
              <NeedsData screen={FitScreen} />
            {:else if analysis}
              <DataScreen {analysis} />
            {:else}
              <Welcome />
            {/if}
            {#snippet failed(error)}
              <FailureNotice
                title="Vollab itself failed to show this screen, which is worth reporting"
                failure={toFailure(error)}
              />
            {/snippet}
          </svelte:boundary>
        </div>
      </div>
    {/key}
  </main>
  <Sidebar />
</div>
<TaskList />
<DropTarget />
{#if workspace.offered}<FilesQuestion files={workspace.offered} />{/if}
{#if reportForm.isOpen}<ReportDialog />{/if}

<style>
  .app {
    display: grid;
    grid-template: 'sidebar top' 44px 'sidebar main' minmax(0, 1fr) / clamp(200px, 18vw, 300px) minmax(0, 1fr);
    height: 100vh;
  }

  main {
    display: flex;
    flex-direction: column;
    grid-area: main;
  }

  .alerts:has(> :global(*)) {
    max-height: 50%;
    padding: 12px 16px 0;
    overflow: auto;
  }

  .screen {
    position: relative;
    flex: 1;
    overflow: auto;
    scrollbar-gutter: stable;
  }

  .screen > div {
    max-width: 1500px;
    margin: auto;
    padding: 12px 16px 32px;
  }
</style>

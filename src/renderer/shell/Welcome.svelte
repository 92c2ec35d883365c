<script lang="ts">
  import EmptyState from '../components/EmptyState.svelte';
  import icon from '../icon.svg?no-inline';
  import { library } from '../state/library.svelte';
  import { workspace } from '../state/workspace.svelte';
  import { runCommand } from './commands';
</script>

<div class="welcome">
  <img src={icon} alt="" width="44" height="44" />
  {#if workspace.addingCount > 0}
    <EmptyState title="Reading the file…"><p>The result will appear as soon as it is read.</p></EmptyState>
  {:else}
    <EmptyState title="Drop a price file anywhere">
      <p>
        A CSV, Excel, JSON or Parquet file of prices or returns, just as you downloaded it. Vollab reads it, and tells
        you its volatility for the next day, week and month, and whether the model can be trusted. Drop several files,
        or a folder, for a watchlist or a portfolio. Nothing leaves this computer.
      </p>
      <div class="row">
        <button type="button" class="primary" onclick={() => runCommand('open-file')}>Open a file…</button>
        <button type="button" onclick={() => runCommand('open-sample')}>Try a simulated sample</button>
      </div>
      {#if library.datasets.length + library.runs.length > 0}<p>Or choose a dataset or a run on the left.</p>{/if}
    </EmptyState>
  {/if}
</div>

<style>
  .welcome {
    width: min(100%, 640px);
    margin: 14vh auto 0;
  }

  img {
    position: relative;
    display: block;
    margin: 0 auto -22px;
  }
</style>

<script lang="ts">
  import { recipeTitle } from '@shared/models/recipe';
  import EmptyState from '../../components/EmptyState.svelte';
  import FailureNotice from '../../components/FailureNotice.svelte';
  import FormChanged from '../../components/FormChanged.svelte';
  import { library } from '../../state/library.svelte';
  import { watchlist } from '../../state/watchlist.svelte';
  import { workspace } from '../../state/workspace.svelte';
  import WatchForm from './WatchForm.svelte';
  import WatchReport from './WatchReport.svelte';

  const { value: run, pending, failure } = $derived(watchlist.result);
  const newest = $derived(library.runs.find(({ kind }) => kind === 'batch'));
</script>

<WatchForm />
<FailureNotice title="No watchlist was made" {failure} />
{#if run}
  {#if watchlist.isChanged}
    <FormChanged shown="run #{run.id}, {recipeTitle(run.result.recipe)}" onrestore={() => watchlist.restoreDraft()} />
  {/if}
  {#key run}<WatchReport {run} />{/key}
{:else if pending}
  <EmptyState title="Fitting each series…">
    <p>You can work elsewhere meanwhile: the list is kept as a run.</p>
  </EmptyState>
{:else}
  <EmptyState title="Watch many series at once">
    <p>
      Drop a folder, several price files, or one file of many series. Each series is fitted and forecast on its own
      dates, and gets a row with its volatility, its value at risk and any reason to look closer.
    </p>
    {#if newest}<button type="button" onclick={() => workspace.open('Run', newest.id)}>
        Open the latest, run #{newest.id}
      </button>{/if}
  </EmptyState>
{/if}

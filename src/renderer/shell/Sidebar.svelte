<script lang="ts">
  import IconButton from '../components/IconButton.svelte';
  import icon from '../icon.svg?no-inline';
  import { searched } from '../state/groups';
  import { library } from '../state/library.svelte';
  import { workspace } from '../state/workspace.svelte';
  import { runCommand } from './commands';
  import ConfirmDelete from './ConfirmDelete.svelte';
  import type { ListedRecord } from './listed-records';
  import RecordGroup from './RecordGroup.svelte';

  const PAGE = 50;
  /** The runs that a group shows at first: more of the one last worked on, and of what a search finds. */
  const FIRST_RUNS = { newest: 6, found: 20, other: 3 };

  let search = $state('');
  let shownCount = $state(PAGE);
  let doomed = $state.raw<ListedRecord | null>(null);
  let heading: HTMLElement;
  const groups = $derived(searched(library.groups, search));

  function settle(confirmed: boolean): void {
    if (doomed && confirmed) {
      void workspace.delete(doomed.kind, doomed.id);
      heading.focus();
    }
    doomed = null;
  }
</script>

<aside aria-label="Datasets and runs">
  <h1><img src={icon} alt="" width="20" height="20" />Vollab</h1>
  <header>
    <h2 bind:this={heading} tabindex="-1">Data and runs</h2>
    <button type="button" class="link" aria-label="Add the simulated sample" onclick={() => runCommand('open-sample')}>
      Sample
    </button>
    <IconButton icon="plus" label="Add a file" onclick={() => runCommand('open-file')} />
  </header>
  {#if library.groups.length > 0}
    <input type="search" aria-label="Search data and runs" placeholder="Search" bind:value={search} />
  {/if}
  <div>
    {#each groups.slice(0, shownCount) as group, at (group.key)}
      <RecordGroup
        {group}
        firstCount={FIRST_RUNS[search.trim() ? 'found' : at ? 'other' : 'newest']}
        ondelete={(record) => (doomed = record)}
      />
    {:else}
      <p class="note">
        {library.groups.length > 0 ? 'Nothing matches.' : 'Files that you open are kept here, with every result.'}
      </p>
    {/each}
    {#if shownCount < groups.length}
      <p><button type="button" class="link" onclick={() => (shownCount += PAGE)}>Show older</button></p>
    {/if}
  </div>
  {#if doomed}<ConfirmDelete kind={doomed.kind} record={doomed} onanswer={settle} />{/if}
</aside>

<style>
  aside {
    display: flex;
    flex-direction: column;
    grid-area: sidebar;
    border-right: 1px solid var(--line);
    background: var(--sidebar);
  }

  h1,
  header {
    display: flex;
    flex: none;
    align-items: center;
    gap: 8px;
    padding: 0 8px 0 14px;
  }

  h1 {
    height: 44px;
    border-bottom: 1px solid var(--line);
    font-size: 15px;
    font-weight: 600;
    letter-spacing: -0.01em;
  }

  header {
    height: 34px;
  }

  h2 {
    flex: 1;
    color: var(--muted);
    font-size: 11px;
    letter-spacing: 0.05em;
    text-transform: uppercase;
  }

  input {
    flex: none;
    margin: 0 10px 6px;
  }

  div {
    padding: 2px 6px 8px;
    overflow-y: auto;
  }

  p {
    margin: 2px 8px;
  }

  .link {
    font-size: 12px;
  }
</style>

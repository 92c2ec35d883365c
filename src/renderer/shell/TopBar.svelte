<script lang="ts">
  import Segmented from '../components/Segmented.svelte';
  import { comparison } from '../state/comparison.svelte';
  import { library } from '../state/library.svelte';
  import { theme } from '../state/theme.svelte';
  import { SCREENS, workspace, type ScreenName } from '../state/workspace.svelte';

  const THEMES = { system: 'System', light: 'Light', dark: 'Dark' };

  const subject = $derived.by(() => {
    const { analysis } = workspace;
    if (['correlation', 'forecast', 'watchlist', 'studies'].includes(workspace.screen)) return '';
    // Runs side by side may be of any data.
    if (!analysis || (workspace.screen === 'compare' && comparison.view === 'side-by-side')) return '';
    if (!analysis.dataset) return `Data of run #${analysis.source.id}: ${analysis.data?.sources.join(', ')}`;
    return library.nameOf('Dataset', analysis.dataset);
  });
  // A dropped file goes straight to its fit, so the importer's weightiest choice is shown, and is the last to be clipped.
  const column = $derived.by(() => {
    const preview = workspace.analysis?.dataset?.preview;
    return subject && preview?.valueColumns.length === 1 ? preview.header[preview.valueColumns[0]] : '';
  });
</script>

<header>
  <nav aria-label="Screens">
    {#each Object.keys(SCREENS) as ScreenName[] as screen, index (screen)}
      <button
        type="button"
        title="Alt+{index + 1}"
        aria-current={workspace.screen === screen ? 'page' : undefined}
        onclick={() => (workspace.screen = screen)}
      >
        {SCREENS[screen]}
      </button>
    {/each}
  </nav>
  <p class="muted">
    <span class="ellipsis" title={subject}>{subject}</span>
    {#if column}<span class="ellipsis column" title={column}>· values from “{column}”</span>{/if}
  </p>
  <Segmented label="Theme" choices={THEMES} bind:value={theme.choice} />
</header>

<style>
  header {
    display: flex;
    grid-area: top;
    align-items: center;
    gap: 16px;
    padding: 0 16px;
    border-bottom: 1px solid var(--line);
    background: var(--surface);
  }

  nav {
    display: flex;
    align-self: stretch;
  }

  button {
    height: auto;
    padding: 0 12px;
    border: 0;
    border-radius: 0;
    outline-offset: -4px;
    color: var(--muted);
  }

  [aria-current] {
    box-shadow: inset 0 -2px var(--accent);
    color: var(--text);
  }

  p {
    display: flex;
    flex: 1;
    justify-content: end;
    gap: 4px;
    min-width: 0;
  }

  .column {
    flex: none;
    max-width: 80%;
  }
</style>

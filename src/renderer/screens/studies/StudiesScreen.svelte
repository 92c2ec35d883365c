<script lang="ts">
  import { studies } from '../../state/studies.svelte';
  import Builder from './Builder.svelte';
  import Dashboard from './Dashboard.svelte';
</script>

<!-- A block for each board, so that a view that is closing never reads its successor. -->
{#each studies.board ? [studies.board] : [] as board (board)}
  <Dashboard {board} />
{:else}
  <Builder />
{/each}

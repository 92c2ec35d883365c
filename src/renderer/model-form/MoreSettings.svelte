<script lang="ts">
  import type { Snippet } from 'svelte';

  /** It opens itself when a setting comes into use, so that none acts unseen. */
  const { label, inUse, children }: { label: string; inUse: boolean; children: Snippet } = $props();
  let open = $state(false);

  $effect(() => {
    if (inUse) open = true;
  });
</script>

<details bind:open>
  <summary>{label}{inUse ? ' (in use)' : ''}</summary>
  <div class="stack">{@render children()}</div>
</details>

<style>
  div {
    padding-top: 10px;
  }
</style>

<script lang="ts">
  import type { Snippet } from 'svelte';
  import IconButton from '../../components/IconButton.svelte';

  interface Props {
    name: string;
    /** The only part of a list has no title, and can't be removed. */
    isAlone: boolean;
    onremove: () => void;
    children: Snippet;
  }

  const { name, isAlone, onremove, children }: Props = $props();
</script>

<div role="group" aria-label={name} class:framed={!isAlone}>
  {#if !isAlone}
    <div class="heading">
      <strong>{name}</strong>
      <IconButton icon="close" label="Remove {name}" onclick={onremove} />
    </div>
  {/if}
  {@render children()}
</div>

<style>
  [role='group'] {
    display: grid;
    gap: 8px;
  }

  .framed {
    padding: 6px 10px 10px;
    border: 1px solid var(--line);
    border-radius: 6px;
  }
</style>

<script lang="ts">
  import { withoutFlags } from '@shared/views/text/warnings';
  import { tasks } from '../state/tasks.svelte';
</script>

<section aria-label="Work in progress" class="stack">
  {#each tasks.running as { ticket, label, progress, notice } (ticket)}
    <div class="panel">
      <div>
        <p class="ellipsis" role="status">{label}</p>
        {#if progress?.total}
          <progress aria-label={label} max={progress.total} value={progress.done}></progress>
          <p class="note ellipsis">{progress.stage}: {Math.floor((100 * progress.done) / progress.total)}%</p>
        {:else}
          <progress aria-label={label}></progress>
        {/if}
        {#if notice}<p class="note">{withoutFlags(notice)}</p>{/if}
      </div>
      <button type="button" onclick={() => tasks.cancel(ticket)}>Cancel</button>
    </div>
  {/each}
</section>

<style>
  section {
    position: fixed;
    right: 24px;
    bottom: 16px;
    z-index: 5;
    pointer-events: none;
  }

  .panel {
    display: grid;
    grid-template-columns: 250px auto;
    align-items: center;
    gap: 14px;
    box-shadow: var(--shadow);
    pointer-events: auto;
    /* Most calls end sooner than this, and would only flicker. */
    animation: appear 0.3s step-end;
  }

  progress {
    display: block;
    width: 100%;
    accent-color: var(--accent);
  }

  @keyframes appear {
    from {
      visibility: hidden;
    }
  }
</style>

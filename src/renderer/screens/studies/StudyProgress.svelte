<script lang="ts">
  import type { StudyRun } from '@shared/results/study';
  import { formatCount } from '@shared/views/text/format';
  import ConfirmDelete from '../../shell/ConfirmDelete.svelte';
  import { library } from '../../state/library.svelte';
  import { studies } from '../../state/studies.svelte';
  import { workspace } from '../../state/workspace.svelte';

  const { run }: { run: StudyRun } = $props();
  const { completed, study } = $derived(run.result);
  const execution = $derived(studies.running.get(run.id));
  const saved = $derived(`${formatCount(completed)} of ${formatCount(study.replications)} replications`);
  let isAsking = $state(false);

  function answer(confirmed: boolean): void {
    isAsking = false;
    if (!confirmed) return;
    studies.pause(run.id);
    void workspace.delete('Run', run.id);
  }
</script>

<section class="panel" aria-label="Progress of the study">
  <div>
    <p>
      <strong role="status">{execution ? 'Running:' : 'Paused:'}</strong>
      {execution?.progress?.stage ?? saved}.
      <span class="muted">The figures below are of the first {formatCount(completed)} alone.</span>
    </p>
    <progress aria-label="Replications" max={study.replications} value={execution?.progress?.done ?? completed}
    ></progress>
  </div>
  <button
    type="button"
    class:primary={!execution}
    onclick={() => (execution ? studies.pause(run.id) : studies.resume(run.id))}
  >
    {execution ? 'Pause' : 'Resume'}
  </button>
  <button type="button" onclick={() => (isAsking = true)}>Cancel study</button>
</section>
{#if isAsking}
  <ConfirmDelete kind="Run" record={{ name: library.nameOf('Run', run), detail: saved }} onanswer={answer} />
{/if}

<style>
  section {
    position: sticky;
    top: 0;
    z-index: 1;
    display: grid;
    grid-template-columns: minmax(0, 1fr) 84px auto;
    align-items: center;
    gap: 12px;
    padding-block: 8px;
    box-shadow: var(--shadow);
    font-variant-numeric: tabular-nums;
  }

  progress {
    display: block;
    width: 100%;
    accent-color: var(--accent);
  }
</style>

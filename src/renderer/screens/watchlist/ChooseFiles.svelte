<script lang="ts">
  import type { BatchFile } from '@shared/operations/batches';
  import type { Outcome } from '@shared/records';
  import { outcomeOf } from '@shared/transport/outcome';
  import { bridge } from '../../bridge';
  import { chooseFolder } from '../../shell/folders';
  import { alerts } from '../../state/alerts.svelte';

  /** `action` begins each button's name, as in "Update from files". */
  const { action, onchoose }: { action: string; onchoose: (files: BatchFile[]) => void } = $props();

  async function take(chosen: Promise<Outcome<BatchFile[]>>): Promise<void> {
    const files = alerts.unwrap('The files could not be opened', await chosen);
    if (files?.length) onchoose(files);
  }
</script>

<div>
  <span class="field-label" aria-hidden="true">{action} from</span>
  <div class="row">
    <button type="button" aria-label="{action} from files" onclick={() => take(bridge.openFiles())}>Files…</button>
    <button type="button" aria-label="{action} from a folder" onclick={() => take(outcomeOf(chooseFolder))}>
      A folder…
    </button>
  </div>
</div>

<style>
  span {
    display: block;
  }

  .row {
    gap: 6px;
  }
</style>

<script lang="ts">
  import type { DataRun, Run } from '@shared/records';
  import { batchFacts } from '@shared/views/batch/answer';
  import { formatSpan } from '@shared/views/text/format';
  import { countedReturns } from '@shared/views/text/units';
  import type { Snippet } from 'svelte';
  import { library } from '../state/library.svelte';
  import ExportMenu from './ExportMenu.svelte';
  import Facts from './Facts.svelte';

  /** `model` is repeated under the heading once the user has given the run another name. */
  const { run, model, children }: { run: Run; model?: string; children?: Snippet } = $props();
  const name = $derived(library.nameOf('Run', run));
  const facts = $derived([
    `Run #${run.id}`,
    model === name ? '' : model,
    ...(run.kind === 'batch'
      ? batchFacts(run.result).filter((fact) => !name.endsWith(fact))
      : run.data
        ? dataFacts(run.result)
        : [run.series]),
  ]);

  function dataFacts({ data, n }: DataRun['result']): string[] {
    return [
      // A series without a name of its own is called after its file.
      data.sources[0].startsWith(`${data.series}.`) ? '' : data.series,
      data.sources.join(', '),
      countedReturns(n, data.frequency),
      formatSpan(data.from, data.to),
    ];
  }
</script>

<header class="heading">
  <div>
    <div class="row">
      <h2>{name}</h2>
      {@render children?.()}
    </div>
    <Facts {facts} />
  </div>
  <ExportMenu {run} />
</header>

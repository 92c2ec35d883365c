<script lang="ts">
  import { slowFitNotice } from '@shared/correlation/spec';
  import { counted } from '@shared/views/text/format';
  import { withoutFlags } from '@shared/views/text/warnings';
  import CheckList from '../../components/CheckList.svelte';
  import Notice from '../../components/Notice.svelte';
  import Scroller from '../../components/Scroller.svelte';
  import type { Analysis } from '../../state/analysis.svelte';
  import { correlationForm as form } from '../../state/correlation-form.svelte';
  import { library } from '../../state/library.svelte';
  import SpecFields from './SpecFields.svelte';

  /** Data of several series that are open, which are used while no dataset is ticked. */
  const { open }: { open: Analysis | null } = $props();
  const MOST_NAMED = 3;
  const datasets = $derived(
    library.datasets
      .toSorted((a, b) => a.id - b.id)
      .flatMap(({ id, name, n }) => (n === null ? [] : { value: id, label: name, hint: counted(n, 'return') })),
  );
  const legend = $derived.by(() => {
    if (!open?.data || form.datasetIds.length > 0) {
      return `Datasets to fit together${datasets.length ? '' : ': drop two or more files on the window'}`;
    }
    const names = open.data.series.map(({ name }) => name);
    const series = names.length > MOST_NAMED ? `the ${names.length} series` : names.join(', ');
    const place = open.dataset ? library.nameOf('Dataset', open.dataset) : `run #${open.source.id}`;
    return `Fits ${series} from ${place}. To fit other data instead, tick datasets:`;
  });
  const slow = $derived.by(() => {
    const ticked = library.datasets.filter(({ id }) => form.datasetIds.includes(id)).map(({ n }) => n ?? 0);
    if (ticked.length > 1) return slowFitNotice(form.spec, ticked.length, Math.min(...ticked));
    const isOpen = ticked.length === 0 || form.datasetIds[0] === open?.dataset?.id;
    return open?.data && isOpen ? slowFitNotice(form.spec, open.data.series.length, open.n) : null;
  });
</script>

<div class="picker">
  <Scroller label="Datasets to fit together" maxHeight={110}>
    <CheckList {legend} choices={datasets} bind:chosen={form.datasetIds} />
  </Scroller>
  <div class="fields"><SpecFields bind:spec={form.spec} /></div>
  {#if slow}<Notice tone="info">{withoutFlags(slow)}</Notice>{/if}
</div>

<style>
  .picker {
    display: grid;
    grid-template-columns: minmax(0, 1fr);
    gap: 8px;
    margin-bottom: 4px;
    padding-bottom: 10px;
    border-bottom: 1px solid var(--line);
  }
</style>

<script lang="ts">
  import { counted } from '@shared/views/text/format';
  import CheckList from '../../components/CheckList.svelte';
  import Scroller from '../../components/Scroller.svelte';
  import SelectField from '../../components/SelectField.svelte';
  import type { Analysis } from '../../state/analysis.svelte';
  import { correlationForm as form } from '../../state/correlation-form.svelte';
  import { library } from '../../state/library.svelte';

  /** Data of several series that are open, which are used while no dataset is ticked. */
  const { open }: { open: Analysis | null } = $props();
  const MOST_NAMED = 3;
  const MODELS = [
    { value: 'ccc', label: 'Constant (CCC)' },
    { value: 'dcc', label: 'Dynamic (DCC)' },
  ] as const;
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
</script>

<div>
  <SelectField label="Correlation" choices={[...MODELS]} bind:value={form.model} />
  <Scroller label="Datasets to fit together" maxHeight={110}>
    <CheckList {legend} choices={datasets} bind:chosen={form.datasetIds} />
  </Scroller>
</div>

<style>
  div {
    display: grid;
    grid-template-columns: auto minmax(0, 1fr);
    gap: 16px;
    margin-bottom: 4px;
    padding-bottom: 10px;
    border-bottom: 1px solid var(--line);
  }
</style>

<script lang="ts">
  import type { ImportedData } from '@shared/import';
  import { counted } from '@shared/views/format';
  import CheckList from '../../components/CheckList.svelte';
  import Scroller from '../../components/Scroller.svelte';
  import SelectField from '../../components/SelectField.svelte';
  import { correlationForm as form } from '../../state/correlation-form.svelte';
  import { library } from '../../state/library.svelte';

  /** Data of several series that are open, which are used while no dataset is ticked. */
  const { open }: { open: ImportedData | null } = $props();
  const MODELS = [
    { value: 'ccc', label: 'Constant (CCC)' },
    { value: 'dcc', label: 'Dynamic (DCC)' },
  ] as const;
  const datasets = $derived(
    library.datasets
      .toSorted((a, b) => a.id - b.id)
      .flatMap(({ id, name, n }) => (n === null ? [] : { value: id, label: name, hint: counted(n, 'return') })),
  );
  const legend = $derived(
    open && form.datasetIds.length === 0
      ? `Using the ${open.series.length} series that are open. For others, tick datasets`
      : `Datasets to fit together${datasets.length ? '' : ': drop two or more files on the window'}`,
  );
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

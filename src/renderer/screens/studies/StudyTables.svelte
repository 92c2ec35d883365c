<script lang="ts">
  import { allQuantities } from '@shared/study/focus';
  import { accuracyTable, inferenceTable, momentsTable } from '@shared/views/study/tables';
  import Segmented from '../../components/Segmented.svelte';
  import TableCard from '../../components/TableCard.svelte';
  import type { StudyView } from '../../state/study-board.svelte';

  const SCOPES = { one: 'Side by side', sizes: 'Every size', quantities: 'Every quantity' };
  const GRID_SCOPES = { grid: 'Over the grid', ...SCOPES };

  const { view }: { view: StudyView } = $props();
  const { run, quantity, sampleSize, point } = $derived(view);
  const { plan } = $derived(run.details);
  let chosen = $state<keyof typeof GRID_SCOPES | null>(null);
  // With one estimator and generator, there is nothing to set side by side.
  const scope = $derived(
    chosen ??
      (point
        ? 'grid'
        : plan.cells.length === 1
          ? 'quantities'
          : plan.cells.length === plan.study.sizes.length
            ? 'sizes'
            : 'one'),
  );
  const rows = $derived({
    quantities: scope === 'quantities' ? allQuantities(plan).map(({ name }) => name) : [quantity],
    sampleSize: scope === 'sizes' ? undefined : sampleSize,
    point: scope === 'grid' ? undefined : point,
  });
  const tables = $derived([accuracyTable, inferenceTable, momentsTable].map((table) => table(run, rows)));
</script>

<Segmented
  label="Rows of the tables"
  choices={point ? GRID_SCOPES : (SCOPES as typeof GRID_SCOPES)}
  bind:value={() => scope, (value) => (chosen = value)}
/>
{#each tables as table, index (index)}
  {#if table.rows.length > 0}<TableCard {table} />{/if}
{/each}

<script lang="ts">
  import type { TableDescription } from '@shared/views/tables/table';
  import { formatCount } from '@shared/views/text/format';
  import Card from './Card.svelte';
  import DataTable from './DataTable.svelte';

  const FIRST_ROWS = 10;
  const PAGE = 200;

  /** One without rows isn't shown. */
  const { table }: { table: TableDescription } = $props();
  let shownCount = $state(FIRST_ROWS);
</script>

{#if table.rows.length > 0}
  <Card title={table.title} notes={table.notes}>
    <DataTable {table} {shownCount} />
    {#if shownCount < table.rows.length}
      <button type="button" onclick={() => (shownCount += PAGE)}>
        Show more ({formatCount(table.rows.length - shownCount)} left)
      </button>
    {/if}
  </Card>
{/if}

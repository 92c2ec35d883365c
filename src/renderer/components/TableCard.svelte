<script lang="ts">
  import type { TableDescription } from '@shared/views/tables/table';
  import Card from './Card.svelte';
  import DataTable from './DataTable.svelte';

  const { table }: { table: TableDescription } = $props();
</script>

<Card title={table.title} notes={table.notes}><DataTable {table} /></Card>

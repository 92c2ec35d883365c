<script lang="ts">
  import type { ImportPreview } from '@shared/import';
  import { counted, formatCount } from '@shared/views/text/format';
  import Card from '../../components/Card.svelte';
  import Scroller from '../../components/Scroller.svelte';

  /** A file can have thousands of columns; those in use are always drawn. */
  const MOST_COLUMNS = 60;

  const { preview, tall }: { preview: ImportPreview; tall: boolean } = $props();
  const { header, rows, rowCount, dateColumn, valueColumns } = $derived(preview);
  const use = (at: number): string => (at === dateColumn ? 'dates' : valueColumns.includes(at) ? 'values' : '');
  const width = $derived(Math.max(header.length, ...rows.map((row) => row.length)));
  const columns = $derived([...Array(width).keys()].filter((at) => at < MOST_COLUMNS || use(at)));

  /** Brings the column of values into view, however wide the file. */
  function reveal(cell: HTMLElement): void {
    const frame = cell.closest('[role=group]');
    frame?.scrollTo({ left: cell.offsetLeft + cell.offsetWidth - frame.clientWidth + 24 });
  }
</script>

<Card title="Preview of the file">
  {#snippet actions()}
    <span class="note">
      First {formatCount(rows.length)} of {counted(rowCount, 'row')}{columns.length < width
        ? `; ${columns.length} of ${counted(width, 'column')}`
        : ''}
    </span>
  {/snippet}
  {#if width === 0}
    <p class="muted">There is nothing to show until the question is answered.</p>
  {:else}
    <Scroller label="First rows of the file" maxHeight={tall ? 460 : 160}>
      <table aria-label="Preview of the file">
        <thead>
          <tr>
            {#each columns as at (at)}
              <th scope="col" class={use(at)} {@attach at === valueColumns[0] && reveal}>
                {header[at] || `Column ${at + 1}`}
                {#if use(at)}<span class="use">{use(at)}</span>{/if}
              </th>
            {/each}
          </tr>
        </thead>
        <tbody>
          {#each rows as row, index (index)}
            <tr>
              {#each columns as at (at)}<td class="ellipsis {use(at)}">{row[at]}</td>{/each}
            </tr>
          {/each}
        </tbody>
      </table>
    </Scroller>
  {/if}
</Card>

<style>
  table {
    min-width: 100%;
    border-spacing: 0;
    color: var(--muted);
    font-size: 12px;
  }

  th,
  td {
    max-width: 260px;
    padding: 3px 10px;
    text-align: right;
  }

  td {
    font-variant-numeric: tabular-nums;
  }

  th {
    position: sticky;
    top: 0;
    z-index: 1;
    overflow: hidden;
    border-bottom: 1px solid var(--line-strong);
    background: var(--surface);
    font-weight: 500;
    white-space: nowrap;
  }

  .dates,
  .values {
    background: var(--accent-soft);
    color: var(--text);
  }

  .dates:first-child {
    position: sticky;
    left: 0;
  }

  th.dates:first-child {
    z-index: 2;
  }

  .use {
    margin-left: 2px;
    padding: 1px 5px;
    border-radius: 4px;
    background: var(--accent);
    color: var(--on-accent);
    font-size: 10px;
  }
</style>

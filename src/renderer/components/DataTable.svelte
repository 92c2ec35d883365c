<script lang="ts">
  import { longestTails } from '@shared/views/tables/decimal-alignment';
  import { hasHeader, type TableDescription } from '@shared/views/tables/table';
  import { onDestroy, untrack, type Snippet } from 'svelte';
  import CellContent from './CellContent.svelte';
  import CopyTable from './CopyTable.svelte';
  import { tablesOfCard } from './export-context';
  import Scroller from './Scroller.svelte';
  import { shadeColour } from './shade';

  interface Props {
    table: TableDescription;
    /** How many of the rows to draw. All are copied. */
    shownCount?: number;
    /** A control at the end of each row, given the row's index. */
    rowAction?: Snippet<[number]>;
  }

  /** Longer texts, such as the names of runs side by side, may wrap. */
  const LONG_TEXT = 20;

  const { table, shownCount, rowAction }: Props = $props();
  const { title, columns, rows } = $derived(table);
  const rooms = $derived(longestTails(table));
  // The cells of a heat map are alike in width, whatever their headings.
  const isHeatMap = $derived(
    rows.length > 0 &&
      columns.length > 2 &&
      columns.slice(1).every((_, at) => rows.some((row) => row[at + 1].shade !== undefined)),
  );
  const cardTables = tablesOfCard();

  const key = Symbol();
  $effect(() => {
    const shown = table;
    untrack(() => cardTables?.set(key, shown));
  });
  onDestroy(() => cardTables?.delete(key));
</script>

{#if !cardTables}<div class="copy"><CopyTable {table} /></div>{/if}
<Scroller label="{title}, table">
  <table
    aria-label={title}
    class:figures={!hasHeader(table)}
    class:heat={isHeatMap}
    style:--cells={isHeatMap ? columns.length - 1 : null}
  >
    {#if hasHeader(table)}
      <thead>
        <tr>
          {#each columns as { label, kind }, at (at)}<th scope="col" class={kind} class:long={label.length > LONG_TEXT}>
              {label}
            </th>{/each}
          {#if rowAction}<th scope="col"><span class="visually-hidden">Action</span></th>{/if}
        </tr>
      </thead>
    {/if}
    <tbody>
      {#each rows.slice(0, shownCount) as row, index (index)}
        <tr>
          {#each row as cell, at (at)}
            <svelte:element
              this={at ? 'td' : 'th'}
              scope={at ? undefined : 'row'}
              class={columns[at].kind}
              class:long={columns[at].kind === 'number' && cell.text.length > LONG_TEXT}
              class:shaded={cell.shade !== undefined}
              style:background={cell.shade === undefined ? null : shadeColour(cell.shade)}
            >
              <CellContent {cell} kind={columns[at].kind} room={rooms[at]} />
            </svelte:element>
          {/each}
          {#if rowAction}<td class="number">{@render rowAction(index)}</td>{/if}
        </tr>
      {/each}
    </tbody>
  </table>
</Scroller>

<style>
  .copy {
    position: relative;
    text-align: right;
  }

  table {
    width: 100%;
    border-collapse: collapse;
  }

  tr > * {
    padding: 4px 8px;
    font-weight: 400;
    text-align: left;
    vertical-align: top;
    white-space: nowrap;
  }

  tr > :first-child {
    padding-left: 0;
  }

  tr > :last-child {
    padding-right: 2px;
  }

  /* Muted text is too faint on a deep shade. */
  tr > .shaded {
    --muted: var(--text);
    padding-right: 8px;
  }

  tbody tr + tr {
    border-top: 1px solid var(--grid);
  }

  thead th {
    border-bottom: 1px solid var(--line-strong);
    color: var(--muted);
    font-size: 12px;
    font-weight: 500;
    vertical-align: bottom;
  }

  .number {
    text-align: right;
  }

  tbody .number {
    font-variant-numeric: tabular-nums;
  }

  .long {
    white-space: normal;
  }

  .prose {
    padding-left: 16px;
    white-space: normal;
  }

  .heat {
    min-width: calc(130px + var(--cells) * 68px);
    table-layout: fixed;
  }

  .heat tr > * {
    padding-right: 8px;
    overflow: hidden;
    text-overflow: ellipsis;
  }

  .heat tr > :first-child {
    width: 130px;
  }

  .figures td {
    padding-inline: 4px 0;
  }

  .figures .prose {
    font-size: 12px;
  }
</style>

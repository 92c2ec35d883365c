<script lang="ts">
  import type { BatchRun } from '@shared/records';
  import { watchlistTable } from '@shared/views/batch/tables';
  import { blankAfter, longestTails } from '@shared/views/tables/decimal-alignment';
  import { formatCount } from '@shared/views/text/format';
  import { untrack } from 'svelte';
  import Card from '../../components/Card.svelte';
  import CellContent from '../../components/CellContent.svelte';
  import CopyTable from '../../components/CopyTable.svelte';
  import { watchlist } from '../../state/watchlist.svelte';
  import { workspace } from '../../state/workspace.svelte';
  import { shownRows } from './order';

  /** Only the rows in view are drawn, and so many beyond each end; so all have one height, in pixels. */
  const ROW_HEIGHT = 28;
  const SPARE_ROWS = 6;
  /** In pixels. The names take what is left, and at least their own. */
  const WIDTH = { names: 130, spark: 92, flag: 186, figure: 8.4, letter: 6.6, padding: 17 };

  const { run }: { run: BatchRun } = $props();
  const { rows } = $derived(run.result);
  const { view } = $derived(watchlist);
  const table = $derived(watchlistTable(run.result));
  const rooms = $derived(longestTails(table));
  const order = $derived(shownRows(table, rows, view));
  let height = $state(600);
  // The drawn rows change only every few rows, so most frames of a scroll have nothing to lay out.
  const step = $derived(Math.floor(Math.min(order.length, view.scrollTop / ROW_HEIGHT) / SPARE_ROWS));
  const first = $derived(Math.max(0, step - 1) * SPARE_ROWS);
  const drawn = $derived(order.slice(first, first + Math.ceil(height / ROW_HEIGHT) + 3 * SPARE_ROWS));
  let frame: HTMLElement;

  /** From all the rows, so that no figure is cut short and no column moves as they scroll by. */
  const widths = $derived(
    table.columns.map(({ label }, at, { length }) => {
      if (at === 0 || at === length - 1) return at ? WIDTH.flag : WIDTH.names;
      if (table.rows.some((row) => row[at].spark)) return WIDTH.spark;
      const longest = Math.max(...table.rows.map(({ [at]: { text } }) => (text + blankAfter(text, rooms[at])).length));
      return Math.ceil(Math.max(longest * WIDTH.figure, label.length * WIDTH.letter) + WIDTH.padding);
    }),
  );

  function sortBy(column: number): void {
    const descends = view.sort?.column === column ? !view.sort.descends : column > 0;
    view.sort = { column, descends };
    frame.scrollTop = 0;
  }

  function open(at: number): void {
    if (rows[at].status !== 'refused' && getSelection()?.isCollapsed !== false)
      void workspace.openRow(run, rows[at].name);
  }
</script>

<Card title={table.title} notes={table.notes}>
  {#snippet actions()}
    {#if order.length < rows.length}<span class="note">
        {formatCount(order.length)} of {formatCount(rows.length)}
      </span>{/if}
    <label class="check"><input type="checkbox" bind:checked={view.flaggedOnly} />Flagged only</label>
    <input type="search" aria-label="Find a series" placeholder="Find a series" bind:value={view.search} />
    <div class="copy"><CopyTable table={{ ...table, rows: order.map((at) => table.rows[at]) }} /></div>
  {/snippet}
  <div
    class="frame"
    bind:this={frame}
    bind:clientHeight={height}
    onscroll={() => (view.scrollTop = frame.scrollTop)}
    {@attach (element) => void (element.scrollTop = untrack(() => view.scrollTop))}
  >
    <div style:min-height="{(order.length + 1) * ROW_HEIGHT}px">
      <table
        aria-label={table.title}
        aria-rowcount={order.length + 1}
        style:min-width="{widths.reduce((sum, width) => sum + width)}px"
      >
        <thead>
          <tr aria-rowindex="1">
            {#each table.columns as { label, kind }, at (at)}
              {@const sorted = view.sort?.column === at ? (view.sort.descends ? 'descending' : 'ascending') : undefined}
              <th scope="col" class={kind} aria-sort={sorted} style:width={at ? `${widths[at]}px` : null}>
                <button type="button" onclick={() => sortBy(at)}>{label}</button>
              </th>
            {/each}
          </tr>
        </thead>
        <tbody>
          {#if first > 0}<tr aria-hidden="true" style:height="{first * ROW_HEIGHT}px"></tr>{/if}
          {#each drawn as at, place (at)}
            {@const [{ text: name }, ...cells] = table.rows[at]}
            {@const opens = rows[at].status !== 'refused'}
            <tr aria-rowindex={first + place + 2} class:opens onclick={() => open(at)}>
              <th scope="row" title="{name}, in {rows[at].file}">
                {#if opens}<button type="button" class="link">{name}</button>{:else}{name}{/if}
              </th>
              {#each cells as cell, index (index)}
                {@const { kind } = table.columns[index + 1]}
                <td class={kind} title={kind === 'text' && !cell.spark ? cell.text : undefined}>
                  <CellContent {cell} {kind} room={rooms[index + 1]} />
                </td>
              {/each}
            </tr>
          {/each}
        </tbody>
      </table>
    </div>
    {#if order.length === 0}<p class="note">No series matches.</p>{/if}
  </div>
</Card>

<style>
  .frame {
    position: relative;
    contain: content;
    will-change: scroll-position;
    background: var(--surface);
    max-height: calc(100vh - 170px);
    overflow: auto;
    overflow-anchor: none;
    scroll-padding-top: 28px;
  }

  .copy {
    position: relative;
    display: flex;
    margin-right: -6px;
  }

  table {
    width: 100%;
    border-spacing: 0;
    table-layout: fixed;
  }

  tr > * {
    height: 28px;
    padding: 0 8px;
    overflow: hidden;
    border-bottom: 1px solid var(--grid);
    font-weight: 400;
    text-align: left;
    text-overflow: ellipsis;
    white-space: nowrap;
  }

  tr > :first-child {
    padding-left: 3px;
  }

  tr > :nth-child(6),
  tr > :last-child {
    padding-left: 18px;
  }

  .number {
    font-variant-numeric: tabular-nums;
    text-align: right;
  }

  thead th {
    position: sticky;
    top: 0;
    z-index: 1;
    overflow: visible;
    border-color: var(--line-strong);
    background: var(--surface);
  }

  thead button {
    position: relative;
    height: 22px;
    padding: 0;
    border: 0;
    color: var(--muted);
    font-size: 12px;
  }

  thead [aria-sort] {
    z-index: 2;
  }

  [aria-sort] button {
    color: var(--text);
  }

  [aria-sort] button::after {
    content: '↑' / '';
    position: absolute;
    left: 100%;
    margin-left: 2px;
  }

  [aria-sort='descending'] button::after {
    content: '↓' / '';
  }

  .link {
    display: block;
    max-width: 100%;
    overflow: hidden;
    text-overflow: ellipsis;
  }

  .opens {
    cursor: pointer;
  }

  .opens:hover {
    background: var(--hover);
  }

  p {
    padding: 8px 3px;
  }
</style>

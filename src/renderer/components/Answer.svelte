<script lang="ts">
  import type { Headline, Verdict } from '@shared/views/outlines/outline';
  import type { Snippet } from 'svelte';
  import VerdictNotice from './VerdictNotice.svelte';

  /** What a result opens with. `actions` stand beside the verdict. */
  const {
    headlines = [],
    verdict,
    actions,
  }: { headlines?: Headline[]; verdict?: Verdict; actions?: Snippet } = $props();
</script>

<section class="stack" aria-label="At a glance">
  {#if headlines.length}
    <dl class="panel">
      {#each headlines as { label, value, note, tone }, index (index)}
        <div>
          <dt class="note">{label}</dt>
          <dd class="figure {tone}">{value}</dd>
          <dd class="note">{note}</dd>
        </div>
      {/each}
    </dl>
  {/if}
  {#if verdict}<VerdictNotice {verdict} {actions} />{/if}
</section>

<style>
  dl {
    display: grid;
    grid-template-columns: repeat(auto-fit, minmax(135px, 1fr));
    padding-inline: 0;
    overflow: hidden;
  }

  div {
    display: grid;
    grid-row: span 3;
    grid-template-rows: subgrid;
    margin-left: -1px;
    padding: 0 14px;
    border-left: 1px solid var(--line);
    overflow-wrap: anywhere;
  }

  dt {
    font-weight: 500;
  }

  .figure {
    font-size: 22px;
    font-weight: 600;
    letter-spacing: -0.02em;
    line-height: 1.35;
  }

  .fine {
    color: var(--fine);
  }

  .concern {
    color: var(--concern);
  }

  .danger {
    color: var(--danger);
  }
</style>

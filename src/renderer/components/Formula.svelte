<script lang="ts">
  import { equationParts } from '@shared/views/fit/equation';
  import { texOf } from '@shared/views/fit/typeset';
  import temml from 'temml';

  const TAGS = { base: 'span', sub: 'sub', super: 'sup' };

  /** In the notation of `modelEquations`. What can't be typeset is shown as text. */
  const { formula }: { formula: string } = $props();

  // Temml builds elements, and sets their styles by script, which the content security policy allows.
  const typeset = $derived.by(() => {
    const [tex, holder] = [texOf(formula), document.createElement('span')];
    try {
      if (tex !== null) temml.render(tex, holder, { throwOnError: true, wrap: 'tex' });
    } catch {
      return null;
    }
    return holder.firstChild;
  });
</script>

{#if typeset}<span class="math" {@attach (span) => span.replaceChildren(typeset)}
  ></span>{:else}{#each equationParts(formula) as { text, position }, index (index)}<svelte:element
      this={TAGS[position]}
    >
      {text}
    </svelte:element>{/each}{/if}

<style>
  .math :global(math) {
    display: inline-flex;
    flex-wrap: wrap;
    align-items: baseline;
    row-gap: 6px;
    font-family: 'Vollab Math', math;
    text-indent: 0;
  }
</style>

<script lang="ts">
  /** Empty ones are left out. A line breaks between facts rather than inside a date. */
  const { facts }: { facts: (string | undefined)[] } = $props();
</script>

<p class="muted">
  {#each facts.filter(Boolean) as fact, index (index)}<span>{fact}</span>{/each}
</p>

<style>
  p {
    display: flex;
    flex-wrap: wrap;
    overflow-wrap: anywhere;
  }

  span:not(:last-child)::after {
    content: '·';
    margin: 0 6px;
  }
</style>

<script lang="ts">
  import Notice from './Notice.svelte';

  const { shown, onrestore }: { shown: string; onrestore: () => void } = $props();
</script>

<div>
  <Notice tone="info" title="The form has changed.">
    Below is still {shown}.
    {#snippet actions()}<button type="button" class="link" onclick={onrestore}>Restore the form</button>{/snippet}
  </Notice>
</div>

<style>
  div {
    position: sticky;
    top: 0;
    z-index: 1;
  }
</style>

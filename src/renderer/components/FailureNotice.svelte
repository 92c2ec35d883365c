<script lang="ts">
  import type { Failure } from '@shared/errors';
  import { withoutFlags } from '@shared/views/text/warnings';
  import type { Snippet } from 'svelte';
  import Notice from './Notice.svelte';

  const { title, failure, actions }: { title: string; failure: Failure | null; actions?: Snippet } = $props();
</script>

{#if failure}
  <Notice tone={failure.kind === 'cancelled' ? 'info' : 'stop'} title="{title}." {actions}>
    {withoutFlags(failure.message)}
  </Notice>
{/if}

<script lang="ts">
  import type { Verdict } from '@shared/views/outlines/outline';
  import type { Snippet } from 'svelte';
  import Notice from './Notice.svelte';

  const TONES = { fine: 'tick', concern: 'warning', danger: 'stop' } as const;

  const { verdict, actions }: { verdict: Verdict; actions?: Snippet } = $props();
</script>

<Notice tone={TONES[verdict.tone]} title={verdict.sentence} {actions} />

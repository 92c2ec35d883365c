<script lang="ts">
  import type { Verdict } from '@shared/views/outlines/outline';
  import { withoutFlags } from '@shared/views/text/warnings';
  import type { Snippet } from 'svelte';
  import Notice from './Notice.svelte';

  const TONES = { fine: 'tick', concern: 'warning', danger: 'stop' } as const;

  const { verdict, actions }: { verdict: Verdict; actions?: Snippet } = $props();
</script>

<Notice tone={TONES[verdict.tone]} title={withoutFlags(verdict.sentence)} {actions} />

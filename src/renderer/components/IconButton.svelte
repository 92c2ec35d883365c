<script lang="ts">
  import Icon from './Icon.svelte';
  import type { IconName } from './icons';

  interface Props {
    icon: IconName;
    label: string;
    hint?: string;
    onclick: () => void;
  }

  const { icon, label, hint, onclick }: Props = $props();
</script>

<button type="button" aria-label={label} title={hint ?? label} {onclick}><Icon name={icon} /></button>

<style>
  button {
    width: 24px;
    height: 24px;
    padding: 0;
    border: 0;
    background-color: transparent;
    color: var(--muted);
  }
</style>

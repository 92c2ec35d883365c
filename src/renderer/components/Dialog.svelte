<script lang="ts">
  import type { Snippet } from 'svelte';

  interface Props {
    title: string;
    /** In pixels. */
    width?: number;
    /** With the value of the button that was pressed; empty after Escape. */
    onanswer: (value: string) => void;
    children: Snippet;
  }

  const { title, width = 400, onanswer, children }: Props = $props();
  const id = $props.id();
</script>

<dialog
  aria-labelledby={id}
  style:width="{width}px"
  onclose={(event) => onanswer(event.currentTarget.returnValue)}
  {@attach (dialog) => dialog.showModal()}
>
  <form method="dialog" class="stack">
    <h2 {id}>{title}</h2>
    {@render children()}
  </form>
</dialog>

<style>
  dialog {
    padding: 20px;
    border: 1px solid var(--line);
    border-radius: 10px;
    background: var(--surface);
    box-shadow: var(--shadow);
    color: inherit;
    overflow-wrap: anywhere;
  }

  dialog::backdrop {
    background: #0007;
  }

  form > :global(.row:last-child) {
    justify-content: end;
  }
</style>

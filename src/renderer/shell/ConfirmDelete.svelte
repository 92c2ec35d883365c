<script lang="ts">
  import type { RecordKind } from '../state/library.svelte';

  interface Props {
    kind: RecordKind;
    record: { name: string; detail: string };
    onanswer: (confirmed: boolean) => void;
  }

  const { kind, record, onanswer }: Props = $props();
  const id = $props.id();
</script>

<dialog
  aria-labelledby={id}
  onclose={(event) => onanswer(event.currentTarget.returnValue === 'delete')}
  {@attach (dialog) => dialog.showModal()}
>
  <form method="dialog" class="stack">
    <h2 {id}>Delete this {kind.toLowerCase()}?</h2>
    <p>
      <strong>{record.name}</strong>
      {record.detail && `(${record.detail})`} will be removed for good.
      {#if kind === 'Dataset'}Your own file, and the runs made from it, are kept.{/if}
    </p>
    <div class="row">
      <button value="keep">Keep it</button>
      <button value="delete" class="danger">Delete</button>
    </div>
  </form>
</dialog>

<style>
  dialog {
    width: 400px;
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

  .row {
    justify-content: end;
  }
</style>

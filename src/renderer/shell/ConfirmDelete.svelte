<script lang="ts">
  import Dialog from '../components/Dialog.svelte';
  import type { RecordKind } from '../state/library.svelte';

  interface Props {
    kind: RecordKind;
    record: { name: string; detail: string };
    onanswer: (confirmed: boolean) => void;
  }

  const { kind, record, onanswer }: Props = $props();
</script>

<Dialog title="Delete this {kind.toLowerCase()}?" onanswer={(value) => onanswer(value === 'delete')}>
  <p>
    <strong>{record.name}</strong>
    {record.detail && `(${record.detail})`} will be removed for good.
    {#if kind === 'Dataset'}Your own file, and the runs made from it, are kept.{/if}
  </p>
  <div class="row">
    <button value="keep">Keep it</button>
    <button value="delete" class="danger">Delete</button>
  </div>
</Dialog>

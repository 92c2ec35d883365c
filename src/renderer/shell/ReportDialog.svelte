<script lang="ts">
  import { FORMAT_LABELS, MAX_NOTES_LENGTH, MAX_REPORTED_RUNS } from '@shared/operations/reports';
  import { runLabel } from '@shared/views/fit/comparison-table';
  import Dialog from '../components/Dialog.svelte';
  import Field from '../components/Field.svelte';
  import Scroller from '../components/Scroller.svelte';
  import Segmented from '../components/Segmented.svelte';
  import { reportForm as form } from '../state/report-form.svelte';

  function close(value: string): void {
    form.isOpen = false;
    if (value === 'save') void form.save();
  }
</script>

<Dialog title="One report of several runs" width={620} onanswer={close}>
  <Field label="Title">
    {#snippet children(control)}<input
        {...control}
        maxlength="200"
        placeholder="Volatility and risk"
        bind:value={form.title}
      />{/snippet}
  </Field>
  <Field label="Your notes, for the first page">
    {#snippet children(control)}<textarea {...control} rows="5" maxlength={MAX_NOTES_LENGTH} bind:value={form.notes}
      ></textarea>{/snippet}
  </Field>
  <fieldset>
    <legend>Runs: {form.ids.length} chosen, of at most {MAX_REPORTED_RUNS}</legend>
    <Scroller label="Runs to report" maxHeight={190}>
      {#each form.offered as run (run.id)}
        {@const isChosen = form.ids.includes(run.id)}
        <label class="check">
          <input
            type="checkbox"
            disabled={!isChosen && form.ids.length >= MAX_REPORTED_RUNS}
            bind:checked={() => isChosen, (isOn) => form.tick(run.id, isOn)}
          />
          <span class="ellipsis">
            {runLabel(run)}
            {#if run.status !== 'converged'}<span class="error">{run.status.replace('-', ' ')}</span>{/if}
            <span class="note">{run.series}</span>
          </span>
        </label>
      {/each}
    </Scroller>
  </fieldset>
  <div class="row">
    <button value="save" class="primary" disabled={form.ids.length === 0}>Save the report</button>
    <button value="">Close</button>
    <div class="format"><Segmented label="Format" choices={FORMAT_LABELS} bind:value={form.format} /></div>
  </div>
</Dialog>

<style>
  label {
    padding-left: 3px;
  }

  /* Enter presses a form's first button, which stands last to the eye. */
  .row {
    flex-direction: row-reverse;
  }

  .format {
    flex: 1;
  }
</style>

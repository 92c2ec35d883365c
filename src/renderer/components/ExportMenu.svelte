<script lang="ts">
  import { DATA_CONTENTS, DATA_FORMATS, FORMAT_LABELS, REPORT_FORMATS } from '@shared/operations/reports';
  import type { Run } from '@shared/records';
  import { reportForm } from '../state/report-form.svelte';
  import { saveData, saveReport, saveResult, saveRunFile } from '../state/save-result';
  import Icon from './Icon.svelte';

  interface Group {
    title: string;
    choices: { label: string; name: string; save: () => unknown }[];
  }

  const { run }: { run: Run } = $props();
  let isOpen = $state(false);
  let frame: HTMLElement;
  let opener: HTMLElement;

  const groups = $derived.by((): Group[] => {
    const contents = DATA_CONTENTS[run.kind];
    const reports = REPORT_FORMATS.map((format) => ({
      label: FORMAT_LABELS[format],
      name: `Report as ${FORMAT_LABELS[format]}`,
      save: () => saveReport(run, format),
    }));
    const data = DATA_FORMATS.map((format) => ({
      label: FORMAT_LABELS[format],
      name: `Data as ${FORMAT_LABELS[format]}`,
      save: () => saveData(run, format),
    }));
    return [
      { title: 'Report', choices: reports },
      {
        title: 'One report of this run and others, with your notes',
        choices: [{ label: 'Several runs…', name: 'Report of several runs', save: () => reportForm.open(run.id) }],
      },
      ...(contents ? [{ title: `Data: ${contents}`, choices: data }] : []),
      {
        title: 'The result for a script, or the run for another Vollab',
        choices: [
          { label: 'JSON', name: 'Result as JSON', save: () => saveResult(run) },
          { label: 'Run file', name: 'Run file', save: () => saveRunFile(run) },
        ],
      },
    ];
  });

  function close(): void {
    isOpen = false;
    opener.focus();
  }

  function closeIfOutside({ target }: Event): void {
    if (!frame.contains(target as Node)) isOpen = false;
  }
</script>

<svelte:window
  onpointerdown={closeIfOutside}
  onfocusin={closeIfOutside}
  onkeydown={({ key }) => isOpen && key === 'Escape' && close()}
/>

<div class="frame" bind:this={frame}>
  <button type="button" aria-expanded={isOpen} bind:this={opener} onclick={() => (isOpen = !isOpen)}>
    <Icon name="save" />Export
  </button>
  {#if isOpen}
    <div class="panel stack choices">
      {#each groups as { title, choices } (title)}
        <fieldset>
          <legend>{title}</legend>
          <div class="formats">
            {#each choices as { label, name, save } (name)}
              <button type="button" aria-label={name} onclick={() => (close(), save())}>{label}</button>
            {/each}
          </div>
        </fieldset>
      {/each}
    </div>
  {/if}
</div>

<style>
  .frame {
    position: relative;
    display: flex;
    flex: none;
    gap: 8px;
  }

  .choices {
    position: absolute;
    top: calc(100% + 4px);
    right: 0;
    z-index: 5;
    width: max-content;
    max-width: 400px;
    box-shadow: var(--shadow);
  }

  .formats {
    display: flex;
    gap: 6px;
  }
</style>

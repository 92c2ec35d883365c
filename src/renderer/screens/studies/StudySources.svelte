<script lang="ts">
  import { wholeSpec } from '@shared/correlation/spec';
  import { Refusal, type Failure } from '@shared/errors';
  import type { SourceFile } from '@shared/import';
  import { outcomeOf } from '@shared/transport/outcome';
  import type { StudyPreset } from '@shared/results/study';
  import type { Study, StudyInput } from '@shared/study/schema';
  import { roughTime } from '@shared/study/time-left';
  import { onMount } from 'svelte';
  import { bridge } from '../../bridge';
  import SelectField from '../../components/SelectField.svelte';
  import { alerts } from '../../state/alerts.svelte';
  import { library } from '../../state/library.svelte';
  import { studies } from '../../state/studies.svelte';
  import { tasks } from '../../state/tasks.svelte';
  import { draftOfStudy } from './study-draft';

  /** Told after each attempt to fill the builder: why it failed, or null. */
  const { onfill }: { onfill: (failure: Failure | null) => void } = $props();
  let presets = $state.raw<StudyPreset[]>([]);
  /** The lists are commands, so each goes back to its prompt once it has been used. */
  let uses = $state(0);
  const fitted = $derived(
    library.runs.filter(({ kind, status }) => ['fit', 'correlation'].includes(kind) && status === 'converged'),
  );

  onMount(async () => {
    presets =
      alerts.unwrap('The presets could not be read', await tasks.call('Reading presets', 'listStudyPresets', {})) ?? [];
    if (!studies.draft && !studies.board) studies.build(presets.at(0)?.study);
  });

  async function fillFrom(input: StudyInput, fill: (study: Study) => void): Promise<void> {
    const outcome = await tasks.call('Checking the study', 'checkStudy', input);
    if (outcome.ok) fill(outcome.value.study);
    onfill(outcome.ok ? null : outcome.failure);
    uses++;
  }

  function presetChoice({ name, study, seconds }: StudyPreset): { value: string; label: string } {
    return { value: name, label: study.title + (seconds === null ? '' : ` (about ${roughTime(seconds)})`) };
  }

  function takePreset(name: string): void {
    studies.build(presets.find((preset) => preset.name === name)?.study);
    onfill(null);
    uses++;
  }

  /** The samples stay. The grid, fits and tests were chosen for the earlier truth, so they go with it. */
  function takeTruth(id: number): Promise<void> {
    return fillFrom({ truthFromRun: id, sizes: [1000], replications: 1 }, (study) => {
      const { truth, grid, fits, measures, nullValues, focus, description } = draftOfStudy(study);
      if (!studies.draft) return;
      const { a, g, shape } = study.truth.dcc ?? {};
      const correlation = g !== undefined ? 'adcc' : study.truth.dcc && (a || !shape) ? 'dcc' : 'ccc';
      for (const fit of fits) fit.joint = wholeSpec({ correlation, correlationDist: shape ? 't' : 'normal' });
      Object.assign(studies.draft, {
        truth,
        grid,
        fits,
        measures,
        nullValues,
        focus,
        description,
        title: `Study of run ${id}`,
      });
      studies.draft.rules.of = '';
    });
  }

  function parsed({ name, bytes }: SourceFile): StudyInput {
    try {
      return JSON.parse(new TextDecoder().decode(bytes));
    } catch {
      throw new Refusal(`${name} is not JSON. Choose a study file, such as one that was saved here.`);
    }
  }

  async function openFile(): Promise<void> {
    const file = alerts.unwrap('The file could not be opened', await bridge.openFiles())?.at(0);
    if (!file) return;
    const input = await outcomeOf(() => parsed(file));
    if (input.ok) await fillFrom(input.value, (study) => studies.build(study));
    else onfill(input.failure);
  }
</script>

{#key uses}
  <SelectField
    label="Start from a preset"
    choices={[{ value: '', label: 'Choose…' }, ...presets.map(presetChoice)]}
    width={230}
    bind:value={() => '', takePreset}
  />
  <SelectField
    label="Take the truth from a run"
    choices={[
      { value: 0, label: fitted.length > 0 ? 'Choose…' : 'No fits yet' },
      ...fitted.map(({ id, name, series }) => ({ value: id, label: `#${id} ${name}, ${series}` })),
    ]}
    width={170}
    bind:value={() => 0, takeTruth}
  />
{/key}
<button type="button" class="beside-fields" onclick={openFile}>Open a study file…</button>

<script lang="ts">
  import type { Failure } from '@shared/errors';
  import { GENERATOR_NAMES, GENERATORS } from '@shared/study/generators';
  import { MEASURE_NAMES, MEASURES } from '@shared/study/measures';
  import { formatLevel } from '@shared/views/text/format';
  import { bridge } from '../../bridge';
  import Card from '../../components/Card.svelte';
  import CheckList from '../../components/CheckList.svelte';
  import FailureNotice from '../../components/FailureNotice.svelte';
  import SelectField from '../../components/SelectField.svelte';
  import TextField from '../../components/TextField.svelte';
  import { alerts } from '../../state/alerts.svelte';
  import { studies } from '../../state/studies.svelte';
  import { tasks } from '../../state/tasks.svelte';
  import { choicesOf, including } from './choices';
  import EstimatorsForm from './EstimatorsForm.svelte';
  import RuleFields from './RuleFields.svelte';
  import { readStudyDraft } from './study-draft';
  import StudySources from './StudySources.svelte';
  import TruthForm from './TruthForm.svelte';

  const SAMPLING = { independent: 'independent', prefixes: 'prefixes of one path' };

  let refusal = $state.raw<{ title: string; failure: Failure | null; isOfForm: boolean } | null>(null);
  let isStarting = $state(false);
  const draft = $derived(studies.draft);
  const reading = $derived(draft && readStudyDraft(draft));
  const isUnreadable = $derived(!reading || Object.keys(reading.errors).length > 0);
  const blamed = $derived(refusal?.isOfForm ? refusal.failure?.field : undefined);
  const errors = $derived({ ...(blamed && { [blamed]: 'See the message above.' }), ...reading?.errors });

  async function run(event: SubmitEvent): Promise<void> {
    event.preventDefault();
    if (!reading || isUnreadable || isStarting) return;
    isStarting = true;
    refusal = { title: 'The study was not started', failure: await studies.start(reading.study), isOfForm: true };
    isStarting = false;
  }

  async function save(): Promise<void> {
    if (!reading) return;
    const outcome = await tasks.call('Checking the study', 'checkStudy', reading.study);
    refusal = { title: 'The study was not saved', failure: outcome.ok ? null : outcome.failure, isOfForm: true };
    if (!outcome.ok) return;
    const bytes = new TextEncoder().encode(`${JSON.stringify(outcome.value.study, null, 2)}\n`);
    alerts.unwrap('The study could not be saved', await bridge.saveFile({ name: 'study.json', bytes }));
  }
</script>

<form class="stack" aria-label="Study" onsubmit={run} oninput={() => (refusal = null)}>
  <div class="top stack">
    <div class="panel fields">
      <StudySources onfill={(failure) => (refusal = { title: 'It could not be loaded', failure, isOfForm: false })} />
      <button type="button" class="beside-fields" disabled={isUnreadable} onclick={save}>Save as a study file</button>
      <button type="submit" class="primary beside-fields" disabled={isUnreadable || isStarting}>Run study</button>
    </div>
    {#if refusal}<FailureNotice title={refusal.title} failure={refusal.failure} />{/if}
  </div>
  {#if studies.draft}
    <div class="panel naming">
      <TextField label="Title" bind:value={studies.draft.title} error={errors.title} />
      <TextField label="Description" bind:value={studies.draft.description} error={errors.description} />
    </div>
    <TruthForm bind:truth={studies.draft.truth} bind:grid={studies.draft.grid} {errors} />
    <Card title="Samples">
      <div class="fields">
        <TextField label="Sample sizes" width={320} bind:value={studies.draft.sizes} error={errors.sizes} />
        <SelectField
          label="Drawn as"
          choices={choicesOf(['independent', 'prefixes'] as const, (name) => SAMPLING[name])}
          bind:value={studies.draft.sampling}
        />
        <TextField
          label="Replications"
          width={104}
          bind:value={studies.draft.replications}
          error={errors.replications}
        />
        <TextField label="Burn-in" width={104} bind:value={studies.draft.burnIn} error={errors.burnIn} />
        <TextField label="Seed" width={104} bind:value={studies.draft.seed} error={errors.seed} />
      </div>
      <CheckList
        legend="Generators"
        choices={choicesOf(GENERATOR_NAMES, (name) => GENERATORS[name])}
        bind:chosen={studies.draft.generators}
        error={errors.generators}
      />
    </Card>
    <EstimatorsForm bind:fits={studies.draft.fits} assets={studies.draft.truth.assets.length} {errors} />
    <Card
      title="Tests and exclusions"
      notes={['The rules can be changed afterwards, without running the study again.']}
    >
      <div class="fields">
        <TextField
          label="Null values, as garch1 = 0.9, arch1 = 0.1"
          placeholder="the true values"
          width={520}
          bind:value={studies.draft.nullValues}
          error={errors.nullValues}
        />
        <SelectField
          label="Level"
          choices={choicesOf(including(studies.draft.level, [0.01, 0.05, 0.1]), formatLevel)}
          bind:value={studies.draft.level}
        />
        <TextField
          label="Quantities that reports lead with"
          placeholder="automatic"
          width={300}
          bind:value={studies.draft.focus}
          error={errors.focus}
        />
      </div>
      <CheckList
        legend="Also measure"
        choices={choicesOf(MEASURE_NAMES, (name) => MEASURES[name])}
        bind:chosen={studies.draft.measures}
        error={errors.measures}
      />
      <div class="fields"><RuleFields bind:rules={studies.draft.rules} {errors} /></div>
    </Card>
  {/if}
</form>

<style>
  /* The form is long, and a refusal must be seen from wherever Enter was pressed. */
  .top {
    position: sticky;
    top: 0;
    z-index: 1;
  }

  .top > .panel {
    box-shadow: var(--shadow);
  }

  .primary {
    margin-left: auto;
  }

  .naming {
    display: grid;
    grid-template-columns: 320px minmax(0, 1fr);
    gap: 10px;
  }
</style>

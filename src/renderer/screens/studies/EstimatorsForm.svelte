<script lang="ts">
  import { ESTIMATORS, STABLE_CHOICES, WHITTLE_REGIONS } from '@shared/models/estimators';
  import { ERROR_KINDS } from '@shared/models/spec';
  import { MAX_FITS, STUDY_SEARCHES, STUDY_ESTIMATORS, studyFitSchema } from '@shared/study/schema';
  import { ERROR_LABELS } from '@shared/views/fit/tables';
  import Card from '../../components/Card.svelte';
  import SelectField from '../../components/SelectField.svelte';
  import TextField from '../../components/TextField.svelte';
  import SpecFields from '../correlation/SpecFields.svelte';
  import { choicesOf, including } from './choices';
  import ListedPart from './ListedPart.svelte';
  import ModelFields from './ModelFields.svelte';
  import { draftOfEstimator, type EstimatorDraft } from './study-draft';

  interface Props {
    fits: EstimatorDraft[];
    assets: number;
    errors: Record<string, string>;
  }

  let { fits = $bindable(), assets, errors }: Props = $props();
  const estimators = choicesOf(STUDY_ESTIMATORS, (name) =>
    name === 'oracle' ? 'oracle (true values)' : ESTIMATORS[name].label,
  );
  const errorKinds = choicesOf([...ERROR_KINDS, 'none'] as const, (kind) =>
    kind === 'none' || kind === 'robust' ? kind : ERROR_LABELS[kind],
  );
  const models = choicesOf([true, false], (fitsTruth) => (fitsTruth ? 'the true one' : 'another'));

  function addFit(): void {
    fits.push(draftOfEstimator(studyFitSchema.parse({})));
  }
</script>

<Card
  title="Fitted models and estimators"
  notes={['Each is fitted to the same samples. Fit another model than the true one to study misspecification.']}
>
  {#snippet actions()}
    <button type="button" class="link" disabled={fits.length >= MAX_FITS} onclick={addFit}>Add a fit</button>
  {/snippet}
  {#each fits as fit, index (fit)}
    {@const errorIn = (field: string): string | undefined => errors[`fits[${index}].${field}`]}
    <ListedPart name="Fit {index + 1}" isAlone={fits.length === 1} onremove={() => fits.splice(index, 1)}>
      <div class="fields">
        <SelectField label="Estimator" choices={estimators} bind:value={fit.estimator} error={errorIn('estimator')} />
        {#if fit.estimator !== 'oracle'}<SelectField label="Model" choices={models} bind:value={fit.fitsTruth} />{/if}
        {#if fit.estimator === 'mle' || fit.estimator === 'regularised'}
          {#if fit.estimator === 'mle'}
            <SelectField label="Standard errors" choices={errorKinds} width={130} bind:value={fit.standardErrors} />
            <SelectField label="Search" choices={choicesOf(STUDY_SEARCHES)} bind:value={fit.search} />
            <SelectField label="Stabilise" choices={choicesOf(STABLE_CHOICES)} bind:value={fit.stable} />{/if}
          <TextField label="Bounds" placeholder="none" width={130} bind:value={fit.bounds} error={errorIn('bounds')} />
        {:else if fit.estimator !== 'oracle'}
          <SelectField label="Search region" choices={choicesOf(WHITTLE_REGIONS)} width={130} bind:value={fit.region} />
          <SelectField
            label="Bootstrap samples"
            choices={choicesOf(including(fit.bootstrap, [0, 50, 200]))}
            width={130}
            bind:value={fit.bootstrap}
          />
        {/if}
        {#if assets > 1}<SpecFields bind:spec={fit.joint} />{/if}
        <TextField label="Label" placeholder="automatic" width={130} bind:value={fit.label} error={errorIn('label')} />
        <TextField
          label="Taken as true"
          placeholder="the true model's"
          width={140}
          bind:value={fit.trueValues}
          error={errorIn('trueValues')}
        />
      </div>
      {#if fit.estimator !== 'oracle' && !fit.fitsTruth}
        <div class="fields">
          <ModelFields bind:draft={fit.model} />
          <TextField
            label="Fixed"
            placeholder="none"
            width={160}
            bind:value={fit.fixed}
            error={errorIn('model.fixed')}
          />
        </div>
      {/if}
    </ListedPart>
  {/each}
</Card>

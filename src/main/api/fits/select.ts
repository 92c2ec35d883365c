import type { Sample } from '@main/engine';
import { Refusal } from '@shared/errors';
import { gridModels } from '@shared/models/grid';
import type { ModelSpec } from '@shared/models/spec';
import type { SelectionRun } from '@shared/records';
import { MAX_CANDIDATES, type Grid, type SelectRequest } from '@shared/requests';
import type { Candidate, SelectionResult } from '@shared/results/selection';
import type { Context } from '../context';
import { observe } from '../data/observations';
import { columnNames, needsBars } from '../data/regressors';
import { loadSource } from '../data/source';
import { recordRun } from '../runs/record-run';
import { together } from '../workers/together';

function refuseIncomparable({ families, measure }: Grid): void {
  const refuse = (cause: string): never => {
    throw new Refusal(
      `${cause}, so information criteria can't rank it among these. Rank the forecasts instead.`,
      'families',
    );
  };
  if (families.includes('har')) refuse("HAR's likelihood is that of a regression of the measure");
  if (families.includes('realised') && new Set(families).size > 1)
    refuse("Realised GARCH's likelihood is joint with its measure");
  if (measure && !families.includes('realised'))
    throw new Refusal('Of these families none takes a measure. Drop it, or choose realised.', 'measure');
}

function modelsOf(grid: Grid): ModelSpec[] {
  const models = gridModels(grid, MAX_CANDIDATES + 1);
  if (models.length > MAX_CANDIDATES) {
    throw new Refusal(`The grid has more than ${MAX_CANDIDATES} models. List fewer families, distributions or orders.`);
  }
  if (models.length === 0) {
    throw new Refusal(
      'The grid has no model: its families need higher orders, other shocks or another mean. Add an order of 1 or more, or t shocks.',
    );
  }
  return models;
}

/** A task for each family, whose nested models share fits. So the result doesn't depend on the number of workers. */
async function fitFamilies(sample: Sample, models: ModelSpec[], context: Context): Promise<Candidate[]> {
  const families = [...Map.groupBy(models, ({ family }) => family).values()];
  const fitFamily = (family: ModelSpec[], { pool, control }: Context): Promise<Candidate[]> =>
    pool.run('fitCandidates', { sample, models: family }, control);
  return (await together(families, context, fitFamily, 'Fitting models', ({ length }) => length)).flat();
}

export async function select(request: SelectRequest, context: Context): Promise<SelectionRun> {
  const { source, grid, criterion } = request;
  refuseIncomparable(grid);
  const models = modelsOf(grid);
  const needs = { ...grid, measure: models[0].measure };
  context.store.open();
  const observations = observe(
    await loadSource(source, columnNames(needs), context, { bars: needsBars(needs) }),
    needs,
  );
  const { sample, description, warnings } = observations;
  const fitted = await fitFamilies(sample, models, context);
  if (fitted.every(({ status }) => status === 'refused')) {
    throw new Refusal(`None of the models could be fitted. ${fitted[0].reason}`);
  }
  const ranked = await context.pool.run('rankCandidates', { candidates: fitted, criterion }, context.control);
  const candidates = ranked.map((candidate) => ({ ...candidate, warnings: [...candidate.warnings, ...warnings] }));
  const [best] = candidates;
  const n = sample.returns.length;
  const result: Omit<SelectionResult, 'id' | 'kind'> = { data: description, n, criterion, candidates };
  const findings = {
    name: `${models.length} model${models.length === 1 ? '' : 's'} by ${criterion.toUpperCase()}`,
    status: best.rank === null ? 'not-converged' : 'converged',
    warningCount: best.warnings.length,
    result,
  } as const;
  return recordRun('selection', request, observations, findings, context);
}

import { Refusal } from '@shared/errors';
import { regressorLabel } from '@shared/models/describe';
import type { FitRun } from '@shared/records';
import type { Context, UseCases } from './context';
import { observe } from './observations';
import { REGRESSOR_FIELDS } from './regressors';
import { snapshotOf } from './source';

const sameValues = (a: number[], b: number[]): boolean => a.length === b.length && a.every((x, t) => x === b[t]);

function fitRun(id: number, { store }: Context): FitRun {
  const run = store.runs.get(id);
  if (run.kind === 'fit') return run;
  throw new Refusal(`Run ${id} is a ${run.kind}, and this test needs the fit of one model. Fit the model first.`);
}

/** Likelihoods of different data can't be compared, and a column's name is no proof of its values. */
function refuseDifferentData(a: FitRun, b: FitRun): void {
  const [first, second] = [a, b].map((run) => observe(snapshotOf(run), run.result.model).sample);
  const runs = `Runs ${a.id} and ${b.id}`;
  const larger = a.result.parameterCount >= b.result.parameterCount ? a : b;
  const remedy = `Fit the smaller model to the data of run ${larger.id}, and test that fit against it.`;
  if (!sameValues(first.returns, second.returns)) {
    const counts = a.result.n === b.result.n ? '' : ` (${a.result.n} and ${b.result.n} of them)`;
    throw new Refusal(`${runs} were fitted to different returns${counts}. ${remedy}`);
  }
  for (const field of REGRESSOR_FIELDS) {
    for (const [index, regressor] of a.result.model[field].entries()) {
      const twin = b.result.model[field].findIndex(
        ({ column, lag }) => column === regressor.column && lag === regressor.lag,
      );
      if (twin < 0 || sameValues(first[field][index], second[field][twin])) continue;
      throw new Refusal(`${runs} have different values of the regressor "${regressorLabel(regressor)}". ${remedy}`);
    }
  }
}

export const inferenceUseCases = {
  waldTest: ({ id, values }, context) =>
    context.pool.run('waldTest', { estimation: fitRun(id, context).result, values }, context.control),

  likelihoodRatioTest({ ids }, context) {
    const [a, b] = ids.map((id) => fitRun(id, context));
    refuseDifferentData(a, b);
    return context.pool.run('likelihoodRatioTest', [a.result, b.result], context.control);
  },
} satisfies Partial<UseCases>;
